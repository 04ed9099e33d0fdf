#include <algorithm>

#include "reduce/definite/linear_combination.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/operations/input.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/self_check.hpp"

namespace pisigma {
namespace {

/// A sequence with a homogeneous recurrence is zero if it is so for as many steps as the order,
/// beyond the zeros of the leading coefficient.
std::optional<Simplified> vanishes_by_recurrence(const Simplified& difference,
                                                 const std::string& var, std::string& obstacle) {
  Plan plan;
  plan.max_order = RecurrenceOptions().max_order;
  const RecurrenceSearch search = recurrence_for(difference.expr, var, plan, false);
  obstacle = search.reason;
  if (!search.recurrence || search.recurrence->rhs.expr != 0) return std::nullopt;
  const auto& c = search.recurrence->coefficients;
  Simplified zero{0};
  zero.inherit(difference);
  zero.inherit(search.recurrence->rhs);
  return in_ring({difference.expr}, {var}, [&](Workspace& workspace) -> std::optional<Simplified> {
    zero.from = std::max({zero.safe_from(), workspace.convert(1 / c.back()).safe_from(), 0L});
    for (long n = zero.from; n < zero.from + std::ssize(c) - 1; ++n) {
      if (workspace.convert.evaluator().try_value(difference.expr, {{var, n}}) != Fraction())
        return std::nullopt;
    }
    return zero;
  });
}

std::optional<Counterexample> counterexample(const Identity& both, const Simplified& difference,
                                             const std::string& var) {
  const Bounds bounds = resolve_assumptions(difference.assumptions, var);
  std::vector<Expr> conditions;
  for (const auto& form : bounds.open) conditions.push_back(compare_with_zero(form, ">=", var));
  // Early values may differ though the sides agree from some index on, so the search starts late.
  return find_counterexample(both, var, std::max({difference.from, bounds.from, 0L}), conditions);
}

}  // namespace

VerifyResult verify(const Expr& equation, const Options& options) {
  const Budget budget(options.control);
  const Identity both = sides(equation);
  const std::string var = choose_var({both.input, both.answer}, options.var);
  const Expr input = sorted(both.input - both.answer);
  Plan plan;
  plan.style.prefer_written = false;
  Simplified difference = simplify(input, var, plan);
  // Powers of conjugate numbers meet only in the written form, and may leave squares of (-1)^m.
  if (any_node(difference.expr, [&](const Expr& part) {
        return part.kind() == Expr::Kind::power && part.args()[0] == -1 && !depends_on(part, var);
      })) {
    Simplified again = simplify(difference.expr, var, plan);
    again.inherit(difference);
    difference = std::move(again);
  }
  std::string obstacle;
  if (has_definite(difference.expr, var)) {
    difference = vanishes_by_recurrence(difference, var, obstacle).value_or(difference);
  }
  if (difference.expr != 0) {
    if (const auto found = counterexample(both, difference, var)) {
      VerifyResult result{{var, 0, {}}, false, found->index, {}};
      for (const auto& [name, x] : found->parameters) result.parameters.emplace(name, number(x));
      return result;
    }
    plan.reach = -always;
    plan.anchors_symbolic_ranges = true;
    difference = simplify(input, var, plan);
  }
  if (difference.expr != 0) {
    std::string message =
        "neither a proof nor a counterexample was found: for generic parameters the difference of "
        "the sides reduces to " +
        quote(difference.expr);
    if (!obstacle.empty()) message += ", and " + obstacle;
    for (const auto& name : counting_names(input)) {
      if (name == var || !depends_on(input, name)) continue;
      message += ". The equation may still hold for integer " + name;
      break;
    }
    fail(ErrorCode::unsupported, message);
  }
  // The promise covers the points where both sides are defined.
  Claim claim{var, {}};
  add_identity(claim, input, difference);
  return {certify(claim), true, std::nullopt, {}};
}

}  // namespace pisigma
