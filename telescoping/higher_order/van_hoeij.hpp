#pragma once

#include <optional>

#include "telescoping/higher_order/operator.hpp"

namespace pisigma {

struct HypergeometricSearch {
  std::optional<Fraction> quotient;  ///< σ(y)/y for a solution y.
  /// Without one: polynomials whose roots, outside the field, could still give solutions.
  std::vector<Coefficients> unsplit;
};

/// Looks for a hypergeometric or q-hypergeometric solution whose quotient lies in the ground field.
[[nodiscard]] HypergeometricSearch hypergeometric_solution(Ring& ring, const Operator& op,
                                                           Variable x);

}  // namespace pisigma
