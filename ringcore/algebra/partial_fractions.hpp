#pragma once

#include <vector>

#include "ringcore/algebra/factorizer.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {

/// The sum of digits[i] / p^(i+1), where each digit has a lower degree than the irreducible p.
struct PrincipalPart {
  Fraction p;
  std::vector<Fraction> digits;  ///< The last is not zero.

  [[nodiscard]] Fraction value() const;
};

[[nodiscard]] PrincipalPart principal_part(const Fraction& f, const Fraction& p, Variable x);

struct PartialFractions {
  Fraction polynomial;
  std::vector<PrincipalPart> poles;
};

/// With respect to the moving variable x, over the field of the other variables.
[[nodiscard]] PartialFractions partial_fractions(const Fraction& f, Variable x,
                                                 Factorizer& factorizer);

}  // namespace pisigma
