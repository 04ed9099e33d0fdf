#include "ringcore/ring/element.hpp"

#include <algorithm>
#include <set>

namespace pisigma {

long Monomial::degree(SumId t) const {
  const auto found = std::ranges::find(sums, t, &std::pair<SumId, long>::first);
  return found == sums.end() ? 0 : found->second;
}

Monomial Monomial::times(SumId t, long change) const {
  Monomial result = *this;
  auto place = std::ranges::find_if(result.sums, [t](const auto& s) { return s.first <= t; });
  if (place == result.sums.end() || place->first != t) place = result.sums.insert(place, {t, 0});
  if ((place->second += change) == 0) result.sums.erase(place);
  return result;
}

Monomial Monomial::below(SumId t) const {
  const auto first = std::ranges::find_if(sums, [t](const auto& s) { return s.first < t; });
  return {{first, sums.end()}, product};
}

Element element(const Fraction& coefficient, Monomial monomial) {
  if (coefficient.is_zero()) return {};
  return {{std::move(monomial), coefficient}};
}

Element element(const Products::Term& term) {
  return element(term.coefficient, {{}, term.product});
}

Element generator(SumId t) { return element(1, {{{t, 1}}, 0}); }

Element operator+(Element a, const Element& b) {
  add_multiple(a, b, 1);
  return a;
}

Element operator-(Element a, const Element& b) {
  add_multiple(a, b, -1);
  return a;
}

Element operator*(const Element& a, const Fraction& factor) {
  Element result;
  add_multiple(result, a, factor);
  return result;
}

std::optional<Fraction> as_ground(const Element& f) {
  if (f.empty()) return Fraction();
  if (f.size() > 1 || !f.begin()->first.is_one()) return std::nullopt;
  return f.begin()->second;
}

std::optional<Fraction> as_constant(const Element& f) {
  auto c = as_ground(f);
  return c && !c->has(is_moving) ? c : std::nullopt;
}

long degree(const Element& f, SumId t) {
  long most = 0;
  for (const auto& [monomial, c] : f) most = std::max(most, monomial.degree(t));
  return most;
}

Element coefficient(const Element& f, SumId t, long power) {
  Element result;
  for (const auto& [monomial, c] : f) {
    if (monomial.degree(t) == power) result.emplace(monomial.times(t, -power), c);
  }
  return result;
}

std::vector<SumId> sums_in(const Element& f) {
  std::set<SumId> all;
  for (const auto& [monomial, c] : f) {
    for (const auto& [t, exponent] : monomial.sums) all.insert(t);
  }
  return {all.begin(), all.end()};
}

}  // namespace pisigma
