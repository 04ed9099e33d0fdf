#pragma once

// What tests ask about the way an expression is written.

#include <set>
#include <string>
#include <vector>

#include "pisigma/expr.hpp"

namespace pisigma::testing {

[[nodiscard]] std::set<std::string> unbound_names(const Expr& e);

/// How deeply sums nest: harmonic(n) has 1, and harmonic_sum(2, 1, n) has 2.
[[nodiscard]] long depth_of_sums(const Expr& e);

/// The number of outermost sums that move with var, and differ by more than their indices' names.
[[nodiscard]] long count_sums(const Expr& e, const std::string& var);

/// The outermost calls of `sum` that have var inside their summand.
[[nodiscard]] std::vector<Expr> outermost_definite_sums(const Expr& e, const std::string& var);

/// The largest size of an integer that is added to something, or is a limit or an argument. Up to
/// there the sequence may not have met its poles and zeros.
[[nodiscard]] long largest_offset(const Expr& e);

}  // namespace pisigma::testing
