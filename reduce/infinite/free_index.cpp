// An infinite sum with a free integer n, by creative telescoping. The partial sums obey a
// recurrence in n, whose right side is then taken to its limit. The initial values are infinite
// sums without n.

#include <algorithm>

#include "reduce/domain/generic_poles.hpp"
#include "reduce/infinite/closer.hpp"
#include "reduce/strategies/creative_telescoping.hpp"
#include "reduce/strategies/recurrence_solver.hpp"
#include "reduce/strategies/upper_limit.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

std::optional<Form> Closer::by_recurrence(const Range& range, const std::string& var,
                                          const Domain& given) {
  const Range partial = range.between(range.low, symbol(free_limit(range, var)));
  const auto continuous = has_infinity(range.term)
                              ? std::nullopt
                              : continuous_from(range.between(range.low, symbol(var)), var);
  RecurrenceSearch search;
  const auto found = continuous ? telescoper(partial, var, max_order, false, search) : std::nullopt;
  if (!found) return std::nullopt;
  Form right = limit_of(found->partial_sum.expr, partial.high.name(),
                        limit(found->partial_sum.expr, partial.high), given);
  // The inner sums may leave constants that are sums with a free n themselves.
  if (has_infinity(right.expr) && !any_node(right.expr, is_limit)) {
    const Form closed = (*this)(right.expr, var, given);
    right = {closed.expr, closed.domain & right.domain};
  }
  if (has_infinity(right.expr)) return std::nullopt;
  // The recurrence holds where the sum converges, has no pole, and its right side is right.
  const auto settled = (right.domain & given).settled(var);
  if (!settled) return std::nullopt;
  const GenericPoles poles = generic_poles(range.expr(), var);
  if (poles.endless || !poles.is_complete) return std::nullopt;
  Domain domain{.bounds = right.domain.bounds, .facts = right.domain.facts};
  const Recurrence recurrence{
      found->coefficients,
      {right.expr, {std::max({settled->from, *continuous, poles.safe_from, 0L})}}};
  const auto at = [&](long n) {
    const Expr instance = substitute(range.expr(), var, n);
    const auto& names = instance.node().free;
    const auto other = std::ranges::find_if(
        names, [&](const std::string& name) { return given.integers().contains(name); });
    Form own;
    try {
      own = (*this)(instance, other == names.end() ? var : *other, given);
    } catch (const Error& error) {
      // The conditions of convergence need not be bounds on var, so this says nothing of other
      // values.
      if (error.code() != ErrorCode::divergent && error.code() != ErrorCode::pole) throw;
      refuse(instance, error.what());
    }
    if (has_infinity(own.expr)) refuse(own.expr, "it has no closed form");
    domain &= own.domain;
    return own.expr;
  };
  Plan plan;
  plan.integers = given.integers();
  plan.is_users_text = false;
  const auto fitted = solve_recurrence(recurrence, var, plan, [&](Evaluator& evaluate, long n) {
                        return evaluate(at(n));
                      }).fitted;
  if (!fitted) return std::nullopt;
  long from = fitted->domain.safe_from();
  const auto holds_at_index = [&](long n) {
    const auto x = field_.evaluate.value_if_any(fitted->expr, {{var, n}});
    return x && field_.normalise(*x - field_.evaluate(at(n))).is_zero();
  };
  while (from > std::max(poles.safe_from, 0L) && !given.implies(is_natural(symbol(var) - from)) &&
         holds_at_index(from - 1))
    --from;
  std::erase_if(domain.bounds,
                [&](const Expr& bound) { return bound.node().free == std::vector{var}; });
  domain.require_natural(fitted->domain.bounds);
  domain.require_natural({symbol(var) - from});
  return Form{fitted->expr, domain};
}

}  // namespace pisigma
