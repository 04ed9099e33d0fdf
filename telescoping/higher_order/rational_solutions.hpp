#pragma once

#include "telescoping/base/solver.hpp"
#include "telescoping/higher_order/operator.hpp"

namespace pisigma {

/// A basis of the solutions of op(g) = the sum of c[i]*right[i], with g a rational function of x.
/// That is k or one q^k, and the only moving variable in the equation.
[[nodiscard]] std::vector<Solution> rational_solutions(Ring& ring, Operator op,
                                                       std::vector<Fraction> right, Variable x);

/// For polynomial coefficients in k: op(k^s) = polynomial(s)*k^(s + degree) + lower terms.
struct Indicial {
  Coefficients polynomial;
  long degree;
};
[[nodiscard]] Indicial indicial_at_infinity(const Operator& op, Variable k);

/// The terms of op(h) of highest degree in x, or of lowest, where σ(h)/h behaves like z*x^slope: as
/// a polynomial in z. `degree` is theirs.
[[nodiscard]] Indicial newton_edge(GroundField& field, const Operator& op, Variable x, long slope,
                                   bool top);

}  // namespace pisigma
