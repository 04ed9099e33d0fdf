#pragma once

#include <vector>

#include "pisigma/expr.hpp"

namespace pisigma {

/// A term as every notation writes it: a sign, and factors above and below a fraction bar.
struct Quotient {
  bool negative = false;
  std::vector<Expr> numerator;  ///< Empty for 1.
  std::vector<Expr> denominator;
};

/// Whether e is a power whose exponent is a negative number.
[[nodiscard]] bool is_reciprocal(const Expr& e);
/// Whether e needs no parentheses anywhere in a linear notation.
[[nodiscard]] bool is_atom(const Expr& e);
[[nodiscard]] Quotient as_quotient(const Expr& term);

}  // namespace pisigma
