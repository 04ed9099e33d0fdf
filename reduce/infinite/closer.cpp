// Every range is first brought to one from a number up to infinity. The expansion of the summand
// decides whether it converges, and the value is the constant term of the partial sums. A product
// is the limit of its partial products.

#include "reduce/infinite/closer.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/conditions.hpp"

#include "reduce/domain/generic_poles.hpp"

#include "reduce/expression/length.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/infinite/numerical_check.hpp"
#include "reduce/infinite/ranges.hpp"
#include "reduce/present/tidy.hpp"
#include "reduce/strategies/driver.hpp"
#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

void require_terms(const Range& range) {
  const Expr last = symbol(fresh_name("n", names_in(range.expr())));
  require_defined(range.between(range.low, last).expr(), last.name());
}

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

/// For such a term the conditions of convergence are exact.
bool is_rational_times_power(const Range& range) {
  long others = 0;
  for (const auto& factor : factors_of(range.term)) {
    const auto power = as_power(factor);
    if (!is_rational_in(factor, range.name()))
      others += power && !depends_on(power->base, range.name()) ? 1 : 2;
  }
  return others == 1 && !range.is_product;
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

Args infinite_parts(const Expr& e) {
  if (is_infinite(e)) return {e};
  Args all;
  for (const auto& arg : e.args()) {
    for (const auto& part : infinite_parts(arg)) {
      if (std::ranges::count(all, part) == 0) all.push_back(part);
    }
  }
  return all;
}

std::string Closer::reason_for(const Expr& open) const {
  if (const auto found = reasons_.find(canonical(open, "")); found != reasons_.end())
    return found->second;
  const std::string reason =
      "it converges, but is of no kind whose value is known, or needs a constant that has no "
      "name; ";
  if (open.node().free.empty())
    return reason + "evaluate with digits, or conjecture, may take it further";
  return reason + "if a name in it is an integer, giving that as var may take it further";
}

Form Closer::operator()(const Expr& e, const std::string& var, const Domain& given) {
  if (!has_infinity(e)) return {e};
  if (is_infinity(e)) static_cast<void>(field_.evaluate(e));
  field_.constants.integers.merge(given.integers());
  if (is_limit(e)) {
    if (!is_infinity(e.args().back())) refuse(e, "only limits at infinity are taken");
    const Range own = with_fresh_index({e.args().front(), e.args()[bound_place], 0, 0}, given);
    // Only large values of the index count, so its lower bounds hold.
    constexpr long large = 1000;
    const Domain late = with_index(given, own.index, large);
    Form body = (*this)(own.term, own.name(), late);
    std::erase_if(body.domain.bounds,
                  [&](const Expr& bound) { return late.implies(is_natural(bound)); });
    if (depends_on(add(body.domain.relations()), own.name()))
      refuse(e, "a sum in it converges only for some values of its index");
    body.domain &= continuous_from_some_index(body.expr, own.index, given);
    Form result = limit_of(body.expr, own.name(), e, given & body.domain);
    result.domain &= body.domain;
    return result;
  }
  if (is_range(e) || is_infinite(e)) {
    const Range range = with_fresh_index(*underlying_range(e), given);
    if (is_infinite(e) && has_infinity(range.low)) return whole_range(range, e, var, given);
    const auto length = is_infinite(e) ? std::nullopt : linear_form(range.length(), range.name());
    if (length && is_integer(length->offset) && value(length->offset).num() <= few_terms)
      return (*this)(written_out(range, small_integer(value(length->offset))), var, given);
    if (has_infinity(range.term)) return nested(range, var, given);
    if (is_infinite(e)) return whole_range(range, e, var, given);
  }
  Form result;
  result.expr = map_args(e, [&](const Expr& arg) {
    Form part = (*this)(arg, var, given);
    result.domain &= part.domain;
    return std::move(part.expr);
  });
  return result;
}

/// Terms that are not negative may be summed in either order, by Tonelli's theorem.
Form Closer::nested(const Range& range, const std::string& var, const Domain& given) {
  const auto inner = as_range(range.term);
  const bool is_quadrant = !range.is_product && is_infinity(range.high) && inner &&
                           !inner->is_product && is_infinity(inner->high) &&
                           is_integer(range.low) && is_integer(inner->low) &&
                           inner->name() != range.name();
  if (!is_quadrant ||
      !is_never_negative(inner->term, with_index(with_index(given, range.index, range.low),
                                                 inner->index, inner->low)))
    return inside(range, var, given);
  std::optional<Form> convergent;
  for (const Range& own : {range, inner->of(range.of(inner->term).expr())}) {
    const auto found = unless_unsupported([&] { return inside(own, var, given); });
    if (found && !has_infinity(found->expr)) return *found;
    if (found && !convergent) convergent = found;
  }
  if (!convergent) return inside(range, var, given);
  return {prefers_masters ? convergent->expr : shortest({convergent->expr, range.expr()}),
          convergent->domain};
}

/// The first few terms are taken apart, if the value of the inner sums holds only after them.
Form Closer::inside(const Range& range, const std::string& var, const Domain& given) {
  Form body = (*this)(range.term, range.name(), with_index(given, range.index, range.low));
  Form result;
  Args inner;
  for (const auto& fact : body.domain.relations()) {
    if (!depends_on(fact, range.name())) result.domain.require(fact);
    if (depends_on(fact, range.name())) inner.push_back(fact);
  }
  Args parts;
  Range rest = range.of(body.expr);
  const auto holds = [&](const Expr& fact) {
    return with_index(given & result.domain, range.index, rest.low).implies(fact);
  };
  for (; !std::ranges::all_of(inner, holds); rest.low = rest.low + 1) {
    if (std::ssize(parts) == few_terms)
      refuse(range.expr(), "no value of its terms was found that holds all through its range");
    const Form first = (*this)(range.at(rest.low), var, given);
    parts.push_back(first.expr);
    result.domain &= first.domain;
    if (!has_infinity(range.high)) result.domain.require_natural({range.high - rest.low});
  }
  const Form others = has_infinity(range.high)
                          ? whole_range(rest, rest.expr(), var, given & result.domain)
                          : Form{rest.expr()};
  parts.push_back(others.expr);
  return {range.join(parts), result.domain & others.domain};
}

Form Closer::whole_range(const Range& range, const Expr& e, const std::string& var,
                         const Domain& given) {
  const bool is_open_below = range.low == -infinity();
  if ((!is_open_below && has_infinity(range.low)) ||
      (!is_infinity(range.high) && has_infinity(range.high)))
    refuse(e, "a range runs from -infinity or an integer up to an integer or infinity");
  if (is_open_below) {
    const auto close = [&](const Range& part) { return (*this)(part.expr(), var, given); };
    const Range mirrored = range.of(tidy_arguments(range.at(-range.index)));
    if (!is_infinity(range.high)) return close(mirrored.between(-range.high, infinity()));
    // Each half must converge. Together they may have a value that neither has.
    const Form left = close(mirrored.between(1, infinity()));
    const Form right = close(range.between(0, infinity()));
    Form both{range.join({left.expr, right.expr}), left.domain & right.domain};
    if ((both.domain & given).is_empty()) {
      if (!is_rational_times_power(range))
        refuse(e, "no values of its parameters were found for which both of its halves converge");
      fail(ErrorCode::divergent,
           quote(e) +
               " diverges: its terms grow in one direction unless they stay away from 0 in both");
    }
    const auto is_one_sided = [](const Expr& part) {
      return is_infinite(part) || is_call(part, fn::polygamma);
    };
    if (!any_node(both.expr, is_one_sided)) return both;
    const Form pairs =
        close(range.of(range.join({range.term, mirrored.term})).between(1, infinity()));
    return {has_infinity(pairs.expr) ? e : range.join({range.at(0), pairs.expr}),
            both.domain & pairs.domain};
  }
  if (!range.low.node().free.empty()) return tail(range, e, var, given);
  if (!is_integer(range.low)) {
    const Fraction low = field_.value(range.low);
    if (!low.is_integer()) refuse(e, "its limits must be integers");
    return whole_range(range.between(number(low), range.high), e, var, given);
  }
  for (const auto& part : infinite_parts(range.term)) {
    if (depends_on(part, range.name()))
      refuse(e, "its part " + quote(part) + " has no closed form, so its convergence is not known");
  }
  if (const auto cut = support_of(range, given)) return (*this)(cut->expr(), var, given);
  if (!has_infinity(range.term)) require_terms(range);
  const Domain continuous = continuous_on(range, given);
  Form result = range.is_product ? product(range, given & continuous)
                                 : series(range, e, var, given & continuous);
  result.domain &= continuous;
  return result;
}

/// From a symbolic index on: the whole less its start, or else with the index moved.
Form Closer::tail(const Range& range, const Expr& e, const std::string& var, const Domain& given) {
  const auto is_in_term = [&](const std::string& name) { return depends_on(range.term, name); };
  const GenericPoles poles =
      generic_poles(range.is_product ? range.term + 1 / range.term : range.term, range.name());
  const auto falls = [&](const std::string& name) {
    const auto line = linear_form(range.low, name);
    return !line || line->slope < 0;
  };
  const bool is_moved = std::ranges::any_of(range.low.node().free, is_in_term) || poles.endless ||
                        std::ranges::any_of(range.low.node().free, falls);
  const Expr offset = terms_of(tidy_arguments(fn::exp({range.low})).args().front()).back();
  const long first =
      std::max({poles.safe_from, 0L, is_integer(offset) ? small_integer(value(offset)) : 0});
  const Range from_zero =
      from_fixed_start(range.between(range.low, range.low)).between(0, infinity());
  Form result = whole_range(is_moved ? from_zero : range.between(first, infinity()), e, var, given);
  if (has_infinity(result.expr)) return {e, result.domain};
  if (is_moved) return result;
  const Expr start = range.between(first, range.low - 1).expr();
  result.domain.require_natural({range.low - first});
  result.expr = range.is_product ? result.expr / start : result.expr - start;
  // Before the range begins, a parameter may put a pole that the input lacks.
  const auto more = where_defined(result.expr, range.expr(), result.domain & given & Domain{0},
                                  fresh_name("n", names_in(e)));
  if (!more) return whole_range(from_zero, e, var, given);
  return {result.expr, result.domain & Domain{.bounds = more->bounds, .facts = more->facts}};
}

Form Closer::confirmed(const Identity& identity, const Expr& poles, const Convergence& convergence,
                       Domain domain, const Domain& given) {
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
                          ? where_defined(add(inverses), poles, domain & given & Domain{0}, none)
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
        "arguments; verify and evaluate can use it";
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

/// Inner sums that are definite get their closed forms as in a finite sum.
std::optional<Form> Closer::with_inner_sums_closed(const Range& range, const std::string& var,
                                                   const Domain& given) {
  if (!has_definite(range.term, range.name()) || has_infinity(range.term)) return std::nullopt;
  const std::string last = fresh_name("n", names_in(range.expr() + add(given.relations())));
  const Expr partial = range.between(range.low, symbol(last)).expr();
  const Form closed = close_inside(partial, last, Plan());
  const auto is_open = [&](const Expr& part) {
    return is_range(part) && depends_on(part, last) &&
           (is_definite(part, last) || has_definite(as_range(part)->term, bound_name(part)));
  };
  const auto defined =
      any_node(closed.expr, is_open)
          ? std::nullopt
          : where_defined(closed.expr, partial, given & closed.domain & Domain{few_terms}, last);
  if (!defined || depends_on(add(defined->relations()), last)) return std::nullopt;
  Domain domain{.bounds = closed.domain.bounds, .facts = defined->facts};
  domain.require_natural(defined->bounds);
  std::erase_if(domain.bounds, [&](const Expr& bound) {
    return linear_form(bound, last).value_or(LinearForm()).slope > 0;
  });
  if (depends_on(add(domain.bounds), last)) return std::nullopt;
  Form result = (*this)(substitute(closed.expr, last, infinity()), var, given & domain);
  result.domain &= domain;
  return result;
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
  Form result = confirmed({input, answer}, input, found, domain, given);
  if (result.expr == input && !is_range(e)) result.expr = e;
  return result;
}

Form Closer::product(const Range& range, const Domain& given) {
  // If the factors tend to 1, they may be taken in pairs.
  const auto pairs = in_pairs(range);
  const Form factor =
      pairs ? limit_of(range.term, range.name(), limit(range.term, range.index), given) : Form();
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
  return confirmed({input, field_.present(field_.normalise(found.limit))}, input, found, domain,
                   given);
}

}  // namespace pisigma
