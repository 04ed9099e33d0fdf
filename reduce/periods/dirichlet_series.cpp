#include <algorithm>

#include "reduce/periods/periods.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

/// factor * base^k * (k + offset)^exponent.
struct PowerTerm {
  Evaluator& evaluate;
  const Range& range;
  Fraction factor = 1;
  Fraction base = 1;
  std::optional<Fraction> offset{};
  Fraction exponent{};

  Fraction raised(const Fraction& x, const Fraction& times) {
    return fn::principal_power.value(evaluate, {x, times});
  }

  /// The slope and the value at 0.
  std::optional<std::pair<Fraction, Fraction>> line(const Expr& e) {
    if (any_node(e, [&](const Expr& part) {
          return part.kind() >= Expr::Kind::power && depends_on(part, range.name());
        }))
      return std::nullopt;
    const Coefficients c =
        coefficients(evaluate(e), evaluate.constants().parameter_variable(range.index));
    return c.size() == 2 ? std::optional(std::pair(c[1], c[0])) : std::nullopt;
  }

  /// Multiplies by e^times. Unless that is the principal power itself, and no root of a product or
  /// of a power, e must be positive.
  bool include(const Expr& e, const Fraction& times, bool is_principal) {
    if (!depends_on(e, range.name())) {
      if (!times.is_integer() && evident_sign(evaluate(e)) != 1) return false;
      factor *= raised(evaluate(e), times);
      return true;
    }
    if (const auto own = line(e)) {
      const Fraction shift = own->second / own->first;
      const bool is_positive = evident_sign(own->first) == 1 &&
                               (is_principal || evident_sign(shift + value(range.low)) == 1);
      factor *= raised(own->first, times);
      exponent += times;
      return is_positive && std::exchange(offset, shift).value_or(shift) == shift;
    }
    if (e.kind() == Expr::Kind::multiply)
      return std::ranges::all_of(e.args(), [&](const Expr& part) {
        return include(part, times, times.is_integer() && is_principal);
      });
    if (is_call(e, fn::sqrt))
      return include(e.args().front(), times / 2, times.is_integer() && is_principal);
    if (e.kind() != Expr::Kind::power && !is_call(e, fn::principal_power)) return false;
    const Expr& below = e.args().front();
    const Expr& above = e.args().back();
    if (!depends_on(above, range.name()))
      return (times.is_integer() || is_number(above)) &&
             include(below, times * evaluate(above), times.is_integer() && is_principal);
    const auto own =
        depends_on(below, range.name()) || !times.is_integer() ? std::nullopt : line(above);
    if (!own) return false;
    base *= raised(evaluate(below), own->first * times);
    factor *= raised(evaluate(below), own->second * times);
    return true;
  }
};

}  // namespace

std::optional<Fraction> dirichlet_series(Evaluator& evaluate, const Range& range) {
  PowerTerm term{evaluate, range};
  if (!term.include(range.term, 1, true) || !term.offset || term.exponent.is_integer())
    return std::nullopt;
  const Fraction s = -term.exponent;
  const Fraction& low = value(range.low);
  const Fraction first = *term.offset + low;
  const auto zeta = [&](const Fraction& a) { return fn::zeta.value(evaluate, {s, a}); };
  if (term.base.is_one()) return term.factor * zeta(first);
  const Fraction factor = term.factor * evaluate.power(term.base, low);
  if (term.base == -1)
    return factor * term.raised(2, -s) * (zeta(first / 2) - zeta((first + 1) / 2));
  if (!first.is_integer() || first.sign() <= 0) return std::nullopt;
  Fraction sum = fn::polylog.value(evaluate, {s, term.base});
  for (long k = 1; k < small_integer(first); ++k) sum -= pow(term.base, k) * term.raised(k, -s);
  return factor * sum / evaluate.power(term.base, first);
}

}  // namespace pisigma
