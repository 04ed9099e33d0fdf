#pragma once

#include <vector>

#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/ring/ring.hpp"

namespace pisigma {

/// c[0] + c[1]*σ + ... + c[d]*σ^d over the ground field, with c[0] and c[d] not zero.
using Operator = std::vector<Fraction>;

[[nodiscard]] Element apply(Ring& ring, const Operator& op, const Element& y);
/// The operator on g that op is on g*h, divided by h, where σ(h)/h = quotient.
[[nodiscard]] Operator twisted(GroundField& field, Operator op, const Fraction& quotient);
/// M with op = M*(σ - quotient). That must be a right factor.
[[nodiscard]] Operator right_quotient(GroundField& field, const Operator& op,
                                      const Fraction& quotient);
/// The same fractions, times their common denominator.
[[nodiscard]] std::vector<Fraction> without_denominators(std::vector<Fraction> fractions);
/// The one moving variable in the coefficients, k if there is none, and null if there are more.
[[nodiscard]] Variable variable_of(const GroundField& field,
                                   const std::vector<Fraction>& fractions);

/// The roots of a polynomial that lie in the field, and the factors that have none there.
struct Roots {
  std::vector<Fraction> found;
  std::vector<Coefficients> irreducible;
};
[[nodiscard]] Roots roots(GroundField& field, const Coefficients& p);

}  // namespace pisigma
