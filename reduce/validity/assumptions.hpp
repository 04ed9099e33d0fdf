#pragma once

// Assumptions are linear forms that must be at least 0, such as the length of a range.

#include <optional>
#include <string>
#include <vector>

#include "reduce/expression/expression.hpp"
#include "ringcore/ring/orbits.hpp"

namespace pisigma {

/// slope*name + offset, where the offset is free of the name.
struct LinearForm {
  long slope;
  Expr offset;  ///< In normal form, so a constant is a number.
};
/// Nothing unless e is linear in the name with an integer slope.
[[nodiscard]] std::optional<LinearForm> linear_form(const Expr& e, const std::string& name);

struct Bounds {
  long from = always;  ///< For those in var alone.
  bool fails =
      false;  ///< Whether one of those is false for large var, or two leave at most a point.
  std::vector<Expr> open;  ///< The others, and those that fail, without any that another implies.
};
[[nodiscard]] Bounds resolve_assumptions(const std::vector<Expr>& assumptions,
                                         const std::string& var, bool var_is_natural = false);

/// Assumptions that make these hold for every index of the range.
[[nodiscard]] std::vector<Expr> over_range(const std::vector<Expr>& assumptions, const Expr& range);

/// Assumptions that make these hold at every value of var from `first` on, up to var itself.
[[nodiscard]] std::vector<Expr> at_every_step(std::vector<Expr> assumptions, const std::string& var,
                                              long first);

/// `polynomial sign 0` as people write it: n >= m - 1, x != 1. The sign is != or >=.
[[nodiscard]] Expr compare_with_zero(const Expr& polynomial, const std::string& sign,
                                     const std::string& var);

/// The assumptions under which e is a continuous function of the parameter `name` at integers.
/// binomial(a, b) jumps where a is a negative integer, and so do its relatives.
[[nodiscard]] std::vector<Expr> continuity_in(const Expr& e, const std::string& name);

/// The names in limits, and in the second arguments of binomials and their relatives.
[[nodiscard]] std::set<std::string> counting_names(const Expr& e);

/// Continuity for every free name but var, also where it acts through a limit. The `integers`, and
/// the names in limits and second arguments, become integers first, so a top that has any other
/// name does no harm.
[[nodiscard]] std::vector<Expr> continuity_at_integers(const Expr& e, const std::string& var,
                                                       std::set<std::string> integers);

}  // namespace pisigma
