#pragma once

// Le, "Simplification of definite sums of rational functions".

#include <string>

#include "pisigma/expr.hpp"

namespace pisigma {

/// Whether the summand is a rational function of its index and var.
[[nodiscard]] bool has_rational_summand(const Expr& range, const std::string& var);

/// The same sum, with poles reflected by k -> lo + hi - k onto the classes of other poles, so that
/// indefinite summation can cancel them.
[[nodiscard]] Expr reflect_poles(const Expr& range, const std::string& var);

}  // namespace pisigma
