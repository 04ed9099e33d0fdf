#pragma once

// Paule and Schneider, "Towards a symbolic summation theory for unspecified sequences", sections
// 3.2, 4 and 6.1.

#include <set>
#include <string>
#include <vector>

#include "reduce/from_ring/workspace.hpp"

namespace pisigma {

/// While it lives, outermost sums that cannot lose a level of nesting otherwise do so under
/// constraints: where a coefficient has no antidifference, a new sequence Y is declared to be one.
class ConstraintExtractor {
 public:
  /// Throws `request` if one of the names for new sequences is taken.
  ConstraintExtractor(Converter& convert, std::vector<std::string> names,
                      std::set<std::string> taken);
  ConstraintExtractor(const ConstraintExtractor&) = delete;
  ConstraintExtractor& operator=(const ConstraintExtractor&) = delete;
  ~ConstraintExtractor() { convert_.outermost = nullptr; }

  /// Whether it needed more names than it had. The results are then of no use.
  [[nodiscard]] bool ran_out() const { return ran_out_; }
  [[nodiscard]] std::vector<Constraint> constraints(Workspace& workspace) const;
  [[nodiscard]] const std::vector<std::string>& constants() const { return constants_; }

 private:
  Element antidifference(Element f, long start);
  std::optional<Element> solve_coefficient(const Element& f, SumId s, long power, long start);

  Converter& convert_;
  std::vector<std::string> names_;
  std::set<std::string> taken_;
  std::vector<Element> differences_;
  std::vector<std::string> constants_;
  bool ran_out_ = false;
};

}  // namespace pisigma
