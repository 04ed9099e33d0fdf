#include "reduce/strategies/telescoping.hpp"

#include "reduce/check/claim.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/present/tidy.hpp"
#include "reduce/strategies/le.hpp"
#include "reduce/strategies/simplify.hpp"
#include "reduce/strategies/upper_limit.hpp"

namespace pisigma {
namespace {

/// A fixed range is added up term by term, unless it is longer than this.
constexpr long many_terms = 2000;

bool is_long(const Range& range) {
  const auto length = linear_form(range.length(), "_");
  return length && is_integer(length->offset) && value(length->offset).num() > many_terms;
}

}  // namespace

Attempt telescoped(const Range& original, const std::string& var, const Plan& plan, bool partial) {
  const Range range = from_fixed_start(original);
  const auto continuous = continuous_from(range, var);
  if (!continuous) return {.reason = "the search stopped: " + discontinuity_in(var)};
  const std::string t = free_limit(range, var);
  const Expr indefinite = range.between(range.low, symbol(t)).expr();
  if (generic_poles(indefinite, t).endless)
    return {.reason = "the search stopped: its term has a pole beyond the upper limit"};
  const bool has_var = depends_on(range.term, var);
  Plan in_limit = plan.inner();
  in_limit.style.prefer_written = !has_var;
  in_limit.anchors_symbolic_ranges = true;
  in_limit.closes_constants = false;
  // Unless part of it may stay, the remainder of a definite sum is never shown in these letters.
  if (has_var) in_limit.letters = Letters::raw;
  if (partial) in_limit.letters = Letters::minimal;
  if (!partial) in_limit.outer_var = var;
  const Form found = simplify(indefinite, t, in_limit);
  if (!partial && has_definite(found.expr, var))
    return {.reason = "the search stopped: it does not telescope, and no other method applies"};
  Plan afterwards = plan.inner();
  afterwards.closes_sums = false;
  const auto complete = [&](const Expr& value, long backed_off) {
    std::vector<Expr> parts{value};
    for (long i = 0; i < backed_off; ++i) parts.push_back(range.at(range.high - i));
    return range.join(parts);
  };
  auto result = at_upper_limit(found, t, range.high, var, complete, afterwards);
  if (!result)
    return {.reason = "the search stopped: its antidifference has a pole at the upper limit"};
  result->domain.start_at(*continuous);
  if (is_long(range) &&
      promise({.var = t, .identities = {{indefinite, found.expr}}, .domain = found.domain})) {
    result->domain.shortcuts.emplace(original.expr(), result->expr);
  }
  return {result};
}

Attempt by_telescoping(const Problem& problem) {
  const auto& [expr, range, length, is_definite, var, plan] = problem;
  if (!is_definite) {
    Attempt attempt =
        !depends_on(expr, var) && is_long(range) ? telescoped(range, var, plan, false) : Attempt();
    return attempt.found && !any_node(attempt.found->expr, is_range) ? attempt : Attempt();
  }
  if (problem.has_symbolic_length() ||
      (problem.is_growing_sum() && has_rational_summand(range, var)))
    return {};
  report_progress("definite sum");
  Attempt attempt = telescoped(range, var, plan, false);
  if (attempt.found)
    plan.explain("The definite sum telescopes:", {equation(expr, attempt.found->expr)});
  return attempt;
}

}  // namespace pisigma
