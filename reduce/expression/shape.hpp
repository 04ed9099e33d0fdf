#pragma once

// The sums and products in an expression, and how their indices are named.

#include "reduce/expression/views.hpp"

namespace pisigma {

/// Whether e is a sum or product with `var` in its terms.
[[nodiscard]] bool is_definite(const Expr& e, const std::string& var);
[[nodiscard]] bool has_definite(const Expr& e, const std::string& var);
/// A range no longer than this is written out.
inline constexpr long few_terms = 24;
/// The first so many terms or factors, written one by one.
[[nodiscard]] Expr written_out(const Range& range, long count);
/// Whether it is built of numbers and names by arithmetic and integer powers.
[[nodiscard]] bool is_rational_expression(const Expr& e);
/// The same, but its parts that are free of the name may be anything.
[[nodiscard]] bool is_rational_in(const Expr& e, const std::string& k);
/// Whether it has a free name other than `var`, or an entry of a generic sequence.
[[nodiscard]] bool has_parameters(const Expr& e, const std::string& var = "");

/// Names the indices k, j, i, ... from the outside in, passing over `var` and the free names.
[[nodiscard]] Expr rename_indices(const Expr& e, const std::string& var);
/// With terms and factors in a fixed order, so that no result depends on the order of the input.
[[nodiscard]] Expr sorted(const Expr& e);
/// The same for expressions that differ only in that order and in the names of their indices.
[[nodiscard]] Expr canonical(const Expr& e, const std::string& var);

}  // namespace pisigma
