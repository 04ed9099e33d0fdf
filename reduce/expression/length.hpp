#pragma once

// How long an expression is to a reader.

#include "reduce/expression/expression.hpp"

namespace pisigma {

/// How much there is to read.
[[nodiscard]] std::size_t reading_cost(const Expr& e);
/// The first of the cheapest.
[[nodiscard]] Expr shortest(const std::vector<Expr>& candidates);
/// Their sum, beginning with a positive term if there is one.
[[nodiscard]] Expr add_neatly(std::vector<Expr> terms);

}  // namespace pisigma
