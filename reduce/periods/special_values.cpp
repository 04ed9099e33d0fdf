// The normal form of a constant: polygamma, polylogarithms and multiple zeta values in the usual
// basis, pairs of gammas as sines, and pi in place of gamma(1/2)^2.

#include <algorithm>

#include "reduce/constants/relations.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/functions/zeta.hpp"
#include "reduce/periods/hurwitz.hpp"
#include "reduce/periods/periods.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

/// A polylogarithm at a number in the unit disc, or a multiple zeta value. It may hold unknowns.
std::optional<Fraction> as_integral(Field& field, Variable v) {
  const Constants::Meaning meaning = field.constants.meaning(v);
  const Numbers& args = meaning.arguments;
  const bool is_zeta_value = is_call(meaning.definition, fn::multiple_zeta);
  const bool is_classical = is_call(meaning.definition, fn::polylog) && args.front().is_integer();
  if (!is_zeta_value && !is_classical && !is_call(meaning.definition, fn::harmonic_polylog))
    return std::nullopt;
  std::vector<long> indices;
  for (std::size_t i = 0; i + (is_zeta_value ? 0 : 1) < args.size(); ++i)
    indices.push_back(small_integer(args[i]));
  const Fraction x = is_zeta_value ? 1 : args.back();
  auto [sign, word] = integral_of(indices, is_zeta_value);
  Polylogs& polylogs = field.polylogs;
  if (word.size() > Polylogs::highest_weight)
    polylogs.is_past_limit = polylogs.is_past_limit || is_zeta_value;
  const bool is_inside = is_numeric(x) && field.sizes.of_modulus(x).value_or(1) <= 0;
  if (word.size() > Polylogs::highest_weight || !is_inside || word.front() == x)
    return std::nullopt;
  for (char& a : word) a = polylogs.letter(static_cast<signed char>(a));
  return polylogs.value({{word, sign}}, x, [&] { return fn::log.value(field.evaluate, {x}); });
}

/// As in Machin's formula: twice atan(x) is the argument of (1 + I*x)/(1 - I*x), and those numbers
/// may have a product of powers that is 1.
Fraction with_angles_related(Evaluator& evaluate, Fraction x) {
  std::vector<Variable> angles = x.variables();
  const auto tangent = [&](Variable v) {
    return evaluate.constants().meaning(v).arguments.front();
  };
  std::erase_if(angles, [&](Variable v) {
    return !is_call(evaluate.definition(v), fn::atan) || tangent(v).has(is_opaque) ||
           !evident_sign(tangent(v));
  });
  if (angles.size() < 2) return x;
  std::ranges::reverse(angles);
  const Fraction i = evaluate.root_of_unity(4);
  const Fraction pi = fn::pi.value(evaluate, {});
  Numbers turns;
  for (Variable v : angles) turns.push_back((1 + i * tangent(v)) / (1 - i * tangent(v)));
  for (const auto& relation :
       hermite_form(multiplicative_relations(turns, evaluate.factorizer()))) {
    Fraction sum;
    for (std::size_t j = 0; j < angles.size(); ++j) sum += Fraction::of(angles[j]) * relation[j];
    const auto first = static_cast<std::size_t>(
        std::ranges::find_if(relation, [](long e) { return e != 0; }) - relation.begin());
    const Polynomial whole = Ball::of(sum / pi, 128).value().scaled(0).value().first;
    x = substitute(x, angles[first],
                   Fraction::of(angles[first]) - (sum - whole * pi) / relation[first]);
  }
  return x;
}

/// Gammas at finer fractions are related through radicals that are slow, and longer than they are.
std::vector<Variable> relatable(Constants& constants, const Fraction& x) {
  const auto denominator = [&](Variable v) {
    const auto& meaning = constants.meaning(v);
    const bool is_gamma =
        is_call(meaning.definition, fn::gamma) || is_call(meaning.definition, fn::polygamma);
    return is_gamma && meaning.arguments.back().is_rational() ? meaning.arguments.back().den() : 1;
  };
  std::vector<Variable> all = x.variables();
  Polynomial common = 1;
  for (Variable v : all) common = lcm(common, denominator(v));
  if (common > 6 || common == 5) std::erase_if(all, [&](Variable v) { return denominator(v) > 2; });
  return all;
}

}  // namespace

