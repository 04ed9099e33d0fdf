// Partial fractions, and Hurwitz's zeta function for each residue class. Two poles whose sum is an
// integer make up a sum over all integers, which is a derivative of pi*cot or of pi/sin.

#include <algorithm>

#include "reduce/expression/views.hpp"
#include "reduce/periods/hurwitz.hpp"
#include "reduce/periods/roots.hpp"
#include "reduce/periods/series.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/algebra/partial_fractions.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

/// The sums of base^k/(k + a)^s.
struct Lerch {
  Evaluator& evaluate;
  Fraction base;
  long order;

  [[nodiscard]] Fraction from(long start, long s, const Fraction& a) const {
    Fraction sum;
    for (long r = start; r < start + order; ++r)
      sum += pow(base, r) * hurwitz(evaluate, s, (a + r) / order);
    return sum / pow(Fraction(order), s);
  }

  /// The same as `from`, by the pole at -b.
  [[nodiscard]] Fraction reflected(long start, long s, const Fraction& a, const Fraction& b) const {
    const long j = small_integer(a + b);
    return (over_all_integers(evaluate, s, b, order == 2) - from(1 - start - j, s, b)) *
           pow(base, j) * (s % 2 == 0 ? 1 : -1);
  }
};

/// For an irreducible p whose roots are no radicals. A pole of order s at each root r has the
/// coefficient that the Taylor series of f*p^times at r gives.
Fraction over_roots(const Series& series, const Lerch& lerch, const PrincipalPart& part) {
  Evaluator& evaluate = series.evaluator();
  Variable k = series.ring().field().index();
  const Expr root = symbol(fresh_name("_root", names_in(series.workspace.write(series.summand))));
  Variable r = evaluate.constants().parameter_variable(root);
  // Polynomials that are shifts of each other get the same roots, so that their sums can cancel.
  const Coefficients own = coefficients(part.p, k);
  const Fraction shift = floor(constant_term(own[own.size() - 2]) / degree(part.p, k));
  const Fraction pole = Fraction::of(r) - shift;
  const Fraction minimal = substitute(part.p, k, pole);
  const auto near_root = [&](const Fraction& f) {
    Coefficients all = coefficients(substitute(f, k, Fraction::of(k) + pole), k);
    for (auto& c : all) c = remainder(c, minimal, r);
    return all;
  };
  const std::size_t times = part.digits.size();
  const Fraction power = pow(part.p, static_cast<long>(times));
  Coefficients above = near_root(part.value() * power);
  const Coefficients below = near_root(power);
  above.resize(times);
  Args terms;
  for (std::size_t i = 0; i < times; ++i) {
    const Fraction c = remainder(above[i] * inverse_mod(below[times], minimal, r), minimal, r);
    for (std::size_t j = i; j < times; ++j) above[j] -= c * below[times + j - i];
    const auto m = static_cast<long>(times - i) - 1;
    for (long j = series.start; j < series.start + lerch.order; ++j) {
      const Fraction scale =
          pow(lerch.base, j) / (rising(1, m) * pow(Fraction(-lerch.order), m + 1));
      terms.push_back(evaluate.written(c * scale) *
                      fn::polygamma({m, (j + number(shift) - root) / lerch.order}));
    }
  }
  return evaluate(RootSum{evaluate.written(minimal), root, add(terms)}.expr());
}

long polygammas(Evaluator& evaluate, const Fraction& x) {
  return std::ranges::count_if(
      x.variables(), [&](Variable v) { return is_call(evaluate.definition(v), fn::polygamma); });
}

}  // namespace

std::optional<Fraction> rational_series(const Series& series) {
  const auto& [monomial, f] = *series.summand.begin();
  const auto& form = series.ring().products().form(monomial.product);
  Evaluator& evaluate = series.evaluator();
  if (series.summand.size() > 1 || !monomial.sums.empty() || !form.exponents.empty())
    return std::nullopt;
  const Lerch lerch{evaluate, form.constant, root_order(form.constant, evaluate.factorizer())};
  Variable k = series.ring().field().index();
  if (lerch.order == 0 || degree(f, k) >= 0) return std::nullopt;
  for (const auto& [p, times] : PolynomialFactors(evaluate.factorizer().over_integers(f.den())))
    static_cast<void>(zeros_and_poles(evaluate, p, k));
  Fraction plain;
  Fraction paired;
  Numbers met;
  for (const auto& part : partial_fractions(f, k, evaluate.factorizer()).poles) {
    const Fraction a = part.p - Fraction::of(k);
    const auto partner = std::ranges::find_if(
        met, [&](const Fraction& b) { return (a + b).is_integer() && !(2 * a).is_integer(); });
    const bool is_paired = partner != met.end() && lerch.order <= 2;
    for (long s = 1; s <= (a.has(k) ? 1 : std::ssize(part.digits)); ++s) {
      const Fraction& c = part.digits[static_cast<std::size_t>(s - 1)];
      const Fraction own =
          a.has(k) ? over_roots(series, lerch, part) : c * lerch.from(series.start, s, a);
      plain += own;
      paired += is_paired && polygammas(evaluate, own) > 0
                    ? c * lerch.reflected(series.start, s, a, *partner)
                    : own;
    }
    if (!is_paired) met.push_back(a);
  }
  return polygammas(evaluate, paired) + 1 < polygammas(evaluate, plain) ? paired : plain;
}

}  // namespace pisigma
