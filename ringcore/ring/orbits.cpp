#include "ringcore/ring/orbits.hpp"

#include <algorithm>

#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

bool is_power(Variable v) { return v->role == Role::power; }

}  // namespace

// One coefficient tells the shift, so the cost does not depend on how far it is.
std::optional<long> Orbits::only_possible_shift(const Fraction& from, const Fraction& to) const {
  Variable k = field_.index();
  if (from.has(is_generic) != to.has(is_generic) || from.has(is_power) != to.has(is_power) ||
      degree(from, k) != degree(to, k)) {
    return std::nullopt;
  }
  if (from.has(is_generic)) {
    const auto lowest = [&](const Fraction& p) {
      long offset = std::numeric_limits<long>::max();
      for (Variable v : p.variables()) {
        if (is_generic(v)) offset = std::min(offset, field_.entry_of(v).offset);
      }
      return offset;
    };
    return lowest(to) - lowest(from);
  }
  if (!from.has(is_power)) {
    const long d = degree(from, k);
    const auto second = static_cast<std::size_t>(d - 1);
    const Fraction steps = (coefficients(to, k)[second] - coefficients(from, k)[second]) / d;
    return steps.is_integer() ? std::optional(small_integer(steps)) : std::nullopt;
  }
  const auto p = split(from, is_power);
  const auto q = split(to, is_power);
  if (p.size() < 2 || p.size() != q.size() || p[0].first != q[0].first ||
      p[1].first != q[1].first) {
    return std::nullopt;
  }
  const Fraction monomials(Polynomial::monomial(p[0].first), Polynomial::monomial(p[1].first));
  const Fraction growth =
      leading_coefficient(q[0].second * p[1].second / (q[1].second * p[0].second), k);
  const auto steps = logarithm(growth, {field_.at(monomials, 1)}, field_.factorizer());
  return steps ? std::optional(steps->front()) : std::nullopt;
}

Place Orbits::locate(const Fraction& p) {
  if (const auto found = places_.find(p); found != places_.end()) return found->second;
  for (int orbit = 0; orbit < std::ssize(orbits_); ++orbit) {
    const auto steps = only_possible_shift(representative(orbit), p);
    if (steps && polynomial({orbit, *steps}) == p) return places_[p] = {orbit, *steps};
  }
  const auto roots = field_.integer_roots(p.num());
  const long last_root = roots.empty() ? 0 : roots.back();
  const Fraction moved = field_.shift(p, last_root);
  orbits_.push_back({moved / leading_coefficient(moved, is_moving), !roots.empty()});
  return places_[p] = {static_cast<int>(orbits_.size()) - 1, -last_root};
}

OrbitFactors Orbits::factor(const Fraction& f) {
  OrbitFactors result;
  for (const auto& [p, times] : field_.factorizer().factor(f, is_moving)) {
    const Place place = locate(p);
    result[place.orbit][place.position] = times;
  }
  return result;
}

Fraction Orbits::shifted(Place place) const {
  return field_.shift(representative(place.orbit), place.position);
}

Fraction Orbits::polynomial(Place place) const {
  const Fraction p = shifted(place);
  return p / leading_coefficient(p, is_moving);
}

Orbits::NormalForm Orbits::normal_form(const Fraction& a) {
  NormalForm form{leading_coefficient(a, is_moving), {}, 1};
  std::vector<Fraction> shell;
  for (auto& [orbit, multiplicities] : factor(a)) {
    long exponent = 0;
    for (const auto& [position, times] : multiplicities) {
      exponent += times;
      form.constant /= pow(leading_coefficient(shifted({orbit, position}), is_moving), times);
    }
    if (exponent != 0) form.exponents[orbit] = exponent;
    // What is left has multiplicities that add up to 0; the shell has their sums from the right.
    multiplicities[0] -= exponent;
    long carried = 0;
    long previous = 0;
    for (const auto& [position, times] : multiplicities) {
      if (carried != 0) check_degree(static_cast<double>(position - previous) * 8);
      for (long j = previous + 1; carried != 0 && j <= position; ++j) {
        shell.push_back(pow(shifted({orbit, j}), -carried));
      }
      carried += times;
      previous = position;
    }
  }
  form.shell = product_of(std::move(shell));
  return form;
}

}  // namespace pisigma
