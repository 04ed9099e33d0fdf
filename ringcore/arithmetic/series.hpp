#pragma once

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// The polynomial g with lambda*g(k+1) - g(k) = f, and g(0) = 0 if lambda is 1. Here lambda is a
/// rational number, and f a polynomial in k alone.
[[nodiscard]] Fraction quasi_polynomial_sum(const Polynomial& f, const Fraction& lambda,
                                            Variable k);

}  // namespace pisigma