std::optional<Fraction> Field::special_value(Variable v) {
  const Constants::Meaning meaning = constants.meaning(v);
  const Expr& e = meaning.definition;
  const Numbers& args = meaning.arguments;
  const auto is_counted = [&](const Fraction& x) {
    return !x.is_rational() && constants.is_whole_in_names(x);
  };
  if (const auto& power = meaning.power; power && evident_sign(power->base) == 1 &&
                                         !power->exponent.is_rational() &&
                                         !is_counted(power->exponent))
    return fn::principal_power.value(evaluate, {power->base, power->exponent});
  if (is_call(e, fn::principal_power) && is_counted(args.back()))
    return evaluate.power(args.front(), args.back());
  if (is_call(e, fn::polygamma)) {
    const long s = small_integer(args.front()) + 1;
    const Fraction scale = rising(1, s - 1) * (s % 2 == 0 ? 1 : -1);
    if (!is_counted(args.back())) return scale * hurwitz(evaluate, s, args.back());
    return scale *
           (hurwitz(evaluate, s, 1) - evaluate(harmonic(evaluate.written(args.back() - 1), s)));
  }
  if (is_call(e, fn::harmonic) && !args.front().is_integer() && !is_counted(args.front())) {
    const long s = args.size() > 1 ? small_integer(args.back()) : 1;
    return s < 1 ? std::nullopt
                 : std::optional(hurwitz(evaluate, s, 1) - hurwitz(evaluate, s, args.front() + 1));
  }
  if (const auto mirrored = is_call(e, fn::cot) ? conjugate(evaluate, args.front()) : std::nullopt;
      mirrored && *mirrored != args.front()) {
    // The real and the imaginary part.
    const Fraction a = args.front() + *mirrored;
    const Fraction b = args.front() - *mirrored;
    return (fn::sin.value(evaluate, {a}) - fn::sin.value(evaluate, {b})) /
           (fn::cos.value(evaluate, {b}) - fn::cos.value(evaluate, {a}));
  }
  const auto integral = as_integral(*this, v);
  return integral ? polylogs.named(*integral) : std::nullopt;
}

/// Polylogarithms that have no other name alone may have one together.
Fraction Field::with_polylogs_related(const Fraction& x) {
  Fraction raw = x;
  long count = 0;
  for (Variable v : x.variables()) {
    const auto integral = is_call(evaluate.definition(v), fn::polylog) && !x.den().has(v)
                              ? as_integral(*this, v)
                              : std::nullopt;
    if (integral) raw = substitute(raw, v, *integral);
    count += integral && integral->has([&](Variable w) { return !w->approximate; }) ? 1 : 0;
  }
  const auto named = count > 1 ? polylogs.named(raw) : std::nullopt;
  return named && named->variables().size() < x.variables().size() ? *named : x;
}

/// Euler's reflection formula and its derivatives, where they take out both functions.
Fraction Field::reflected(Fraction x) {
  std::vector<Variable> gammas = x.variables();
  std::erase_if(gammas, [&](Variable v) {
    return !is_opaque(v) || (!is_call(evaluate.definition(v), fn::gamma) &&
                             !is_call(evaluate.definition(v), fn::polygamma));
  });
  for (Variable v : gammas) {
    for (Variable w : gammas) {
      Numbers args = constants.meaning(w).arguments;
      const Numbers own = constants.meaning(v).arguments;
      const Fraction& a = own.back();
      const bool is_alike =
          own.size() == args.size() && (own.size() == 1 || own.front() == args.front());
      if (v == w || !x.has(v) || !x.has(w) || !is_alike || !(a + args.back()).is_integer() ||
          a.sign() < 0)
        continue;
      const Fraction pi = fn::pi.value(evaluate, {});
      const long s = own.size() == 1 ? 0 : small_integer(own.front()) + 1;
      args.back() = 1 - a;
      const Coefficients mirror =
          coefficients(function_of(evaluate.definition(v))->value(evaluate, args), w);
      if (mirror.size() != 2) continue;
      const Fraction other = s == 0 ? pi / (fn::sin.value(evaluate, {pi * a}) * Fraction::of(v))
                                    : rising(1, s - 1) * over_all_integers(evaluate, s, a, false) -
                                          Fraction::of(v) * (s % 2 == 0 ? 1 : -1);
      if (const Fraction y = substitute(x, w, (other - mirror[0]) / mirror[1]); !y.has(v)) x = y;
    }
  }
  return x;
}

Fraction Field::normalise(const Fraction& x) {
  if (!x.has(is_opaque)) return x;
  Fraction result = x;
  const auto specialise = [&] {
    for (Variable v : result.variables()) {
      if (!is_opaque(v)) continue;
      if (!special_.contains(v)) special_[v] = special_value(v);
      if (const auto& own = special_.at(v); own && *own != Fraction::of(v))
        result = substitute(result, v, *own);
    }
  };
  specialise();
  result = with_angles_related(evaluate, reflected(with_polylogs_related(result)));
  for (Relations found;
       !(found = relations_among(constants, relatable(constants, result))).empty();) {
    result = constants.modulo_torsion(substitute(result, found));
  }
  specialise();
  return with_pi(evaluate, result);
}

}  // namespace pisigma
