#include <algorithm>

#include "reduce/asymptotics/enclosure.hpp"
#include "reduce/domain/conditions.hpp"
#include "reduce/expression/length.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/infinite/numerical_check.hpp"
#include "reduce/operations/analysis.hpp"
#include "reduce/operations/exponents.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

std::string growing_name(const Expr& e) {
  const Expr plain = substitute(e, named_constants({}));
  const auto& names = plain.node().free;
  if (names.size() == 1) return names[0];
  if (names.empty() || depends_on(e, "n")) return "n";
  fail(ErrorCode::request,
       "give var: the variable that grows could be " + names[0] + " or " + names[1]);
}

bool is_long_enough(const Part& part, long order) {
  return !part.rest || (!part.terms.empty() && part.rest->order.power < part.top().power - order);
}

/// Cuts each part down, and gives the scales of what goes, by their moduli.
std::vector<Scale> truncate(Expansion& f, long order, Field& field) {
  std::vector<Scale> dropped;
  for (auto& [growth, part] : f) {
    std::optional<Order> first = part.rest ? std::optional(part.rest->order) : std::nullopt;
    const long lowest = part.top().power - order;
    while (!part.terms.empty() && part.terms.rbegin()->first.power < lowest)
      first = part.terms.extract(std::prev(part.terms.end())).key();
    if (!first) continue;
    const Scale scale{growth, *first};
    const auto is_number = [](const Fraction& x) {
      return !x.has([](Variable v) { return !v->approximate; });
    };
    const Fraction modulus =
        field.sizes.of_modulus(growth.base) == 0 ? 1 : fn::abs.value(field.evaluate, {growth.base});
    const Fraction exponent = is_number(growth.exponent)
                                  ? fn::re.value(field.evaluate, {scale.exponent()})
                                  : scale.exponent();
    dropped.push_back(Scale::of(growth.factorials, modulus, exponent, first->logs));
  }
  return dropped;
}

Expr largest_of(std::vector<Scale> scales, Sizes& sizes, const Expr& n) {
  Args terms;
  while (!scales.empty()) {
    const Scale own = scales.back();
    scales.pop_back();
    const auto covers = [&](const Scale& a, const Scale& b) {
      return sizes.trend(b * a.inverse()).value_or(1) <= 0;
    };
    if (std::ranges::any_of(scales, [&](const Scale& other) { return covers(other, own); }))
      continue;
    std::erase_if(scales, [&](const Scale& other) { return covers(own, other); });
    terms.push_back(own.written(sizes.evaluator(), n));
  }
  // Powers with complex exponents could cancel.
  for (auto& term : terms) term = terms.size() > 1 ? fn::abs({term}) : term;
  return add(terms);
}

/// Each kind of growth stands in front of its series, the largest first.
Expr written_expansion(const Expansion& f, Field& field, Sizes& sizes, const Expr& n) {
  std::vector<std::pair<Scale, Expr>> parts;
  for (const auto& [growth, part] : f) {
    if (part.terms.empty()) continue;
    const Scale front{growth, {growth.is_trivial() ? 0 : part.top().power, 0}};
    const Fraction factor =
        growth.is_trivial() ? 1 : field.normalise(part.terms.begin()->second.exact());
    Args terms;
    for (const auto& [order, c] : part.terms) {
      const Fraction own = field.normalise(c.exact() / (factor.num().length() == 1 ? factor : 1));
      if (!own.is_zero())
        terms.push_back(field.present(own) *
                        Scale{{}, order - front.order}.written(field.evaluate, n));
    }
    const Scale top{growth, part.top()};
    const auto smaller = std::ranges::find_if(
        parts, [&](const auto& other) { return sizes.trend(other.first * top.inverse()) == -1; });
    parts.emplace(smaller, top,
                  (factor.num().length() == 1 ? field.present(factor) : 1) *
                      front.written(field.evaluate, n) * add(terms));
  }
  Args all;
  for (const auto& [top, part] : parts) all.push_back(part);
  return add(all);
}

}  // namespace

AsymptoticResult asymptotic(const Expr& expr, const AsymptoticOptions& options) {
  const Budget budget(options.control);
  constexpr int highest_order = 100;  // The time grows with the cube of the order.
  if (options.order < 0) fail(ErrorCode::request, "order must not be negative");
  if (options.order > highest_order)
    fail(ErrorCode::limit, "the order is past the limit of " + std::to_string(highest_order));
  Analysis request({expr}, options.assume, options.var.empty() ? growing_name(expr) : options.var);
  const Expr n = symbol(request.var());
  Form form = request.closed(request.input(), true);
  Periods periods(request.field, request.given() & form.domain);
  const Expr normal = periods.in_normal_form(form.expr, n.name());
  std::optional<Expansion> f;
  Convergence needs;
  for (const long spare : {2, 6, 16}) {
    try {
      Expander expand = periods.expander(n.name(), options.order + spare);
      f = expand(normal);
      expand.arithmetic().drop_hidden_zeros(*f);
      add_suppositions(request.field, periods, expand, needs = {});
    } catch (const TooFewTerms&) {
      continue;
    }
    const auto is_done = [&](const auto& part) {
      return is_long_enough(part.second, options.order) ||
             (f->size() > 1 && part.second.terms.empty() && spare > 2);
    };
    if (std::ranges::all_of(*f, is_done)) break;
  }
  if (!f) refuse(expr, "the first terms of a divisor or an argument all cancel");
  const Expr remainder = largest_of(truncate(*f, options.order, request.field), periods.sizes(), n);
  const Expr answer = written_expansion(*f, request.field, periods.sizes(), n);
  for (const auto& condition : needs.conditions) form.domain.require(condition);
  form.domain.require_natural(periods.bounds());
  Args defined{answer};
  for (const auto& divisor : needs.divisors) defined.push_back(1 / divisor);
  constexpr long large = 1'000'000;  // Poles at small values of var do not matter.
  const auto more = where_defined(add(defined), request.input(),
                                  form.domain & request.given() & Domain{large}, n.name());
  if (!more) refuse(expr, "no condition was found under which its expansion is defined");
  form.domain &= *more;
  // Nor do conditions that hold for large var.
  for (auto* list : {&form.domain.bounds, &form.domain.facts})
    std::erase_if(*list, [&](const Expr& own) {
      return depends_on(own, n.name()) && !is_call(own, fn::integer);
    });
  report_progress("self-check");
  for (auto point : sample_points(form.expr, form.domain & request.given(), 1)) {
    point.erase(n.name());
    ensure(may_be_of_order(substitute(form.expr - answer, point), substitute(remainder, point),
                           n.name(), options.order + 4),
           "an expansion agrees with the numerical one");
  }
  AsymptoticResult result{
      {}, with_plain_powers(rename_indices(answer, n.name())), with_plain_powers(remainder)};
  request.add_conditions(form.domain, result);
  return result;
}

}  // namespace pisigma
