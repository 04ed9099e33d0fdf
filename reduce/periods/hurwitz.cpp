#include "reduce/periods/hurwitz.hpp"

#include "reduce/constants/relations.hpp"

namespace pisigma {
namespace {

/// Gauss's digamma theorem, for 0 < a <= 1.
Fraction gauss_digamma(Evaluator& evaluate, const Fraction& a) {
  Fraction result = -fn::euler_gamma.value(evaluate, {});
  if (a.is_one()) return result;
  const long q = small_integer(a.den());
  const auto cosine = [&](const Fraction& r) { return cosine_by_radicals(evaluate, r).value(); };
  result -= fn::log.value(evaluate, {2 * q});
  if (q > 2)
    result -=
        fn::pi.value(evaluate, {}) * (1 + cosine(2 * a)) / (2 * cosine(Fraction(1, 2) - 2 * a));
  for (long j = 1; 2 * j < q; ++j)
    result += cosine(2 * j * a) * fn::log.value(evaluate, {(1 - cosine(Fraction(2 * j, q))) / 2});
  return result;
}

/// The values at all fractions with this denominator are related at once, so the simplest stay.
Fraction higher_polygamma(Evaluator& evaluate, long m, const Fraction& a) {
  const long q = small_integer(a.den());
  const auto at = [&](const Fraction& x) { return fn::polygamma.value(evaluate, {m, x}); };
  std::vector<Variable> all;
  for (long j = 1; j <= q; ++j) all.push_back(at(Fraction(j, q)).variables().back());
  Fraction result = substitute(at(a), gamma_relations(evaluate.constants(), all));
  result = substitute(result, all.back(),
                      rising(1, m) * (m % 2 == 0 ? -1 : 1) * fn::zeta.value(evaluate, {m + 1}));
  if (m == 1 && q % 4 == 0) {
    result = substitute(result, at(Fraction(1, 4)).variables().back(),
                        pow(fn::pi.value(evaluate, {}), 2) + 8 * fn::catalan.value(evaluate, {}));
  }
  return with_pi(evaluate, result);
}

}  // namespace

Fraction hurwitz(Evaluator& evaluate, long s, const Fraction& a) {
  const long m = s - 1;
  const Fraction scale = (m % 2 == 0 ? -1 : 1) / rising(1, m);
  const Fraction given = fn::polygamma.value(evaluate, {m, a});
  const long q = a.is_rational() ? a.den().to_long().value_or(0) : 0;
  if (q == 0 || (q > 6 && q != 8 && q != 10 && q != 12)) return scale * given;
  const Fraction first = *class_representative(a);
  auto& known = evaluate.remembered(fn::zeta({s, number(first)}));
  if (known.empty())
    known.push_back(m == 0 ? gauss_digamma(evaluate, first) : higher_polygamma(evaluate, m, first));
  const Fraction steps = given - fn::polygamma.value(evaluate, {m, first});
  return scale * (steps.is_rational() ? steps + known.front() : given);
}

Fraction over_all_integers(Evaluator& evaluate, long s, const Fraction& a, bool alternates) {
  // A polynomial in the cotangent, over the sine if the signs alternate.
  Numbers p = alternates ? Numbers{1} : Numbers{0, 1};
  for (long i = 1; i < s; ++i) {
    Numbers next(p.size() + 1);
    for (std::size_t j = 0; j < p.size(); ++j) {
      if (j > 0) next[j - 1] += p[j] * static_cast<long>(j) / i;
      next[j + 1] += p[j] * (static_cast<long>(j) + (alternates ? 1 : 0)) / i;
    }
    p = std::move(next);
  }
  const Fraction pi = fn::pi.value(evaluate, {});
  Fraction sum = p.back();
  for (std::size_t j = p.size() - 1; j-- > 0;) sum = sum * fn::cot.value(evaluate, {pi * a}) + p[j];
  return sum * pow(pi, s) / (alternates ? fn::sin.value(evaluate, {pi * a}) : 1);
}

Fraction with_pi(Evaluator& evaluate, const Fraction& x) {
  if (!evaluate.constants().has_opaque(fn::gamma({number(Fraction(1, 2))}))) return x;
  const Fraction root = evaluate.constants().root_of_pi();
  Variable g = root.variables()[0];
  if (!x.has(g)) return x;
  const Fraction pi = fn::pi.value(evaluate, {});
  const Fraction plain = substitute(x, pi.variables()[0], root * root);
  const auto halved = [&](const Polynomial& p) {
    Fraction result;
    long power = 0;
    for (const auto& c : p.coefficients(g)) {
      result += c * pow(pi, power / 2) * pow(root, power % 2);
      ++power;
    }
    return result;
  };
  return halved(plain.num()) / halved(plain.den());
}

}  // namespace pisigma
