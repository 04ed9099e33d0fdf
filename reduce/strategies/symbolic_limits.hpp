#pragma once

// Sums with parameters in their limits. A sum from m to n is a sum from 0 to t = n - m, in which m
// is a parameter like any other.

#include "reduce/strategies/simplify.hpp"

namespace pisigma {

/// The parameters P, if every outermost sum that moves with var has var + P + a number of terms.
[[nodiscard]] std::optional<Expr> common_offset(const Expr& e, const std::string& var);

/// Simplifies e as a sequence in var + offset. Nothing if what is found has no room at integers.
[[nodiscard]] std::optional<Simplified> in_length(const Expr& e, const std::string& var,
                                                  const Expr& offset, Plan plan);

}  // namespace pisigma
