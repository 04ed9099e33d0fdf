#include "reduce/strategies/symbolic_limits.hpp"

#include <algorithm>

#include "reduce/domain/continuity.hpp"
#include "reduce/domain/first_index.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/present/tidy.hpp"
#include "reduce/strategies/simplify.hpp"
#include "reduce/strategies/telescoping.hpp"

namespace pisigma {
namespace {

/// The same domain for a context with another variable, where `name` is a parameter with a bound.
std::optional<Domain> as_parameter(const Form& found, const Expr& input, const std::string& name) {
  auto domain = found.domain.settled(name);
  if (!domain) return domain;
  if (const long from = domain->safe_from(); from > always) {
    domain->require_natural(
        {symbol(name) - first_valid_index({input, found.expr}, name, from, std::min(from, -1L))});
  }
  domain->from = always;
  domain->poles.clear();
  return domain;
}

/// What was binomial(t + m, t) in the length t comes back as binomial(n, n - m), for binomial(n,
/// m).
Expr mirrored(const Expr& e, const std::string& var, Domain& domain) {
  if (is_binder(e)) return e;
  const auto mirror = field_of(e, &Function::mirror);
  if (mirror == nullptr)
    return map_args(e, [&](const Expr& arg) { return mirrored(arg, var, domain); });
  const Expr other = tidy_arguments(with_args(e, mirror(e.args())));
  const Args needed = continuity(e, var);
  if (needed.empty() || other.node().leaves >= e.node().leaves) return e;
  domain.require_natural(needed);
  return other;
}

Attempt without_room() {
  return {.reason =
              "the search stopped: what holds for generic parameters fails at most integers in the "
              "limits"};
}

}  // namespace

std::optional<Expr> common_offset(const Expr& e, const std::string& var) {
  std::set<Expr> offsets;
  const std::function<void(const Expr&)> collect = [&](const Expr& part) {
    if (!depends_on(part, var)) return;
    const auto range =
        field_of(part, &Function::is_analytic) ? std::nullopt : underlying_range(part);
    if (!range) return void(std::ranges::for_each(part.args(), collect));
    const auto form = linear_form(range->length(), var);
    std::vector<Expr> terms =
        form && form->slope == 1 ? terms_of(form->offset) : std::vector<Expr>();
    std::erase_if(terms, is_number);
    offsets.insert(add(terms));
  };
  if (has_parameters(e, var)) collect(e);
  if (offsets.size() != 1 || is_number(*offsets.begin())) return std::nullopt;
  return *offsets.begin();
}

std::optional<Simplified> in_length(const Expr& e, const std::string& var, const Expr& offset,
                                    Plan plan) {
  const std::function<Expr(const Expr&)> restart = [&](const Expr& part) {
    const auto range = as_range(part);
    return range ? from_fixed_start(*range).expr() : map_args(part, restart);
  };
  const Expr moved = tidy_arguments(restart(substitute(e, var, symbol(var) - offset)));
  // Outside the limits the offset is generic, which can make a pole that integers lack.
  if (has_definite(moved, var) && generic_poles(moved, var).endless) return std::nullopt;
  plan.anchors_symbolic_ranges = true;
  plan.steps = nullptr;
  plan.constraints.clear();  // Their indices would count from the lower limit.
  Simplified found = simplify(moved, var, plan);
  auto domain = as_parameter(found, moved, var);
  if (!domain) return std::nullopt;
  // What was proved for generic parameters is wanted at integers.
  domain->require_natural(continuity(moved + found.expr, var, names_in(offset)));
  const auto back = [&](const Expr& part) {
    return tidy(substitute(part, var, symbol(var) + offset), var);
  };
  domain->transform(back);
  const Expr result = collected(mirrored(back(found.expr), var, *domain));
  // The offset is an integer, so it cannot approach a pole that a later step cancels.
  domain->witnesses.push_back(result);
  // A divisor such as n - 1 had the offset in it, and so passed for generic.
  const GenericPoles poles = generic_poles(result, var);
  domain->start_at(poles.safe_from);
  if (poles.endless) return std::nullopt;
  static_cast<Form&>(found) = {result, *domain};
  return found;
}

Attempt by_symbolic_length(const Problem& problem) {
  const std::string& var = problem.var;
  const Plan& plan = problem.plan;
  const bool moves = depends_on(problem.expr, var);
  if (!problem.has_symbolic_length() ||
      (!problem.is_definite && moves && plan.anchors_symbolic_ranges))
    return {};
  const Expr length = problem.range.length();
  std::vector<std::string> names = length.node().free;
  std::erase_if(names, [&](const std::string& name) {
    const auto form = linear_form(length, name);
    return !form || form->slope < 1 || (form->slope > 1 && !is_number(form->offset));
  });
  Attempt attempt;
  if (names.empty()) {
    attempt = telescoped(problem.range, var, plan, false);
  } else {
    const std::string name = std::ranges::count(names, var) > 0 ? var : names[0];
    if (generic_poles(problem.expr, name).endless)
      return {.reason = "the search stopped: it has a pole for all large " + name};
    plan.journal->last_reason.clear();
    const Simplified found = simplify(problem.expr, name, plan.inner());
    auto domain = as_parameter(found, problem.expr, name);
    if (!domain) return without_room();
    // A pole may yet cancel, but a name in a limit cannot approach it continuously.
    if (moves) domain->witnesses.push_back(found.expr);
    std::string reason = plan.journal->last_reason;
    if (reason.empty())
      reason = found.caveat.empty() && any_node(found.expr, is_sum)
                   ? "no closed form exists as a sequence in " + name
                   : "the search stopped: no simpler form was found";
    attempt = {Form{found.expr, *domain}, reason};
  }
  if (!attempt.found) return attempt;
  if (generic_poles(attempt.found->expr, var).endless) return without_room();
  attempt.found->domain.require_natural(continuity(problem.expr + attempt.found->expr, "_", {var}));
  return attempt;
}

}  // namespace pisigma
