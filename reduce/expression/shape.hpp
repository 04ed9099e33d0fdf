#pragma once

// The sums in an expression: how they nest, and how their indices are named.

#include "reduce/expression/expression.hpp"

namespace pisigma {

[[nodiscard]] inline bool is_range(const Expr& e) {
  return is_call(e, "sum") || is_call(e, "product");
}
[[nodiscard]] inline bool is_q_product(const Expr& e) {
  return is_call(e, "qpochhammer") || is_call(e, "qbinomial");
}
/// Whether e is a sum or product with `var` in its terms.
[[nodiscard]] bool is_definite(const Expr& e, const std::string& var);
[[nodiscard]] bool has_definite(const Expr& e, const std::string& var);
/// The summand or multiplicand at a value of its index.
[[nodiscard]] Expr term_at(const Expr& range, const Expr& point);
/// A range no longer than this is written out.
inline constexpr long few_terms = 24;
/// The first so many terms or factors, written one by one.
[[nodiscard]] Expr written_out(const Expr& range, long count);
/// 1/pochhammer(a, c) as pochhammer(a + c, -c), which is 0 where the former has a pole.
[[nodiscard]] Expr inverse_pochhammer(const Expr& e);
/// Whether it is built of numbers and names by arithmetic and integer powers.
[[nodiscard]] bool is_rational_expression(const Expr& e);
/// 1 for harmonic(n), 2 for a sum over it.
[[nodiscard]] long nesting_depth(const Expr& e);

/// Names the indices k, j, i, ... from the outside in, passing over `var` and the free names.
[[nodiscard]] Expr rename_indices(const Expr& e, const std::string& var);
/// With terms and factors in a fixed order, so that no result depends on the order of the input.
[[nodiscard]] Expr sorted(const Expr& e);

}  // namespace pisigma
