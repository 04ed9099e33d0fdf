#include "reduce/expression/shape.hpp"
#include "reduce/operations/input.hpp"
#include "reduce/operations/recurrence.hpp"

namespace pisigma {
namespace {

Plan plan_for(const ReduceOptions& options) {
  constexpr int heaviest = 1000;
  for (const auto& [name, weight] : options.weights) {
    if (weight < 0 || weight > heaviest) {
      fail(ErrorCode::request,
           "the weight of " + name + " must be from 0 to " + std::to_string(heaviest));
    }
  }
  if (options.max_order < 0) fail(ErrorCode::request, "max_order must not be negative");
  Plan plan;
  plan.adjoining =
      options.strategy == Strategy::plain ? Adjoining::plain : Adjoining::depth_optimal;
  plan.style = {options.split_sums, options.polygamma, true, options.strategy == Strategy::degree};
  plan.weights = options.weights;
  plan.constraints = options.constraints;
  plan.max_order = options.max_order;
  return plan;
}

}  // namespace

ReduceResult reduce(const Expr& expr, const ReduceOptions& options) {
  const Budget budget(options.control);
  const Expr input = prepare(expr);
  const std::string var = choose_var({input}, options.var);
  ReduceResult result;
  Plan plan = plan_for(options);
  if (options.explain) plan.steps = &result.steps;
  std::optional<Recurrence> recurrence;
  plan.on_recurrence = [&](const Expr& sum, const Recurrence& found) {
    if (sum == input) recurrence = found;
  };
  const Simplified found = simplify(input, var, plan);
  Claim claim{var, {}};
  add_identity(claim, input, found);
  static_cast<Validity&>(result) = certify(claim);
  result.result = found.expr;
  result.constraints = found.constraints;
  result.constants = found.constants;
  if (recurrence && has_definite(found.expr, var))
    result.recurrence = certify_recurrence(input, *recurrence, var);
  return result;
}

}  // namespace pisigma
