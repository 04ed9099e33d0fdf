#pragma once

#include <functional>

#include "reduce/definite/creative_telescoping.hpp"

namespace pisigma {

struct RecurrenceSolutions {
  std::vector<Simplified> homogeneous;
  std::optional<Simplified> particular;
  std::optional<Simplified> fitted;
  std::string shortfall;  ///< Empty if the solutions above are all that there are.
};

/// The exact value of the wanted solution at an index.
using Values = std::function<Fraction(Evaluator&, long)>;

/// Finds the d'Alembertian solutions. With `values` it gives only `fitted`, the combination that
/// agrees with as many values as the order, beyond every singular point. That is then the solution.
[[nodiscard]] RecurrenceSolutions solve_recurrence(const Recurrence& recurrence,
                                                   const std::string& var, const Plan& plan,
                                                   const Values& values);

}  // namespace pisigma
