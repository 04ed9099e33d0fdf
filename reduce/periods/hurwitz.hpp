#pragma once

#include "reduce/constants/evaluator.hpp"

namespace pisigma {

/// The sum of 1/(k + a)^s from k = 0 on; for s = 1, what is left of it without log(n). For a
/// rational a it is written in a fixed basis: pi, logarithms, zeta values and catalan, and only
/// then polygamma.
[[nodiscard]] Fraction hurwitz(Evaluator& evaluate, long s, const Fraction& a);

/// The sum of 1/(k + a)^s over all integers, or of (-1)^k times that.
[[nodiscard]] Fraction over_all_integers(Evaluator& evaluate, long s, const Fraction& a,
                                         bool alternates);

/// x with pi in place of the square of gamma(1/2).
[[nodiscard]] Fraction with_pi(Evaluator& evaluate, const Fraction& x);

}  // namespace pisigma
