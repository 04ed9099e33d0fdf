// The normal form of a constant: polygamma, polylogarithms and multiple zeta values in the usual
// basis, pairs of gammas as sines, and pi in place of gamma(1/2)^2.

#include <algorithm>

#include "reduce/constants/relations.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/functions/zeta.hpp"
#include "reduce/periods/hurwitz.hpp"
#include "reduce/periods/periods.hpp"

namespace pisigma {
namespace {

std::optional<Fraction> as_integral(Field& field, const std::vector<long>& indices,
                                    bool is_zeta_value, const Fraction& x) {
  auto [sign, word] = integral_of(indices, is_zeta_value);
  Polylogs& polylogs = field.polylogs;
  if (word.size() > Polylogs::highest_weight)
    polylogs.is_past_limit = polylogs.is_past_limit || is_zeta_value;
  const bool is_inside = is_numeric(x) && field.sizes.of_modulus(x).value_or(1) <= 0;
  if (word.size() > Polylogs::highest_weight || !is_inside || word.front() == x)
    return std::nullopt;
  for (char& a : word) a = polylogs.letter(static_cast<signed char>(a));
  return polylogs.named(
      polylogs.value({{word, sign}}, x, [&] { return fn::log.value(field.evaluate, {x}); }));
}

}  // namespace

std::optional<Fraction> Field::special_value(Variable v) {
  const Constants::Meaning meaning = constants.meaning(v);
  const Expr& e = meaning.definition;
  const Numbers& args = meaning.arguments;
  const auto is_counted = [&](const Fraction& x) {
    return !x.is_rational() && x.den().is_one() &&
           !x.has([&](Variable w) { return !constants.is_integer_name(w); });
  };
  if (const auto& power = meaning.power; power && evident_sign(power->base) == 1 &&
                                         !power->exponent.is_rational() &&
                                         !is_counted(power->exponent))
    return fn::principal_power.value(evaluate, {power->base, power->exponent});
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
  const bool is_zeta_value = is_call(e, fn::multiple_zeta);
  const bool is_classical = is_call(e, fn::polylog) && args.front().is_integer();
  if (!is_zeta_value && !is_classical && !is_call(e, fn::harmonic_polylog)) return std::nullopt;
  std::vector<long> indices;
  for (std::size_t i = 0; i + (is_zeta_value ? 0 : 1) < args.size(); ++i)
    indices.push_back(small_integer(args[i]));
  return as_integral(*this, indices, is_zeta_value, is_zeta_value ? 1 : args.back());
}

Fraction Field::reflected(Fraction x) {
  std::vector<Variable> gammas = x.variables();
  std::erase_if(gammas, [&](Variable v) {
    return !is_opaque(v) || !is_call(evaluate.definition(v), fn::gamma);
  });
  for (Variable v : gammas) {
    for (Variable w : gammas) {
      const Fraction a = constants.meaning(v).arguments.at(0);
      const Fraction sum = a + constants.meaning(w).arguments.at(0);
      if (v == w || !x.has(v) || !x.has(w) || !sum.is_integer() || a.sign() < 0) continue;
      const Fraction pi = fn::pi.value(evaluate, {});
      const Fraction other = rising(1 - a, small_integer(sum) - 1) * pi /
                             (fn::sin.value(evaluate, {pi * a}) * Fraction::of(v));
      if (const Fraction y = substitute(x, w, other); !y.has(v)) x = y;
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
  result = reflected(result);
  for (Relations found; !(found = relations_among(constants, result.variables())).empty();) {
    result = constants.modulo_torsion(substitute(result, found));
  }
  specialise();
  return with_pi(evaluate, result);
}

}  // namespace pisigma
