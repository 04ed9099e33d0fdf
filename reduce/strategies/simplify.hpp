#pragma once

// One pass of `reduce`, before its answer is certified. The strategies call it in turn, since
// closing a definite sum takes the simplification of smaller sums in other variables.

#include "reduce/strategies/plan.hpp"

namespace pisigma {

struct Simplified : Form {
  std::vector<Constraint> constraints{};
  std::vector<std::string> constants{};
  /// Empty if its sums are proved to be algebraically independent, and else why they are not.
  std::string caveat{};
  bool has_distant_poles = false;
};

/// Closes the sums of e that it can, and writes the rest in one ring.
[[nodiscard]] Simplified simplify(const Expr& e, const std::string& var, const Plan& plan);

}  // namespace pisigma
