#pragma once

// What the records say of a whole expression.

#include <set>

#include "reduce/functions/function.hpp"

namespace pisigma {

/// The range of a sum or product, or of a sum with a name such as harmonic(n).
[[nodiscard]] std::optional<Range> underlying_range(const Expr& e);
/// The quotient of gammas that e is, if it is one.
[[nodiscard]] std::optional<GammaQuotient> as_gamma_quotient(const Expr& e);
[[nodiscard]] bool is_q_product(const Expr& e);
/// Whether e is a relation or integer(x), and so has no value.
[[nodiscard]] inline bool is_condition(const Expr& e) {
  return e.kind() == Expr::Kind::relation || is_call(e, fn::integer);
}
/// Whether e is a sum, with or without a name.
[[nodiscard]] bool is_any_sum(const Expr& e);
/// Whether e is a limit, or a sum or product with an infinite limit.
[[nodiscard]] bool is_infinite(const Expr& e);
/// 1 for harmonic(n), 2 for a sum over it.
[[nodiscard]] long nesting_depth(const Expr& e);

/// The names that make sense as integers only: in limits, indices and exponents. But a power of a
/// positive number means the same for any exponent, and the relations of gamma bring such powers
/// in.
[[nodiscard]] std::set<std::string> integer_names(const Expr& e);
/// In what a user wrote, the names in every exponent are integers too.
[[nodiscard]] std::set<std::string> declared_integers(const Expr& input);
/// The names in limits, and in the counts of the functions that can jump.
[[nodiscard]] std::set<std::string> counting_names(const Expr& e);

}  // namespace pisigma
