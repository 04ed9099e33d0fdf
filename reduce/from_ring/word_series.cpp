// A term r(k)*x^k is a difference ∇g plus letters x^k/k^a, as each pole can be moved to 0. Times an
// S-sum S, a letter sums to a longer word. The rest is summed by parts,
//
//     S*∇g = ∇(g*S) - g(k - 1)*∇S,
//
// and ∇S has a shorter word. So the sum of S(1)/(k + 1) is S(1,1) + S(1)/(k + 1) less the sum of
// 1/k^2, which is S(2).

#include "reduce/from_ring/word_series.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "ringcore/algebra/partial_fractions.hpp"

namespace pisigma {

// Bases are ordered by how they are written, which does not depend on where they first occur.
WordCalculus::WordCalculus(Converter& convert)
    : convert_(convert),
      ring_(convert.ring()),
      words_([&constants = convert.constants(), texts = std::map<Fraction, Expr>()](
                 const Fraction& x, const Fraction& y) mutable {
        if (x.is_rational() && y.is_rational()) return (x - y).sign() < 0;
        for (const Fraction* base : {&x, &y}) {
          if (!texts.contains(*base)) texts.emplace(*base, write(constants, *base));
        }
        return std::tie(texts.at(x), x) < std::tie(texts.at(y), y);
      }) {}

std::optional<WordSeries> WordCalculus::series_of(const Fraction& c, ProductId m) {
  const Fraction& quotient = ring_.products().quotient(m);
  if (quotient.has(is_moving) || c.has(is_generic)) return std::nullopt;
  // The ground field may hold powers such as q^k.
  const auto is_power = [](Variable v) { return v->role == Role::power; };
  const auto base_of = [&](const Powers& powers) {
    Fraction x = 1;
    for (const auto& [v, exponent] : powers) x *= pow(ring_.field().base_of(v), exponent);
    return x;
  };
  const auto below = c.den().split(is_power);
  if (below.size() > 1) return std::nullopt;
  const auto& [powers_below, den] = below.front();
  for (const auto& [p, times] : convert_.constants().factorizer().factor(den, is_moving)) {
    if (!(p - convert_.index()).is_integer()) return std::nullopt;
  }
  WordSeries result;
  for (const auto& [powers, num] : c.num().split(is_power)) {
    const int base = words_.base_number(quotient * base_of(powers) / base_of(powers_below));
    add_term(result, {base, 0}, Fraction(num, den));
  }
  return result;
}

Products::Term WordCalculus::power_of(int base) {
  if (base == 0) return {1, 0};
  return ring_.products().with_form({words_.base(base), {}});
}

WordSeries WordCalculus::multiply(const WordSeries& a, const WordSeries& b) {
  WordSeries result;
  for (const auto& [u, c] : a) {
    checkpoint();
    for (const auto& [v, d] : b) {
      const int base = words_.base_product(u.first, v.first);
      const Fraction both = c * d;
      for (const auto& [w, times] : words_.multiply(u.second, v.second))
        add_term(result, {base, w}, both * times);
    }
  }
  return result;
}

WordCalculus::Split WordCalculus::split_into_letters(const Fraction& r, int base, long& from) {
  Variable index = ring_.field().index();
  const Fraction k = convert_.index();
  if (const long order = r.den().degree(index);
      order > 0 && !r.num().has(index) && r.den().valuation(index) == order)
    return {0, {{order, r * pow(k, order)}}};
  const Fraction x = words_.base(base);
  const auto [polynomial, poles] = partial_fractions(r, index, convert_.constants().factorizer());
  Split result;
  Numbers parts;
  if (!polynomial.is_zero()) {
    const Element power = element(power_of(base));
    const auto [m, unit] = *power.begin();
    parts.push_back(convert_.reduction().decompose(power * polynomial).summable.at(m) / unit);
  }
  for (const auto& [p, digits] : poles) {
    const long offset = small_integer(p - k);
    from = std::max(from, -offset);
    // The pole leaves one at each integer on its way, and their coefficients grow as well.
    check_degree(std::abs(static_cast<double>(offset)) * static_cast<double>(digits.size()) * 50);
    long order = 0;
    for (const auto& digit : digits) {
      ++order;
      if (digit.is_zero()) continue;
      add_term(result.letters, order, digit * pow(x, -offset));
      for (long j = std::min(offset, 0L) + 1; j <= std::max(offset, 0L); ++j)
        parts.push_back((offset < 0 ? -digit : digit) * pow(x, j - offset) / pow(k + j, order));
    }
  }
  result.g = total(std::move(parts));
  return result;
}

WordSeries WordCalculus::antidifference(WordSeries f, long& from) {
  WordSeries result;
  // Each round leaves shorter words.
  while (!f.empty()) {
    for (const auto& [key, r] : std::exchange(f, {})) {
      checkpoint();
      const auto [base, w] = key;
      const auto [g, letters] = split_into_letters(r, base, from);
      for (const auto& [weight, c] : letters)
        add_term(result, {0, words_.word({weight, base}, w)}, c);
      add_term(result, key, g);
      if (g.is_zero() || w == 0) continue;
      const auto head = words_.head(w);
      const Fraction before = ring_.field().shift(g, -1) / words_.base(base);
      add_term(f, {words_.base_product(base, head.base), words_.tail(w)},
               -before / pow(convert_.index(), head.weight));
    }
  }
  return result;
}

}  // namespace pisigma
