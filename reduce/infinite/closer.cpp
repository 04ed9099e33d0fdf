// Every range is brought to one from a number up to infinity, with its inner sums closed.
// closer_values.cpp goes on from there.

#include "reduce/infinite/closer.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/conditions.hpp"

#include "reduce/domain/generic_poles.hpp"

#include "reduce/expression/length.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/infinite/ranges.hpp"
#include "reduce/present/tidy.hpp"
#include "reduce/strategies/driver.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

void require_terms(const Range& range) {
  const Expr last = symbol(fresh_name("n", names_in(range.expr())));
  require_defined(range.between(range.low, last).expr(), last.name());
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
  if (const Range plain = without_abs(range, given); plain.term != range.term)
    return whole_range(plain, e, var, given);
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
  const Expr offset = terms_of(tidy_argument(range.low)).back();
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

}  // namespace pisigma
