#pragma once

#include "reduce/constants/evaluator.hpp"
#include "ringcore/algebra/factorizer.hpp"

namespace pisigma {

/// The zeros of f in x with their multiplicities, which are negative for its poles. The field grows
/// by the radicals that they need. Nothing if there are others.
[[nodiscard]] std::optional<Factors> zeros_and_poles(Evaluator& evaluate, const Fraction& f,
                                                     Variable x);

/// One of the n-th roots of c, as plain as it can be: I*x for -x^2.
[[nodiscard]] Fraction some_root(Evaluator& evaluate, const Fraction& c, long n);

}  // namespace pisigma
