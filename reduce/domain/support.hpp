#pragma once

// Where terms vanish. For generic parameters binomial(k, m) has no zeros, but for a natural m it is
// 0 from k = 0 to m - 1, and a sum over it might as well start at m.

#include "reduce/domain/domain.hpp"

namespace pisigma {

/// Whether e is provably 0 wherever it is defined in the domain.
[[nodiscard]] bool vanishes_on(const Expr& e, const Domain& domain, const std::string& var);

/// e without the terms that vanish where `given` and `domain` hold. The latter then requires each
/// to be a true 0, and not 0 times a pole.
[[nodiscard]] Expr without_vanishing_terms(const Expr& e, const std::string& var,
                                           const Domain& given, Domain& domain);

/// e with its outermost sums cut down to where their terms need not vanish, if a parameter says
/// where.
[[nodiscard]] Expr on_support(const Expr& e, const Domain& domain, const std::string& var);

}  // namespace pisigma
