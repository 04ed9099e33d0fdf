// Names for the unknown integrals, from the highest weight down.
//
// If r is a Möbius map with r(0) = 0, r(p) = 1 and r(q) = infinity, then polylog(w, r(t)) is a
// combination of words in 0, p and q. It meets its cut only where 1/t lies between 1/p and 1/q. So
// with p and q outside the unit disc, as the letters of a convergent series are, no branch is
// crossed.

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/length.hpp"
#include "reduce/periods/polylogs.hpp"
#include "ringcore/algebra/linear.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {

std::vector<Variable> Polylogs::unknowns_in(const Fraction& x, std::size_t weight) const {
  std::vector<Variable> all = x.variables();
  std::erase_if(
      all, [&](Variable v) { return !unknowns_.contains(v) || unknowns_.at(v).size() != weight; });
  return all;
}

std::vector<Polylogs::Candidate> Polylogs::candidates(const std::set<char>& letters,
                                                      bool is_thorough) {
  std::vector<Candidate> all;
  const auto of = [](char a, const Fraction& c = 1) {
    return std::pair<const Word, Fraction>({a}, c);
  };
  for (const char p : letters) {
    const auto opposite = letters_.find(-point(p));
    if (point(p).num().has_algebraic() && opposite != letters_.end() && p < opposite->second &&
        letters.contains(opposite->second))
      all.push_back({pow(point(p), -2), {of(zero, 2)}, {of(p), of(opposite->second)}});
  }
  for (const char p : letters) all.push_back({point(p).inverse(), {of(zero)}, {of(p)}});
  const auto is_outside = [&](char a) {
    return !is_numeric(point(a)) || sizes_.of_modulus(point(a)).value_or(-1) >= 0;
  };
  for (const char q : is_thorough ? letters : std::set<char>()) {
    if (q != one && is_outside(q))
      all.push_back({(1 - point(q)).inverse(), {of(zero), of(q, -1)}, {of(q, -1)}});
  }
  for (const char q : is_thorough ? letters : std::set<char>()) {
    for (const char p : letters) {
      if (q != one && p != q && is_outside(p) && is_outside(q))
        all.push_back({(1 - point(q) / point(p)) / (1 - point(q)),
                       {of(zero), of(q, -1)},
                       {of(p), of(q, -1)}});
    }
  }
  return all;
}

void Polylogs::eliminate(Fraction equation, std::size_t weight,
                         std::vector<std::pair<Variable, Fraction>>& solved, Fraction& x) const {
  for (const auto& [v, own] : solved) equation = substitute(equation, v, own);
  const auto left = unknowns_in(equation, weight);
  if (left.empty()) return;
  Variable v = left.back();
  solved.emplace_back(v, Fraction::of(v) - equation / leading_coefficient(equation, v));
  x = substitute(x, v, solved.back().second);
}

Fraction Polylogs::by_polylog(Fraction x, std::size_t weight,
                              const std::vector<Candidate>& candidates) {
  std::vector<std::pair<Variable, Fraction>> solved;
  const Word classical = Word(weight - 1, zero) + one;
  for (const auto& candidate : candidates) {
    if (unknowns_in(x, weight).empty()) break;
    Fraction equation = value(substitute({{classical, 1}}, [&](char a) {
      return a == zero ? candidate.of_zero : candidate.of_one;
    }));
    const Fraction known =
        is_numeric(candidate.argument)
            ? value({{Word(weight - 1, zero) + letter(candidate.argument.inverse()), -1}})
            : 0;
    const bool is_tabulated =
        !known.is_zero() && !known.has([&](Variable v) { return unknowns_.contains(v); });
    equation += is_tabulated
                    ? known
                    : fn::polylog.value(evaluate_, {static_cast<long>(weight), candidate.argument});
    eliminate(equation, weight, solved, x);
  }
  return x;
}

