// The expansion of a summand decides whether it converges, and the value is the constant term of
// the partial sums. A product is the limit of its partial products. No value leaves without its
// numerical check.

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/conditions.hpp"
#include "reduce/expression/length.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/infinite/closer.hpp"
#include "reduce/infinite/numerical_check.hpp"
#include "reduce/infinite/ranges.hpp"
#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// What a sum over the poles of a rational series divides by. Its polygammas have no other poles
/// than the series and the terms beside them.
Expr without_rootsums(const Expr& e) {
  const auto roots = as_rootsum(e);
  if (!roots) return map_args(e, without_rootsums);
  const std::function<Expr(const Expr&)> plain = [&](const Expr& part) {
    return is_call(part, fn::polygamma) ? roots->root : map_args(part, plain);
  };
  return plain(roots->body) + roots->polynomial;
}

bool is_better_than_input(const Expr& answer, const Expr& input) {
  const Args left = infinite_parts(answer);
  if (left.empty()) return true;
  if (is_product(input) || std::ranges::any_of(left, is_limit)) return false;
  const auto is_shallower = [&](const Expr& sum) {
    return nesting_depth(sum) < nesting_depth(input);
  };
  return is_limit(input) || std::ranges::all_of(left, is_shallower) ||
         (left.size() == 1 && reading_cost(left[0]) < reading_cost(input));
}

}  // namespace

Form Closer::confirmed(const Identity& identity, const Convergence& convergence, Domain domain,
                       const Domain& given) {
  const auto& [input, answer] = identity;
  for (const auto& condition : convergence.conditions) {
    if (!given.has_relations() || !given.implies(condition)) domain.require(condition);
  }
  if ((domain & given).is_empty())
    refuse(input, "no values of its parameters were found for which it converges");
  const std::string none = fresh_name("n", names_in(input + answer + add(given.relations())));
  const auto with_conditions = [&](const Expr& e) -> std::optional<Domain> {
    Args inverses{without_rootsums(e)};
    for (const auto& divisor : convergence.divisors) inverses.push_back(1 / divisor);
    const auto more = has_parameters(add(inverses))
                          ? where_defined(add(inverses), input, domain & given & Domain{0}, none)
                          : Domain();
    return more ? std::optional(domain & Domain{.bounds = more->bounds, .facts = more->facts})
                : std::nullopt;
  };
  // Polylogarithms at complex points can take a page for a real sum of one line.
  constexpr long longest_complex = 120;
  const auto is_complex = [](const Expr& e) {
    return any_node(e, [](const Expr& part) { return part == symbol("I"); });
  };
  if (!prefers_masters && answer.node().leaves > longest_complex && is_complex(answer) &&
      !is_complex(input)) {
    reasons_[canonical(input, "")] =
        "it converges, and its closed form is too long to read, with functions of complex "
        "arguments; verify can use it";
  } else if (answer != input && (prefers_masters || is_better_than_input(answer, input))) {
    const auto defined = with_conditions(answer);
    if (defined && check_value(identity, *defined & given)) return {answer, *defined};
    reasons_[canonical(input, "")] =
        "the value " + quote(worded(answer)) + " was found, but could not be checked numerically";
  }
  const auto defined = with_conditions(0);
  if (!defined) refuse(input, "no condition was found that keeps its leading coefficients from 0");
  return {input, *defined};
}

