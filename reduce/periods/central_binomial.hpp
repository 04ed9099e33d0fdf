#pragma once

// The end of the path for a series with binomial(2*k, k)*(c/4)^k, or with its reciprocal and
// (4*c)^k.

#include "reduce/periods/polylogs.hpp"

namespace pisigma {

/// The t in the unit disc with sin(2*atan(t))^2 = c.
[[nodiscard]] Fraction central_point(Evaluator& evaluate, const Fraction& c);

/// Convergent words at that point. The value may hold unknowns.
[[nodiscard]] Fraction central_value(Sizes& sizes, Polylogs& polylogs, const Words& words,
                                     const Fraction& c);

}  // namespace pisigma
