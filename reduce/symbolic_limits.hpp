#pragma once

// Sums with parameters in their limits. A sum from m to n is a sum from 0 to t = n - m, in which m
// is a parameter like any other.

#include "reduce/simplify.hpp"

namespace pisigma {

/// The parameters P, if every outermost sum that moves with var has var + P + a number of terms.
[[nodiscard]] std::optional<Expr> common_offset(const Expr& e, const std::string& var);

/// Simplifies e as a sequence in var + offset.
[[nodiscard]] Simplified in_length(const Expr& e, const std::string& var, const Expr& offset,
                                   Plan plan);

/// One sum or product whose length has a parameter: as a sequence in some name of its limits, or by
/// telescoping. The range itself if that gains nothing.
[[nodiscard]] Simplified close_symbolic_range(const Expr& range, const std::string& var,
                                              const Plan& plan);

}  // namespace pisigma