std::optional<Fraction> Polylogs::as_harmonic_polylog(const Word& word) {
  const Fraction& last = point(word.back());
  const Fraction unit = last * evident_sign(last).value_or(last.sign());
  if (is_numeric(unit) && sizes_.of_modulus(unit) != 1) return std::nullopt;
  Args args;
  long weight = 1;
  for (const char a : word) {
    if (a != zero && point(a) != unit && point(a) != -unit) return std::nullopt;
    if (a == zero) ++weight;
    if (a != zero) args.emplace_back(std::exchange(weight, 1) * (point(a) == unit ? 1 : -1));
  }
  const bool is_negated = std::ranges::count_if(args, std::not_fn(is_negative)) % 2 != 0;
  args.push_back(evaluate_.written(unit.inverse()));
  return evaluate_.opaque(fn::harmonic_polylog(args)) * (is_negated ? -1 : 1);
}

/// Two logarithms are half that of their product, less and plus an atanh. That is better where they
/// are conjugates, as log(1 - sqrt(x)) and log(1 + sqrt(x)) are. Both arguments have a positive
/// real part.
Fraction Polylogs::by_logarithms(Fraction x) {
  const auto logarithm = [&](const Fraction& y) { return fn::log.value(evaluate_, {y}); };
  const auto cost = [&](const Fraction& y) {
    return reading_cost(write(evaluate_.constants(), y));
  };
  for (Variable v : unknowns_in(x, 1)) {
    const Fraction z = point(unknowns_.at(v)[0]).inverse();
    const int sign = pairs.contains(-z) ? -1 : 1;
    if (!pairs.contains(z * sign)) continue;
    const auto& [even, odd] = pairs.at(z * sign);
    x = substitute(x, v, even / 2 - odd * sign);
  }
  for (Variable v : unknowns_in(x, 1)) {
    if (!x.has(v)) continue;
    const Fraction z = point(unknowns_.at(v)[0]).inverse();
    Fraction best = substitute(x, v, logarithm(1 - z));
    std::size_t saved = 0;
    for (Variable other : unknowns_in(best, 1)) {
      const Fraction w = point(unknowns_.at(other)[0]).inverse();
      if (!is_numeric(z / w) || sizes_.of_modulus(z / w) != 0) continue;
      const auto with = [&](const Fraction& a, const Fraction& b) {
        return substitute(substitute(x, v, a), other, b);
      };
      const Fraction even = logarithm((1 - z) * (1 - w)) / 2;
      const Fraction odd = fn::atanh.value(evaluate_, {(z - w) / (2 - z - w)});
      const Fraction paired = with(even - odd, even + odd);
      const std::size_t apart = cost(with(logarithm(1 - z), logarithm(1 - w)));
      if (cost(paired) + saved >= apart) continue;
      saved = apart - cost(paired);
      best = paired;
    }
    x = best;
  }
  return x;
}

std::optional<Fraction> Polylogs::named(Fraction x) {
  for (std::size_t weight = highest_weight; weight > 1; --weight) {
    if (weight <= 3) x = by_symmetries(x, weight);
    std::set<char> letters;
    for (Variable v : unknowns_in(x, weight))
      letters.insert(unknowns_.at(v).begin(), unknowns_.at(v).end());
    letters.erase(zero);
    if (letters.empty()) continue;
    constexpr std::size_t last_classical = 5;  // Beyond it, few words are classical polylogarithms.
    const Fraction thorough = by_polylog(x, weight, candidates(letters, weight <= last_classical));
    x = unknowns_in(thorough, weight).empty() ? thorough
                                              : by_polylog(x, weight, candidates(letters, false));
    for (Variable v : unknowns_in(x, weight)) {
      const auto name = as_harmonic_polylog(unknowns_.at(v));
      if (!name) return std::nullopt;
      x = substitute(x, v, *name);
    }
  }
  x = by_logarithms(x);
  return x.has([&](Variable v) { return unknowns_.contains(v); }) ? std::nullopt : std::optional(x);
}

}  // namespace pisigma
