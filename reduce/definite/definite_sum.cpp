#include "reduce/definite/definite_sum.hpp"

#include <algorithm>

#include "reduce/definite/creative_telescoping.hpp"
#include "reduce/definite/le.hpp"
#include "reduce/definite/recurrence_solver.hpp"
#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/explain.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/self_check.hpp"

namespace pisigma {
namespace {

/// Runs a method that may meet a pole of its own making.
template <class Method>
std::optional<Simplified> unless_pole(Method method) {
  try {
    return method();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::pole) throw;
    return std::nullopt;
  }
}

std::optional<Simplified> by_recurrence(const Expr& range, const std::string& var,
                                        const Plan& plan) {
  const auto recurrence = creative_telescoping(range, var, plan, false).recurrence;
  if (!recurrence) return std::nullopt;
  if (plan.on_recurrence) plan.on_recurrence(range, *recurrence);
  const std::string name = fresh_name("S", names_in(range));
  if (plan.steps != nullptr) {
    plan.steps->push_back(
        {"Creative telescoping gives a recurrence for the definite sum:",
         {equation(Sequence(name)[symbol(var)], range),
          equation(applied_to(name, var, recurrence->coefficients), recurrence->rhs.expr)}});
  }
  if (has_definite(recurrence->rhs.expr, var)) return std::nullopt;
  const auto values = [&](Evaluator& evaluate, long n) { return evaluate(range, {{var, n}}); };
  auto solved = solve_recurrence(*recurrence, var, plan.inner(), values).fitted;
  if (solved && plan.steps != nullptr) {
    plan.steps->push_back({"Its d'Alembertian solutions, fitted to initial values, give",
                           {equation(Sequence(name)[symbol(var)], solved->expr)}});
  }
  return solved;
}

/// Le's reflection removes what it can. What is left splits into one sum for each pole.
std::optional<Simplified> close_rational(const Expr& range, const std::string& var,
                                         const Plan& plan) {
  auto result = by_telescoping(reflect_poles(range, var), var, plan, true);
  if (!result) return std::nullopt;
  const std::function<Expr(const Expr&)> close = [&](const Expr& part) {
    if (!is_definite(part, var)) return map_args(part, close);
    const auto closed = unless_pole([&] { return by_recurrence(part, var, plan); });
    if (closed) result->inherit(*closed);
    return closed ? closed->expr : part;
  };
  result->expr = close(result->expr);
  const bool is_no_gain = has_definite(result->expr, var) &&
                          reading_cost(result->expr) >= reading_cost(range) &&
                          range.args()[0].kind() != Expr::Kind::add;
  return is_no_gain ? Simplified{range} : result;
}

}  // namespace

std::optional<long> continuous_from(const Expr& range, const std::string& var) {
  std::vector<Expr> forms = over_range(continuity_in(range.args()[0], var), range);
  // A form with other parameters is no integer for generic values of those.
  std::erase_if(forms, [&](const Expr& form) {
    const auto own = linear_form(form, var);
    return own && !(is_number(own->offset) && value(own->offset).is_integer());
  });
  const Bounds bounds = resolve_assumptions(forms, var);
  return bounds.fails ? std::nullopt : std::optional(bounds.from);
}

std::optional<Simplified> at_upper_limit(const Simplified& antidifference, const std::string& t,
                                         const Expr& high, const std::string& var,
                                         const std::function<Expr(const Expr&, long)>& complete,
                                         const Plan& plan) {
  constexpr long most_backed_off = 3;
  for (long backed_off = 0; backed_off <= most_backed_off; ++backed_off) {
    const Expr limit = high - backed_off;
    // With a parameter below, a negative top is a pole, which a zero beside it would hide.
    std::vector<Expr> assumptions;
    for (const auto& name : antidifference.expr.node().free) {
      if (name != t)
        std::ranges::copy(continuity_in(antidifference.expr, name),
                          std::back_inserter(assumptions));
    }
    std::erase_if(assumptions, [&](const Expr& form) {
      return std::ranges::any_of(form.node().free,
                                 [&](const auto& name) { return name != var && name != t; });
    });
    assumptions.insert(assumptions.end(), antidifference.assumptions.begin(),
                       antidifference.assumptions.end());
    if (antidifference.safe_from() > always)
      assumptions.push_back(symbol(t) - antidifference.safe_from());
    for (auto& assumption : assumptions) assumption = substitute(assumption, t, limit);
    const Expr whole = tidy(complete(substitute(antidifference.expr, t, limit), backed_off), var);
    const bool is_symbolic = high.node().free.size() > (depends_on(high, var) ? 1U : 0U);
    if (is_symbolic)
      std::ranges::copy(continuity_at_integers(whole, var, names_in(high)),
                        std::back_inserter(assumptions));
    const Bounds bounds = resolve_assumptions(assumptions, var);
    if (bounds.fails) continue;
    auto result = unless_pole([&] { return std::optional(simplify(whole, var, plan)); });
    if (!result) continue;
    if (is_symbolic) result->witnesses.push_back(whole);
    result->from = std::max(result->safe_from(), bounds.from);
    result->assumptions.insert(result->assumptions.end(), bounds.open.begin(), bounds.open.end());
    return result;
  }
  return std::nullopt;
}

