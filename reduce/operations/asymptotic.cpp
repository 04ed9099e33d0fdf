#include <algorithm>

#include "reduce/asymptotics/enclosure.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/domain/conditions.hpp"
#include "reduce/expression/views.hpp"
#include "reduce/infinite/numerical_check.hpp"
#include "reduce/infinite/ranges.hpp"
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

/// A series in 1/log(n) never gets to the next power of n, so it is cut after as many terms.
bool is_beyond(Order own, Order top, long order) {
  return own.power < top.power - order || own.logs < std::min(top.logs, 0L) - order;
}

bool is_long_enough(const Part& part, long order) {
  return !part.rest || (!part.terms.empty() && is_beyond(part.rest->order, part.top(), order));
}

/// Cuts each part down, and gives the scales of what goes, by their moduli.
std::vector<Scale> truncate(Expansion& f, long order, Field& field) {
  std::vector<Scale> dropped;
  for (auto& [growth, part] : f) {
    std::optional<Order> first = part.rest ? std::optional(part.rest->order) : std::nullopt;
    const Order top = part.top();
    while (!part.terms.empty() && is_beyond(part.terms.rbegin()->first, top, order))
      first = part.terms.extract(std::prev(part.terms.end())).key();
    if (!first) continue;
    const Scale scale{growth, *first};
    const Fraction modulus =
        field.sizes.of_modulus(growth.base) == 0 ? 1 : fn::abs.value(field.evaluate, {growth.base});
    const Fraction exponent = is_numeric(growth.exponent)
                                  ? fn::re.value(field.evaluate, {scale.exponent()})
                                  : scale.exponent();
    dropped.push_back(Scale::of(growth.factorials, modulus, exponent, first->logs));
  }
  return dropped;
}

using ScaleWriter = std::function<Expr(const Scale&)>;

Expr largest_of(std::vector<Scale> scales, Sizes& sizes, const ScaleWriter& written) {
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
    terms.push_back(written(own));
  }
  // Powers with complex exponents could cancel.
  for (auto& term : terms) term = terms.size() > 1 ? fn::abs({term}) : term;
  return add(terms);
}

/// Each kind of growth stands in front of its series, the largest first.
Expr written_expansion(const Expansion& f, Field& field, Sizes& sizes, const ScaleWriter& written) {
  std::vector<std::pair<Scale, Args>> parts;
  for (const auto& [growth, part] : f) {
    if (part.terms.empty()) continue;
    const bool is_bare = growth.is_trivial();
    const Scale front{growth, {is_bare ? 0 : part.top().power, 0}};
    const Fraction first = field.normalise(part.terms.begin()->second.exact());
    const Fraction factor =
        is_bare || (first.num().length() > 1 && first.has(is_opaque)) ? 1 : first;
    Args terms;
    for (const auto& [order, c] : part.terms) {
      const Fraction own = field.normalise(c.exact() / factor);
      const Expr term = worded(field.present(own) * written({{}, order - front.order}));
      if (!own.is_zero()) std::ranges::copy(terms_of(term), std::back_inserter(terms));
    }
    if (!is_bare) terms = {worded(field.present(factor) * written(front)) * add_in_order(terms)};
    const Scale top{growth, part.top()};
    const auto is_smaller = [&](const auto& other) {
      return sizes.trend(other.first * top.inverse()) == -1;
    };
    parts.emplace(std::ranges::find_if(parts, is_smaller), top, terms);
  }
  Args all;
  for (const auto& [top, terms] : parts) all.insert(all.end(), terms.begin(), terms.end());
  return add_in_order(all);
}

/// By Stirling's formula. The factorials of the result stand for powers of n^n.
Expansion with_powers_of_n(const Expansion& f, Expander& expand, const Expr& n) {
  Expansion result;
  for (const auto& [growth, part] : f) {
    const Expr ratio =
        fn::exp({number(growth.factorials) * (fn::log({factorial(n)}) - n * fn::log({n}))});
    const Expansion own{{growth, part}};
    result = expand.arithmetic().add(
        std::move(result),
        growth.factorials.is_zero() ? own : expand.arithmetic().multiply(own, expand(ratio)));
  }
  return result;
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
  form.domain &= continuous_from_some_index(form.expr, n, request.given());
  Periods periods(request.field, request.given() & form.domain);
  const Expr normal = periods.in_normal_form(form.expr, n.name(), form.domain);
  // A sum of factorials is best measured by a factorial, but a factorial itself is not.
  const bool keeps_factorials = any_node(normal, is_sum);
  const ScaleWriter written = [&](Scale scale) {
    const Fraction s = keeps_factorials ? 0 : std::exchange(scale.growth.factorials, 0);
    return scale.written(request.field.evaluate, n) *
           (s.is_zero() ? 1 : pow(pow(n, number(s * s.sign()) * n), s.sign()));
  };
  std::optional<Expansion> f;
  Convergence needs;
  for (const long spare : {2, 6, 16}) {
    try {
      Expander expand = periods.expander(n.name(), options.order + spare);
      f = keeps_factorials ? expand(normal) : with_powers_of_n(expand(normal), expand, n);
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
  const Expr remainder =
      largest_of(truncate(*f, options.order, request.field), periods.sizes(), written);
  const Expr answer = written_expansion(*f, request.field, periods.sizes(), written);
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
  AsymptoticResult result{{}, answer, worded(remainder)};
  request.add_conditions(form.domain, result);
  return result;
}

}  // namespace pisigma
