#pragma once

// The zeros and signs of a polynomial in names, their powers such as q^k, and entries such as X[k].

#include "reduce/domain/hazards.hpp"

namespace pisigma {

/// One hazard for each irreducible factor, but the exact integer points for a factor that has no
/// parameter, if those can be found.
[[nodiscard]] std::vector<Hazard> zeros_of_fraction(Space& space, const Fraction& x, Side side);

/// Where a power product is 1 whatever its bases are.
[[nodiscard]] Cell where_trivial(const Binomial& binomial);

/// Cells whose union is where an exponent is positive.
[[nodiscard]] std::vector<Cell> where_positive(Space& space, const Expr& exponent);

/// Linear forms in the integer names through which p may depend on them: the indices of its
/// entries, its exponents, and the centres of its coefficients. For (k + n)^2 + a that is k + n.
[[nodiscard]] std::vector<Linear> directions(Space& space, const Fraction& p);

/// Whether p has a name that is no integer, or an entry of a generic sequence.
[[nodiscard]] bool has_free_parameter(Space& space, const Fraction& p);
/// True only if x is rational for all values of the integer names.
[[nodiscard]] bool has_rational_values(Space& space, const Fraction& x);

}  // namespace pisigma
