#include <algorithm>

#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/operations/input.hpp"
#include "reduce/operations/recurrence.hpp"
#include "reduce/symbolic_limits.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/self_check.hpp"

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

/// What is found for a generic parameter in a limit may have a pole at each integer.
Simplified simplify_or_keep(const Expr& input, const std::string& var, const Plan& plan) {
  try {
    return simplify(input, var, plan);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::pole || !has_definite(input, var) || !common_offset(input, var))
      throw;
    require_defined(input, var, 0);
    return {input};
  }
}

/// The choice among equal forms looks at the form of the input, so one pass need not end at a form
/// that reduces to itself. Further passes do, or they run into a cycle, whose best form is taken.
Simplified settle(Simplified found, const Expr& input, const std::string& var, Plan plan) {
  constexpr std::size_t most_passes = 8;
  constexpr long largest = 2000;  // Beyond it, nobody reads the answer, and passes cost.
  plan.steps = nullptr;
  plan.on_recurrence = nullptr;
  std::vector<Expr> seen{input};
  std::vector<Simplified> forms;
  for (;;) {
    const bool has_choices =
        found.expr.node().free.size() > 1 ||
        any_node(found.expr, [](const Expr& part) { return part.kind() >= Expr::Kind::call; });
    const auto is_rootsum = [](const Expr& part) { return is_call(part, "rootsum"); };
    if (!has_choices || any_node(found.expr, is_rootsum) || found.expr.node().leaves > largest ||
        !found.constraints.empty() || seen.size() > most_passes)
      return found;
    const Expr next = sorted(found.expr);
    forms.push_back(found);
    if (const auto before = std::ranges::find(seen, next); before != seen.end()) {
      return *std::ranges::min_element(
          forms.begin() + (before - seen.begin()), forms.end(), {},
          [](const Simplified& form) { return std::pair(reading_cost(form.expr), form.expr); });
    }
    seen.push_back(next);
    plan.closes_sums = !has_definite(next, var);
    plan.constraints.clear();
    try {
      found = simplify(next, var, plan);
    } catch (const Error& error) {
      // That is a pole of the answer and not of the input, which the conditions must deal with.
      if (error.code() != ErrorCode::pole) throw;
      return forms.back();
    }
    found.inherit(forms.back());
    // The form in between must be continuous as well, and is not worth a condition.
    const auto needs = [&](const Expr& e) {
      return resolve_assumptions(continuity_at_integers(e, var, {}), var).open;
    };
    if (const auto before = needs(next); !before.empty() && before != needs(found.expr))
      return forms.back();
  }
}

/// Whether a definite sum with a parameter in its limits came back with no more than a new index.
bool is_reindexed(const Expr& input, const Simplified& found, const std::string& var) {
  return is_definite(input, var) && is_definite(found.expr, var) && common_offset(input, var) &&
         nesting_depth(found.expr) >= nesting_depth(input) &&
         reading_cost(found.expr) >= reading_cost(input);
}

/// Whether a term without sums was simplified only for small var, as binomial(m - n - 1, m) to 0.
bool is_cut_short(const Expr& input, const Validity& validity) {
  return !any_node(input, is_range) &&
         std::ranges::any_of(validity.conditions, [&](const Expr& condition) {
           return condition.name() == "<=" && condition.args()[0] == symbol(validity.var);
         });
}

/// Whether an answer that needs conditions is just the input again, or a sum made much longer.
bool is_no_gain(const Expr& input, const Simplified& found, const std::string& var) {
  if (!found.constraints.empty() || nesting_depth(found.expr) < nesting_depth(input)) return false;
  constexpr std::size_t much_longer = 5;
  return sorted(rename_indices(found.expr, var)) == sorted(rename_indices(input, var)) ||
         ((has_definite(input, var) || common_offset(input, var)) && input.node().free.size() > 1 &&
          any_node(found.expr, is_range) &&
          reading_cost(found.expr) > much_longer * reading_cost(input));
}

}  // namespace

ReduceResult reduce(const Expr& expr, const ReduceOptions& options) {
  const Budget budget(options.control);
  const Expr input = prepare(expr);
  const std::string var = choose_var({input}, options.var);
  ReduceResult result;
  Plan plan = plan_for(options);
  plan.counting = counting_names(input);
  if (options.explain) plan.steps = &result.steps;
  std::optional<Recurrence> recurrence;
  plan.on_recurrence = [&](const Expr& sum, const Recurrence& found) {
    if (sum == input) recurrence = found;
  };
  Simplified found = settle(simplify_or_keep(input, var, plan), input, var, plan);
  const auto certified = [&] {
    Claim claim{var, {}};
    add_identity(claim, input, found);
    return certify(claim);
  };
  std::optional<Validity> validity;
  try {
    validity = certified();
  } catch (const NoPromise&) {
    validity.reset();
  }
  if (!validity || is_reindexed(input, found, var) || is_cut_short(input, *validity) ||
      (!validity->conditions.empty() && is_no_gain(input, found, var))) {
    found = {expr};
    validity = Validity{var, 0, {}};
    if (options.explain)
      result.steps = {
          {"The forms that were found are no simpler, or need too much of the parameters.", {}}};
  }
  static_cast<Validity&>(result) = *validity;
  result.result = found.expr;
  result.constraints = found.constraints;
  result.constants = found.constants;
  if (recurrence && has_definite(found.expr, var))
    result.recurrence = certify_recurrence(input, *recurrence, var);
  return result;
}

}  // namespace pisigma
