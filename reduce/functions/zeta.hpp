#pragma once

#include <utility>
#include <vector>

#include "ringcore/algebra/words.hpp"

namespace pisigma {

/// A multiple zeta value or a harmonic polylogarithm as a sign times an iterated integral in the
/// letters 0, 1 and -1.
[[nodiscard]] std::pair<int, Word> integral_of(const std::vector<long>& indices,
                                               bool is_zeta_value);

}  // namespace pisigma
