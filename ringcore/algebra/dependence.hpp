#pragma once

#include "ringcore/algebra/factored.hpp"

namespace pisigma {

/// The nonzero coordinates.
using FactoredVector = std::map<int, Factored>;

/// For vectors that are independent without the last: their relation, if there is one, as
/// polynomials without a common factor. One image modulo a prime mostly shows that there is none.
[[nodiscard]] std::optional<std::vector<Polynomial>> dependence(
    const std::vector<FactoredVector>& vectors);

}  // namespace pisigma
