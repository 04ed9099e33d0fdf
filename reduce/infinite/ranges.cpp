#include "reduce/infinite/ranges.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/continuity.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/domain/support.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

bool alternates(const Expr& part, const Range& range) {
  const auto power = as_power(part);
  return power && power->base == -1 && depends_on(part, range.name());
}

/// The arguments of gamma in the term, as far as they are linear in the index.
std::vector<LinearForm> gamma_arguments(const Range& range) {
  std::vector<LinearForm> all;
  visit(range.term, [&](const Expr& part) {
    const auto quotient = depends_on(part, range.name()) ? as_gamma_quotient(part) : std::nullopt;
    if (!quotient || quotient->base) return;
    for (const auto& [x, times] : quotient->arguments) {
      if (const auto line = has_infinity(x) ? std::nullopt : linear_form(x, range.name()))
        all.push_back(*line);
    }
  });
  return all;
}

/// An inner sum takes its steps only while its length is not negative.
Args lengths_in(const Range& range) {
  Args all;
  visit(range.term, [&](const Expr& part) {
    const auto inner = field_of(part, &Function::is_analytic) || is_infinite(part)
                           ? std::nullopt
                           : underlying_range(part);
    if (!inner || !depends_on(inner->length(), range.name())) return;
    const Expr length = tidy_argument(inner->length());
    const auto is_outer = [&](const std::string& name) {
      return name == range.name() || depends_on(range.term, name);
    };
    if (length.node().free.size() > 1 && std::ranges::all_of(length.node().free, is_outer))
      all.push_back(least_over(length, range));
  });
  return all;
}

}  // namespace

Domain with_index(Domain domain, const Expr& index, const Expr& low) {
  domain.require(fn::integer({index}));
  if (!has_infinity(low)) domain.require_natural({index - low});
  return domain;
}

Range with_fresh_index(const Range& range, const Domain& given) {
  std::set<std::string> taken = names_in(add(given.relations()) + range.low + range.high);
  if (!taken.contains(range.name())) return range;
  taken.merge(names_in(range.term));
  const Expr index = symbol(fresh_name(range.name(), taken));
  return {range.at(index), index, range.low, range.high, range.is_product};
}

std::optional<Range> support_of(const Range& range, const Domain& given) {
  if (range.is_product || !has_parameters(range.term, range.name())) return std::nullopt;
  const Domain inside = with_index(given, range.index, range.low);
  const auto vanishes_where = [&](const Expr& bound) {
    return vanishes_on(range.term, inside & Domain{.bounds = {bound}}, range.name());
  };
  if (vanishes_where(0)) return range.between(range.low, range.low - 1);
  for (const auto& [slope, offset] : gamma_arguments(range)) {
    if (is_number(offset)) continue;
    const Expr edge = tidy_arguments(slope < 0 ? offset - 1 : slope == 0 ? -offset : 1 - offset);
    if (slope <= 0 && vanishes_where(range.index - edge - 1)) return range.between(range.low, edge);
    const bool is_later = slope == 1 && given.implies(is_natural(edge - range.low));
    // The index moves along, so that the range still begins at a number.
    if (is_later && vanishes_where(edge - 1 - range.index))
      return range.of(tidy_arguments(range.at(range.index + edge))).between(0, range.high);
  }
  return std::nullopt;
}

Domain continuous_on(const Range& range, const Domain& given) {
  const std::string last = fresh_name("n", names_in(range.expr() + add(given.relations())));
  const Range partial = range.between(range.low, symbol(last));
  Args bounds = continuity(partial.expr(), last, given.integers());
  std::ranges::copy(lengths_in(partial), std::back_inserter(bounds));
  Domain domain;
  for (const auto& bound : bounds) {
    const auto line = linear_form(bound, last);
    if (line && (line->slope > 0 || (line->slope == 0 && given.implies(is_natural(bound)))))
      continue;
    const auto falls = [&](const std::string& name) {
      return given.integers().contains(name) &&
             linear_form(bound, name).value_or(LinearForm{-1, 0}).slope < 0;
    };
    if (!line || line->slope < 0 || is_number(line->offset) ||
        std::ranges::all_of(line->offset.node().free, falls))
      refuse(range.term,
             "at integer parameters its value jumps, where the top of a binomial or the length of "
             "a sum falls below 0; split its range there");
    domain.require_natural({line->offset});
  }
  return domain;
}

Domain continuous_from_some_index(const Expr& sequence, const Expr& n, const Domain& given) {
  constexpr long large = 1'000'000;
  return continuous_on({sequence, n, large, infinity()}, given);
}

