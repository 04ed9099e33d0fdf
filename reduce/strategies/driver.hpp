#pragma once

#include "reduce/strategies/strategy.hpp"

namespace pisigma {

/// Replaces each sum or product that is not indefinite in var by an indefinite form, innermost
/// first, where one is found.
[[nodiscard]] Form close_sums(const Expr& e, const std::string& var, const Plan& plan);
/// The same for the outermost ones alone.
[[nodiscard]] Form close_outermost(const Expr& e, const std::string& var, const Plan& plan);
/// The same for the term of a range, where the conditions hold all through the range.
[[nodiscard]] Form close_inside(const Expr& e, const std::string& var, const Plan& plan);

/// Nothing unless the length of the range is linear in var.
[[nodiscard]] std::optional<Problem> problem_of(const Expr& e, const std::string& var,
                                                const Plan& plan);

}  // namespace pisigma
