#include "reduce/strategies/upper_limit.hpp"

#include <algorithm>

#include "reduce/domain/continuity.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/present/tidy.hpp"
#include "reduce/strategies/simplify.hpp"
#include "ringcore/brevity.hpp"

namespace pisigma {
namespace {

/// A form with other names is no integer for generic values of those.
Args only_in(Args forms, const std::set<std::string>& names) {
  std::erase_if(forms,
                [&](const Expr& form) { return !std::ranges::includes(names, form.node().free); });
  return forms;
}

/// The forms in var and t that must be at least 0.
Args bounds_of(const Form& antidifference, const std::string& t, const std::string& var) {
  Args bounds;
  // With a parameter below, a negative top is a pole, which a zero beside it would hide.
  for (const auto& name : antidifference.expr.node().free) {
    if (name != t)
      std::ranges::copy(only_in(continuity_in(antidifference.expr, name, {var, t}), {var, t}),
                        std::back_inserter(bounds));
  }
  std::ranges::copy(antidifference.domain.bounds, std::back_inserter(bounds));
  if (const long from = antidifference.domain.safe_from(); from > always)
    bounds.push_back(symbol(t) - from);
  return bounds;
}

}  // namespace

std::optional<long> continuous_from(const Range& range, const std::string& var) {
  const auto domain =
      Domain{.bounds = only_in(continuity_in(range.expr(), var, {var}), {var})}.settled(var);
  return domain ? std::optional(domain->from) : std::nullopt;
}

std::string discontinuity_in(const std::string& var) {
  return "it has a binomial with a negative top and " + var +
         " below, which is not continuous in " + var;
}

std::string free_limit(const Range& range, const std::string& var) {
  return fresh_name("t", names_in(range.expr() + symbol(var)));
}

std::optional<Form> at_upper_limit(const Form& antidifference, const std::string& t,
                                   const Expr& high, const std::string& var,
                                   const std::function<Expr(const Expr&, long)>& complete,
                                   const Plan& plan) {
  const auto for_any = [&](long /*backed_off*/) { return std::optional(antidifference); };
  return at_upper_limit(for_any, t, high, var, complete, plan);
}

std::optional<Form> at_upper_limit(
    const std::function<std::optional<Form>(long backed_off)>& for_limit, const std::string& t,
    const Expr& high, const std::string& var,
    const std::function<Expr(const Expr&, long)>& complete, const Plan& plan) {
  constexpr long most_backed_off = 3;
  for (long backed_off = 0; backed_off <= most_backed_off; ++backed_off) {
    const Expr limit = high - backed_off;
    const auto antidifference = for_limit(backed_off);
    if (!antidifference) continue;
    const Expr whole = tidy(complete(substitute(antidifference->expr, t, limit), backed_off), var);
    Domain needed{.bounds = bounds_of(*antidifference, t, var)};
    needed.transform([&](const Expr& form) { return substitute(form, t, limit); });
    if (has_parameters(high, var)) {
      needed.require_natural(continuity(whole, var, names_in(high)));
      needed.witnesses.push_back(whole);
    }
    const auto domain = needed.settled(var);
    if (!domain || generic_poles(whole, var).endless) continue;
    spend_terms(whole.node().leaves / 4);
    Form result = simplify(whole, var, plan);
    result.domain.start_at(result.domain.safe_from());
    result.domain &= *domain;
    return result;
  }
  return std::nullopt;
}

}  // namespace pisigma
