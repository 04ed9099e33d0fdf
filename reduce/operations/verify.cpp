#include <algorithm>

#include "reduce/check/counterexample.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/operations/analysis.hpp"
#include "reduce/operations/exponents.hpp"
#include "reduce/operations/input.hpp"
#include "reduce/strategies/linear_combination.hpp"
#include "reduce/strategies/passes.hpp"

namespace pisigma {
namespace {

/// A sequence with a homogeneous recurrence is zero if it is so for as many steps as the order,
/// beyond the zeros of the leading coefficient.
std::optional<Form> vanishes_by_recurrence(const Form& difference, const std::string& var,
                                           std::string& obstacle) {
  Plan plan;
  plan.max_order = RecurrenceOptions().max_order;
  const RecurrenceSearch search = recurrence_for(difference.expr, var, plan, false);
  obstacle = search.reason;
  if (!search.recurrence || search.recurrence->rhs.expr != 0) return std::nullopt;
  const auto& c = search.recurrence->coefficients;
  Form zero{0, difference.domain & search.recurrence->rhs.domain};
  return in_ring({difference.expr}, {var}, [&](Workspace& workspace) -> std::optional<Form> {
    zero.domain.start_at(std::max(
        {zero.domain.safe_from(), workspace.convert(1 / c.back()).domain.safe_from(), 0L}));
    for (long i = 0; i < std::ssize(c) - 1; ++i) {
      const auto x =
          workspace.convert.evaluator().try_value(difference.expr, {{var, zero.domain.from + i}});
      if (!x || !vanishes(workspace.constants(), *x)) return std::nullopt;
    }
    zero.domain.hold_at_every_step(var, zero.domain.from);
    zero.domain &= workspace.convert.bounds();
    return zero;
  });
}

/// The form of the difference that is 0 under the fewest bounds, or else the first.
Form difference_of(const Expr& input, const Assumed& assumed, const Plan& plan) {
  return std::ranges::min(
      forms_of(input, assumed.var(), assumed.domain(), plan), {}, [](const Form& form) {
        return form.expr == 0 ? form.domain.bounds.size() : std::numeric_limits<std::size_t>::max();
      });
}

std::optional<VerifyResult> refutation(const Identity& both, const Assumed& assumed,
                                       const Domain& domain, const Control& control) {
  const auto found = find_counterexample(both, assumed.var(), domain);
  if (!found) return std::nullopt;
  VerifyResult result{{assumed.var(), 0, {}}, false, found->index, {}};
  for (const auto& [name, x] : found->parameters) result.parameters.emplace(name, number(x));
  std::map<std::string, Expr> point = result.parameters;
  point.emplace(assumed.var(), found->index);
  for (const auto& [name, x] : assumed.values())
    result.parameters.emplace(name, evaluate(x, {point, control}).result);
  return result;
}

}  // namespace

VerifyResult verify(const Expr& equation, const Options& options) {
  const Budget budget(options.control);
  const bool is_analytic = uses_analysis({equation}) || uses_analysis(options.assume);
  return is_analytic ? verify_analytic(equation, options) : verify_finite(equation, options);
}

VerifyResult verify_finite(const Expr& equation, const Options& options) {
  const Identity given = sides(equation);
  const Assumed assumed(options.assume, {given.input, given.answer},
                        choose_var({given.input, given.answer}, options.var));
  const std::string& var = assumed.var();
  const Identity both{assumed(given.input), assumed(given.answer)};
  const Expr input = sorted(both.input - both.answer);
  Plan plan;
  plan.style.prefer_written = false;
  plan.integers = assumed.domain().integers();
  Form difference = difference_of(input, assumed, plan);
  std::string obstacle;
  if (has_definite(difference.expr, var)) {
    difference = vanishes_by_recurrence(difference, var, obstacle).value_or(difference);
  }
  const Domain stated = assumed.domain() & Domain{.from = 0, .facts = assumed.ties()};
  // Whoever states a range for var claims the equation on all of it.
  const bool is_ranged = std::ranges::any_of(
      options.assume, [&](const Expr& fact) { return as_relation(fact) && depends_on(fact, var); });
  const auto refutation_in_range = [&](const Args& conditions) {
    if (!is_ranged) return std::optional<VerifyResult>();
    Domain range = stated;
    for (const auto& condition : conditions) range.require(condition);
    return !range.is_empty(var) ? refutation(both, assumed, range, options.control) : std::nullopt;
  };
  if (difference.expr != 0) {
    // Early values may differ though the sides agree from some index on, so the search starts late.
    const Domain late =
        stated & difference.domain.settled(var, assumed.domain()).value_or(Domain());
    if (const auto found = refutation(both, assumed, late, options.control)) return *found;
    plan.reach = -always;
    plan.anchors_symbolic_ranges = true;
    difference = difference_of(input, assumed, plan);
  }
  if (difference.expr != 0) {
    if (const auto found = refutation_in_range({})) return *found;
    std::string message =
        "neither a proof nor a counterexample was found: for generic parameters the difference of "
        "the sides reduces to " +
        quote(difference.expr);
    if (!obstacle.empty()) message += ", and " + obstacle;
    for (const auto& name : counting_names(input)) {
      if (name == var || !depends_on(input, name) ||
          assumed.domain().implies(is_natural(symbol(name))))
        continue;
      message += ". It may still hold for integer " + name + ": try to assume integer(" + name +
                 ") and " + name + " >= 0";
      break;
    }
    fail(ErrorCode::unsupported, message);
  }
  // The promise covers the points where both sides are defined.
  Claim claim = assumed.claim();
  add_identity(claim, input, difference);
  const auto validity = promise(claim);
  Args early = validity ? validity->conditions : Args();
  if (validity) early.push_back(relation(symbol(var), "<", validity->valid_from));
  if (const auto found = refutation_in_range(early)) return *found;
  if (!validity) refuse_promise(claim);
  return {*validity, true, std::nullopt, {}};
}

}  // namespace pisigma
