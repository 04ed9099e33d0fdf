#pragma once

#include "reduce/periods/periods.hpp"

namespace pisigma {

/// A closed form that agrees with the convergent e to twice as many digits as it took to find it.
/// That is no proof.
[[nodiscard]] std::optional<Expr> conjectured_value(Field& field, const Expr& e);

}  // namespace pisigma
