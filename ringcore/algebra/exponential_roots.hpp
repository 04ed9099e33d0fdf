#pragma once

#include <vector>

#include "ringcore/algebra/factorizer.hpp"

namespace pisigma {

/// coefficient(k) * base^k. The coefficient is a polynomial in k over the constants, and the base a
/// nonzero constant.
struct ExponentialTerm {
  Fraction base;
  Fraction coefficient;
};

struct IntegerRoots {
  std::vector<long> found;  ///< In rising order, each once.
  bool is_complete = true;  ///< Whether it is proved that there are no others.
};

/// The integers k, of either sign, at which the sum of the terms vanishes for all parameters.
[[nodiscard]] IntegerRoots exponential_roots(const std::vector<ExponentialTerm>& terms, Variable k,
                                             Factorizer& factorizer);

/// The roots of a product, from those of its factors.
[[nodiscard]] IntegerRoots united(IntegerRoots a, const IntegerRoots& b);

}  // namespace pisigma
