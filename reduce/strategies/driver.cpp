// From the innermost sum outwards, until every sum is indefinite in the index around it. For each
// sum the strategies are tried in turn, and the cheapest form wins, the sum itself included.

#include "reduce/strategies/driver.hpp"

#include <algorithm>
#include <array>

#include "reduce/domain/first_index.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/present/cost.hpp"
#include "reduce/strategies/upper_limit.hpp"
#include "ringcore/brevity.hpp"

namespace pisigma {
namespace {

constexpr std::array strategies{by_separation, by_symbolic_length,   by_emptiness,
                                by_reflection, by_master_sums_first, by_telescoping,
                                by_recurrence, by_master_sums,       by_terms};

/// About as many as a term of a closed form has.
constexpr long leaves_of_term = 4;

Form close(const Problem& problem) {
  const std::string& var = problem.var;
  // The steps that follow keep clear of poles of their own, so this one is the user's.
  if (problem.is_definite && problem.length.slope > 0) require_defined(problem.expr, var);
  Form best{problem.expr};
  std::optional<Cost> lowest;
  std::string reason;
  for (const auto strategy : strategies) {
    Attempt attempt = strategy(problem);
    if (!attempt.reason.empty()) reason = std::move(attempt.reason);
    if (!attempt.found) continue;
    // Without parameters even a long form is cheap, as that of a convolution is.
    if (problem.is_definite && has_parameters(problem.expr, var))
      spend_terms(attempt.found->expr.node().leaves / leaves_of_term);
    const auto domain = attempt.found->domain.settled(var);
    if (!domain || canonical(attempt.found->expr, var) == canonical(problem.expr, var)) continue;
    if (!lowest) lowest = cost_of_input(problem.expr, var);
    const Cost cost = cost_of(attempt.found->expr, domain->bounds, problem.expr, var);
    if (cost >= *lowest) continue;
    best = {attempt.found->expr, *domain};
    lowest = cost;
    if (cost.open_length == 0) return best;
  }
  if (reason.empty()) return best;
  Journal& journal = *problem.plan.journal;
  journal.last_reason = journal.reasons[Journal::key(problem.expr, var)] = reason;
  return best;
}

Form close_each(const Expr& e, const std::function<Form(const Expr&)>& close) {
  Form result;
  result.expr = map_args(e, [&](const Expr& arg) {
    Form part = close(arg);
    result.domain &= part.domain;
    return std::move(part.expr);
  });
  return result;
}

/// What `work` makes of the range e; or e itself, if that takes more than `max_terms`.
Form if_brief(const Expr& e, const std::string& var, const Plan& plan,
              const std::function<Form()>& work) {
  const Brevity brevity(plan.max_terms);
  if (!brevity.is_outermost()) return work();
  Journal& journal = *plan.journal;
  const Journal::Key key = Journal::key(e, var);
  try {
    if (!journal.too_long.contains(key)) return work();
  } catch (const TooLong&) {
    journal.too_long.insert(key);
  }
  journal.last_reason = journal.reasons[key] =
      "the search stopped: its recurrences and forms have more than " +
      std::to_string(plan.max_terms) + " terms; raise max_terms to search further";
  return {e};
}

}  // namespace

std::optional<Problem> problem_of(const Expr& e, const std::string& var, const Plan& plan) {
  const Range range = *as_range(e);
  const auto length = linear_form(range.length(), var);
  // The converter says what is wrong with the others.
  if (!length || (is_number(length->offset) && !is_integer(length->offset))) return std::nullopt;
  return Problem{e, range, *length, is_definite(e, var), var, plan};
}

Form close_outermost(const Expr& e, const std::string& var, const Plan& plan) {
  if (!is_range(e))
    return close_each(e, [&](const Expr& arg) { return close_outermost(arg, var, plan); });
  const auto problem = problem_of(e, var, plan);
  return problem ? close(*problem) : Form{e};
}

Form close_inside(const Expr& e, const std::string& var, const Plan& plan) {
  const Range range = *as_range(e);
  if (!any_node(range.term, is_range)) return {e};
  Plan inside = plan.inner();
  inside.anchors_symbolic_ranges = true;
  inside.style.basis = plan.style.basis;
  const Form body = close_sums(range.term, range.name(), inside);
  if (body.expr == range.term) return {e};
  const auto own = body.domain.settled(range.name());
  // var was a generic parameter for the inner sums.
  const auto continuous = continuous_from(range, var);
  if (!own || !continuous) return {e};
  long from = own->safe_from();
  const auto low = is_number(range.low) ? value(range.low).to_long() : std::nullopt;
  if (from > always)
    from = first_valid_index({range.term, body.expr}, range.name(), from,
                             std::min(from, low.value_or(0)));
  const bool has_head = low && *low < from;
  const Range closed = range.of(body.expr).between(has_head ? from : range.low, range.high);
  Form result{closed.expr(), {.from = *continuous, .shortcuts = own->shortcuts}};
  for (const auto& bound : own->bounds) result.domain.require_natural({least_over(bound, closed)});
  for (const auto& witness : own->witnesses)
    result.domain.witnesses.push_back(sum(witness, closed.index, closed.low, closed.high));
  if (has_head) {
    // The first terms stay as they are.
    result.expr = range.join({range.between(range.low, from - 1).expr(), result.expr});
    result.domain.require_natural({range.high - (from - 1)});
  } else if (from > always) {
    result.domain.require_natural({range.low - from});
  }
  // The closed form of an inner sum may have a pole in the range that the sum itself lacks.
  const GenericPoles poles = generic_poles(result.expr + add(result.domain.witnesses), var);
  result.domain.start_at(poles.safe_from);
  return poles.endless || !result.domain.settled(var) ? Form{e} : result;
}

Form close_sums(const Expr& e, const std::string& var, const Plan& plan) {
  const auto range = as_range(e);
  if (!range) return close_each(e, [&](const Expr& arg) { return close_sums(arg, var, plan); });
  const auto length = is_definite(e, var) ? linear_form(range->length(), var) : std::nullopt;
  if (length && length->slope == 0 && is_integer(length->offset) &&
      value(length->offset).num() <= few_terms) {
    return close_sums(written_out(*range, small_integer(value(length->offset))), var, plan);
  }
  // Nothing is searched for these, and an input may have thousands.
  if (!has_definite(e, var) && !any_node(range->term, is_range) && !has_parameters(range->length()))
    return close_outermost(e, var, plan);
  Form inside{e};
  Form result = if_brief(e, var, plan, [&] {
    inside = close_inside(e, var, plan);
    // Each part of a new summand goes through several shifts.
    if (inside.expr != e) spend_terms(leaves_of_term * inside.expr.node().leaves);
    return close_outermost(inside.expr, var, plan);
  });
  if (result.expr == e) return result;
  result.domain &= inside.domain;
  return result;
}

}  // namespace pisigma
