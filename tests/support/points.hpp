#pragma once

#include <optional>
#include <random>

#include "tests/support/oracle.hpp"

namespace pisigma::testing {

/// Draws values for the parameters that an oracle has read.
class RandomPoints {
 public:
  enum class Style {
    positive,     ///< Positive fractions with unrelated denominators, or positive integers.
    generic,      ///< The same of both signs.
    integers,     ///< Small integers of both signs.
    one_special,  ///< One name at a small integer, a half or a third, and the others generic.
    fractions,    ///< Any of those for each name.
    roots,        ///< Roots of unity too.
  };

  /// The points meet those of the relations that are free of var. The names in `integers` get
  /// integers, and so does m where a relation is integer(m).
  RandomPoints(Oracle& oracle, const std::string& var, std::set<std::string> integers,
               const std::vector<Expr>& relations, unsigned seed);

  /// Leaves the oracle at the point. Empty if none was found that meets the relations.
  [[nodiscard]] std::optional<Point> next(Style style);

 private:
  struct Requirement {
    Oracle::Term* relation;
    std::vector<std::string> names;
  };

  long between(long low, long high);
  Expr generic(const std::string& name, bool is_positive);
  Expr special(const std::string& name);
  Expr draw(const std::string& name, Style style);

  Oracle& oracle_;
  std::set<std::string> integers_;
  std::vector<Requirement> requirements_;
  std::vector<std::pair<std::string, Expr>> equations_;  ///< Chance would not meet these.
  std::vector<std::string> names_;                       ///< All that no equation sets.
  std::mt19937 random_;
};

/// As ", a = 1/2, m = 3".
[[nodiscard]] std::string describe(const Point& point);

}  // namespace pisigma::testing
