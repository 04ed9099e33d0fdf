#pragma once

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// The Bernoulli polynomial of degree n at x. At 0 it is the Bernoulli number.
[[nodiscard]] Fraction bernoulli(long n, const Fraction& x = 0);

}  // namespace pisigma