std::optional<Simplified> by_telescoping(const Expr& original, const std::string& var,
                                         const Plan& plan, bool partial) {
  const Expr range = from_fixed_start(original);
  const auto& a = range.args();
  const auto continuous = continuous_from(range, var);
  if (!continuous) return std::nullopt;
  std::set<std::string> taken = names_in(range);
  taken.insert(var);
  const std::string t = fresh_name("t", taken);
  Plan indefinite = plan.inner();
  indefinite.style.prefer_written = !depends_on(a[0], var);
  indefinite.anchors_symbolic_ranges = true;
  indefinite.closes_constants = false;
  // Unless part of it may stay, the remainder of a definite sum is never shown in these letters.
  if (depends_on(a[0], var)) indefinite.letters = Letters::raw;
  if (partial) indefinite.letters = Letters::minimal;
  if (!partial) indefinite.outer_var = var;
  const auto found = unless_pole([&] {
    return std::optional(simplify(with_args(range, {a[0], a[1], a[2], symbol(t)}), t, indefinite));
  });
  if (!found) return std::nullopt;
  if (!partial && has_definite(found->expr, var)) return std::nullopt;
  Plan afterwards = plan.inner();
  afterwards.closes_sums = false;
  auto result = at_upper_limit(
      *found, t, a[3], var,
      [&](const Expr& value, long backed_off) {
        std::vector<Expr> parts{value};
        for (long i = 0; i < backed_off; ++i) parts.push_back(term_at(range, a[3] - i));
        return is_call(range, "sum") ? add(parts) : multiply(parts);
      },
      afterwards);
  if (result) result->from = std::max(result->from, *continuous);
  return result;
}

Simplified close_definite(const Expr& range, const std::string& var, const Plan& plan) {
  const auto length = linear_form(range.args()[3] - range.args()[2] + 1, var).value();
  if (!value(length.offset).is_integer()) return {range};  // The converter says what is wrong.
  const long nonempty =
      length.slope == 0 ? 0 : -small_integer(floor(value(length.offset) / length.slope));
  if (length.slope < 0) return {is_call(range, "sum") ? 0 : 1, nonempty};
  const bool grows = length.slope > 0;
  if (grows) require_defined(range, var, std::max(nonempty, 0L));
  report_progress("definite sum");
  const bool is_rational = grows && is_call(range, "sum") && has_rational_summand(range, var);
  auto closed = is_rational ? close_rational(range, var, plan) : by_telescoping(range, var, plan);
  if (closed && plan.steps != nullptr) {
    plan.steps->push_back(
        {is_rational ? "Le's reflection and telescoping give" : "The definite sum telescopes:",
         {equation(range, closed->expr)}});
  }
  if (closed || !grows || !is_call(range, "sum")) return closed.value_or(Simplified{range});
  closed = unless_pole([&] { return by_recurrence(range, var, plan); });
  if (closed || range.args()[0].kind() != Expr::Kind::add)
    return closed.value_or(Simplified{range});
  // Some of its terms may still have closed forms.
  Simplified result;
  std::vector<Expr> parts;
  std::vector<Expr> open;
  const auto over = [&](const Expr& f) {
    return sum(f, range.args()[1], range.args()[2], range.args()[3]);
  };
  for (const auto& term : range.args()[0].args()) {
    const Simplified part = is_definite(over(term), var) ? close_definite(over(term), var, plan)
                                                         : Simplified{over(term)};
    result.inherit(part);
    (has_definite(part.expr, var) ? open : parts)
        .push_back(has_definite(part.expr, var) ? term : part.expr);
  }
  if (!open.empty()) parts.push_back(over(add(open)));
  result.expr = add(parts);
  return result;
}

}  // namespace pisigma