bool is_never_negative(const Expr& e, const Domain& domain) {
  const auto all = [&](const Args& parts) {
    return std::ranges::all_of(parts,
                               [&](const Expr& part) { return is_never_negative(part, domain); });
  };
  if (const auto power = as_power(e))
    return all({power->base}) && !any_node(power->exponent, [](const Expr& part) {
             return part.kind() == Expr::Kind::call || part == symbol("I");
           });
  const bool keeps_sign = e.kind() == Expr::Kind::add || e.kind() == Expr::Kind::multiply ||
                          is_call(e, fn::harmonic) ||
                          (field_of(e, &Function::reciprocal_value) != nullptr && !is_q_product(e));
  return (keeps_sign && all(e.args())) ||
         (is_rational_expression(e) &&
          !any_node(e, [](const Expr& part) { return part == symbol("I"); }) &&
          domain.implies(is_natural(e)) && std::ranges::includes(domain.integers(), e.node().free));
}

std::optional<Range> in_pairs(const Range& range) {
  if (!any_node(range.term, [&](const Expr& part) { return alternates(part, range); }))
    return std::nullopt;
  const std::function<Expr(const Expr&)> signs = [&](const Expr& part) {
    const auto line = alternates(part, range) ? linear_form(as_power(part)->exponent, range.name())
                                              : std::nullopt;
    return line && line->slope % 2 == 0 ? pow(-1, line->offset) : map_args(part, signs);
  };
  const Expr even = 2 * range.index + range.low;
  return range.of(signs(range.join({range.at(even), range.at(even + 1)}))).between(0, range.index);
}

std::optional<Range> with_odd_places(const Range& range) {
  const auto lines = gamma_arguments(range);
  const auto is_even = [](const LinearForm& line) { return line.slope % 2 == 0; };
  if (lines.empty() || !std::ranges::all_of(lines, is_even) || any_node(range.term, is_any_sum))
    return std::nullopt;
  const Expr term = tidy_arguments(range.at(range.index / 2));
  const Range doubled =
      range.of((1 + pow(-1, range.index)) * term / 2).between(2 * range.low, range.high);
  const GenericPoles poles = generic_poles(term, range.name());
  return poles.endless || (poles.safe_from - value(doubled.low)).sign() > 0
             ? std::nullopt
             : std::optional(doubled);
}

Range without_abs(const Range& range, const Domain& given) {
  const Domain inside = with_index(given, range.index, range.low);
  const auto is_whole = [&](const Expr& x) {
    const auto line = depends_on(x, range.name()) && is_rational_expression(x)
                          ? linear_form(x, range.name())
                          : std::nullopt;
    return line && is_integer(line->offset);
  };
  const std::function<Expr(const Expr&)> plain = [&](const Expr& e) {
    if (is_binder(e)) return e;
    Expr own = map_args(e, plain);
    if (is_call(own, fn::principal_power) && is_whole(own.args().back()))
      return pow(own.args().front(), own.args().back());
    for (const long sign : {1, -1}) {
      const bool is_abs = is_call(own, fn::abs) && is_whole(own.args().front());
      if (is_abs && inside.implies(is_natural(sign * own.args().front())))
        return sign * own.args().front();
    }
    return own;
  };
  return range.of(plain(range.term));
}

Expr with_exponentials(Evaluator& evaluate, const Expr& e, const Expr& index) {
  const auto form = field_of(e, &Function::exponential_form);
  if (!depends_on(e, index.name()) || is_binder(e)) return e;
  if (form == nullptr || e.args().size() != 1 || !is_rational_in(e.args().front(), index.name()))
    return map_args(e, [&](const Expr& arg) { return with_exponentials(evaluate, arg, index); });
  Variable k = evaluate.constants().parameter_variable(index);
  bool is_plain = true;
  const std::function<Expr(const Expr&)> powers = [&](const Expr& part) {
    is_plain = is_plain && !is_call(part, fn::log);
    if (!is_call(part, fn::exp)) return map_args(part, powers);
    const Fraction x = evaluate(part.args().front());
    const Coefficients c = x.den().has(k) ? Coefficients() : coefficients(x, k);
    const Fraction base = c.size() == 2 ? fn::exp.value(evaluate, {c[1]}) : 0;
    is_plain = is_plain && c.size() == 2 && (!base.has(is_opaque) || !over_i(evaluate, c[1]));
    return is_plain ? evaluate.written(fn::exp.value(evaluate, {c[0]})) *
                          pow(evaluate.written(base), index)
                    : part;
  };
  const Expr result = powers(form(e.args()));
  return is_plain ? result : e;
}

}  // namespace pisigma
