#pragma once

#include <functional>

#include "reduce/strategies/plan.hpp"

namespace pisigma {

struct RecurrenceSolutions {
  std::vector<Form> homogeneous;
  std::optional<Form> particular;
  std::optional<Form> fitted;
  std::string shortfall;  ///< Empty if the solutions above are all that there are.
  /// Empty if they are proved to be all in nested sums and products, and else why they are not.
  std::string gap;
};

/// The exact value of the wanted solution at an index. Where the constants change, the work starts
/// again with a fresh copy, so it may remember values in itself.
using InitialValues = std::function<Fraction(Evaluator&, long)>;

/// Finds the d'Alembertian solutions. With `values` it gives only `fitted`, the combination that
/// agrees with as many values as the order, beyond every singular point. That is then the solution.
[[nodiscard]] RecurrenceSolutions solve_recurrence(const Recurrence& recurrence,
                                                   const std::string& var, const Plan& plan,
                                                   const InitialValues& values);

}  // namespace pisigma
