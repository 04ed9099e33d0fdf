#pragma once

// Conditions as people write them, beside a formula or under a sum sign.

#include "pisigma/reading.hpp"
#include "reduce/expression/views.hpp"

namespace pisigma::io {

/// 1 <= i, j <= n has the members {1}, {i, j} and {n}. The sign "in" is followed by the name of a
/// set.
struct Chain {
  std::vector<std::vector<Expr>> members;
  std::vector<std::string> signs{};
  bool is_reversed = false;  ///< Whether it was typed from the other end.
};

/// The relations between neighbours. In a = b = 1 both are equal to the last.
[[nodiscard]] std::vector<Expr> facts_of(const Chain& chain);

/// The conditions under a sum sign as nested ranges.
struct Nest {
  std::vector<Range> ranges;  ///< The innermost first. Their terms are not set.
  /// An index that the others determine, as j in i + j = n.
  std::map<std::string, Expr> determined{};
};
/// `upper` stands above the sign. The names in `outer` have a meaning already. If a range
/// `may_be_endless`, k >= 1 is enough for one.
[[nodiscard]] Nest nest_of(std::vector<Chain> chains, const std::optional<Expr>& upper,
                           const std::set<std::string>& outer, bool may_be_endless);

/// Sorts a list of relations into a recurrence, its initial values and assumptions.
void sort_recurrence(const std::vector<Expr>& facts, Reading& reading);
/// The greatest integer bound below the name that one of the facts states.
[[nodiscard]] std::optional<long> least_value(const std::vector<Expr>& facts,
                                              const std::string& name);
/// Without those that a recurrence "for n >= 5" never reaches.
[[nodiscard]] std::vector<Expr> initial_values_in_range(const Reading& recurrence);

}  // namespace pisigma::io
