#include "reduce/periods/roots.hpp"

#include <algorithm>

#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

/// Whether the field has gained a root of the monic irreducible p, or a step towards one.
bool adjoin_radical(Evaluator& evaluate, const Fraction& p, Variable x) {
  const auto& algebraics = evaluate.constants().variables().algebraics();
  const std::size_t before = algebraics.size();
  const Coefficients c = coefficients(p, x);
  const long d = std::ssize(c) - 1;
  const auto is_zero = std::mem_fn(&Fraction::is_zero);
  // Roots in a larger field would be slow, and nobody could read them.
  constexpr long largest_field = 16;
  if (d * evaluate.factorizer().field_degree() > largest_field) return false;
  for (const long order : {5, 8, 10, 12}) {
    if (d == 4 && remainder(Polynomial::power_of(x, order), p, x).is_one())
      static_cast<void>(half_turns(evaluate, Fraction(2, order)));
  }
  if (algebraics.size() != before) return true;
  if (d == 2) {
    static_cast<void>(some_root(evaluate, c[1] * c[1] - 4 * c[0], 2));
  } else if (d == 4 && c[1].is_zero() && c[3].is_zero()) {
    static_cast<void>(some_root(evaluate, c[2] * c[2] - 4 * c[0], 2));
  } else if (d == 3 && std::all_of(c.begin() + 1, c.end() - 1, is_zero)) {
    static_cast<void>(some_root(evaluate, -c[0], d));
  }
  if (d == 4 && algebraics.size() == before && std::all_of(c.begin() + 1, c.end() - 1, is_zero))
    static_cast<void>(some_root(evaluate, -c[0], 2));
  return algebraics.size() != before;
}

}  // namespace

Fraction some_root(Evaluator& evaluate, const Fraction& c, long n) {
  if (c.is_zero()) return 0;
  if (c.num().is_constant() && !c.den().is_constant())
    return some_root(evaluate, c.inverse(), n).inverse();
  Fraction outside = Fraction(c.den()).inverse();
  const Polynomial whole = c.num() * pow(c.den(), n - 1);
  Fraction inside = whole.content();
  for (const auto& [p, times] : PolynomialFactors(evaluate.factorizer().over_integers(whole))) {
    outside *= pow(p, times / n);
    inside *= pow(p, times % n);
  }
  const int sign = evident_sign(inside).value_or(
      constant_term(inside).is_zero() ? inside.sign() : constant_term(inside).sign());
  if (sign < 0) outside *= n % 2 != 0 ? -1 : half_turns(evaluate, Fraction(1, n));
  return outside * evaluate.nth_root(inside * sign, n);
}

std::optional<Factors> zeros_and_poles(Evaluator& evaluate, const Fraction& f, Variable x) {
  for (;;) {
    const Factors factors = evaluate.factorizer().factor(f, [x](Variable v) { return v == x; });
    const auto higher =
        std::ranges::find_if(factors, [&](const auto& own) { return degree(own.first, x) > 1; });
    if (higher != factors.end() && !adjoin_radical(evaluate, higher->first, x)) return std::nullopt;
    if (higher != factors.end()) continue;
    Factors roots;
    for (const auto& [p, times] : factors) roots.emplace(Fraction::of(x) - p, times);
    return roots;
  }
}

}  // namespace pisigma