Form Closer::series(const Range& range, const Expr& e, const std::string& var,
                    const Domain& given) {
  if (auto found = with_inner_sums_closed(range, var, given)) return std::move(*found);
  Domain domain;
  Periods periods(field_, given);
  Convergence found = convergence(field_, periods, range.term, range.name(), true, e);
  Domain convergent = given;
  for (const auto& condition : found.conditions) convergent.require(condition);
  const Expr input = range.expr();
  const Range partial = range.of(with_exponentials(field_.evaluate, range.term, range.index))
                            .between(range.low, range.index);
  Expr answer = field_.present(periods.constant_of_sum(partial, {}));
  const auto is_logarithm = [&](const Expr& part) {
    return is_call(part, fn::log) && depends_on(part, range.name());
  };
  if (const auto pairs = has_infinity(answer) && any_node(range.term, is_logarithm)
                             ? in_pairs(range)
                             : std::nullopt)
    answer = field_.present(periods.constant_of_sum(*pairs, {}));
  if (const auto doubled = has_infinity(answer) ? with_odd_places(partial) : std::nullopt) {
    const Expr own = field_.present(periods.constant_of_sum(*doubled, {}));
    if (!has_infinity(own)) answer = own;
  }
  domain.require_natural(periods.bounds());
  const auto has_fraction_of_var = [&](const Expr& part) {
    return function_of(part) != nullptr && depends_on(part, var) &&
           !linear_form(part.args().back(), var);
  };
  if (depends_on(input, var) && (has_infinity(answer) || any_node(answer, has_fraction_of_var))) {
    if (const auto solved = unless_unsupported([&] {
                              return by_recurrence(range, var, convergent);
                            }).value_or(std::nullopt))
      std::tie(answer, domain) = std::tie(solved->expr, solved->domain);
  }
  Form result = confirmed({input, answer}, found, domain, given);
  if (result.expr == input && !is_range(e)) result.expr = e;
  return result;
}

Form Closer::product(const Range& range, const Domain& given) {
  // If the factors tend to 1, they may be taken in pairs.
  const auto pairs = in_pairs(range);
  Form factor;
  try {
    if (pairs) factor = limit_of(range.term, range.name(), limit(range.term, range.index), given);
  } catch (const Error& error) {
    // Factors without a limit may still have the product 0.
    if (error.code() != ErrorCode::divergent) throw;
  }
  const Range partial = factor.expr == 1 ? *pairs : range.between(range.low, range.index);
  Form result = limit_of(partial.expr(), range.name(), range.expr(), given);
  result.domain &= factor.domain;
  return result;
}

Form Closer::merged(const Form& form, const std::string& var, const Domain& given) {
  const auto is_series = [](const Expr& e) { return is_sum(e) && is_integer(as_range(e)->low); };
  if (std::ranges::count_if(infinite_parts(form.expr), is_series) < 2) return form;
  auto x = field_.evaluate.value_if_any(form.expr);
  if (!x || !field_.evaluate.assumptions().empty()) return form;
  const Expr index = symbol(fresh_name("k", names_in(form.expr)));
  Args terms;
  for (Variable v : x->variables()) {
    const Expr e = field_.evaluate.definition(v);
    if (!is_infinite(e) || !is_series(e) || x->den().has(v) || degree(*x, v) != 1) continue;
    const Expr c = field_.present(leading_coefficient(*x, v));
    if (has_infinity(c)) continue;
    terms.push_back(c * as_range(e)->at(index + as_range(e)->low));
    x = substitute(*x, v, 0);
  }
  const auto together = unless_unsupported(
      [&] { return (*this)(sum(add(terms), index, 0, infinity()), var, given & form.domain); });
  if (terms.size() < 2 || !together || has_infinity(together->expr)) return form;
  return {field_.present(*x) + together->expr, form.domain & together->domain};
}

Form Closer::limit_of(const Expr& sequence, const std::string& n, const Expr& e,
                      const Domain& given) {
  Periods periods(field_, given);
  Domain domain;
  const Expr normal = is_product(e) ? sequence : periods.in_normal_form(sequence, n, domain);
  const Convergence found = convergence(field_, periods, normal, n, false, e);
  domain.require_natural(periods.bounds());
  // A definite sum has an expansion, and so a numerical limit, only in its normal form.
  const Expr input =
      is_limit(e) ? limit(has_definite(sequence, n) ? normal : sequence, symbol(n)) : e;
  return confirmed({input, field_.present(field_.normalise(found.limit))}, found, domain, given);
}

}  // namespace pisigma
