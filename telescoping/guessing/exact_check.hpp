#pragma once

#include <vector>

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// Whether p_0(n)*a(n) + ... + p_r(n)*a(n + r) + q(n) = 0 for these polynomials in n, at all places
/// from `first` on where the values a(start), a(start + 1), ... reach.
[[nodiscard]] bool fits_exactly(const std::vector<Polynomial>& polynomials, Variable n,
                                const std::vector<Fraction>& values, long start, long first);

}  // namespace pisigma
