#include "telescoping/base/key_equation.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {

KeyEquation::KeyEquation(Fraction u_of_k, Fraction v_of_k, Variable index)
    : u(std::move(u_of_k)),
      v(std::move(v_of_k)),
      k(index),
      degree_rise(std::max(degree(u, k), degree(v, k))) {
  const Fraction difference = v - u;
  if (degree(difference, k) == degree_rise) return;
  --degree_rise;
  const bool has_second = !difference.is_zero() && degree(difference, k) == degree_rise;
  const Fraction k0 =
      has_second ? leading_coefficient(difference, k) / leading_coefficient(u, k) : 0;
  if (k0.is_integer() && k0.sign() >= 0) exceptional = small_integer(k0);
}

Fraction KeyEquation::image(const Fraction& p) const {
  return u * Fraction::coprime(p.num().shifted(k, 1), p.den()) - v * p;
}

KeyEquation::Reduced KeyEquation::reduce(const Fraction& p, long bound) const {
  Coefficients rest = coefficients(p, k);
  Coefficients g(rest.size() + 1);
  long n = std::min(bound, std::ssize(rest) - 1 - degree_rise);
  if (n < 0) return {0, std::move(rest)};
  const Polynomial x = Polynomial::power_of(k, 1);
  for (Polynomial raised = u.num() * pow(x + 1, n); n >= 0;
       raised = n-- > 0 ? raised / (x + 1) : 0) {
    const auto top = static_cast<std::size_t>(n + degree_rise);
    if (n == exceptional || rest[top].is_zero()) continue;
    checkpoint();
    const Coefficients own =
        coefficients(Fraction(raised, u.den()) - v * Polynomial::power_of(k, n), k);
    const Fraction& c = g[static_cast<std::size_t>(n)] = rest[top] / own[top];
    for (std::size_t i = 0; i <= top; ++i) rest[i] -= c * own[i];
  }
  return {from_coefficients(g, k), std::move(rest)};
}

std::vector<Solution> KeyEquation::solve(const std::vector<Fraction>& right, long bound) const {
  // The system is triangular but for the exceptional unknown.
  std::vector<Fraction> basis;
  std::vector<Fraction> images;
  if (exceptional && *exceptional <= bound) {
    const Fraction power = Polynomial::power_of(k, *exceptional);
    const Reduced reduced = reduce(image(power));
    basis.push_back(power - reduced.g);
    images.push_back(from_coefficients(reduced.rest, k));
  }
  std::vector<Fraction> parts;
  std::vector<Fraction> rests;
  for (const auto& p : right) {
    const Reduced reduced = reduce(p, bound);
    parts.push_back(reduced.g);
    rests.push_back(from_coefficients(reduced.rest, k));
  }
  auto solutions = undetermined_coefficients(basis, images, rests);
  for (auto& [c, g] : solutions) {
    for (const auto& [i, x] : c) g += x * parts[static_cast<std::size_t>(i)];
  }
  return solutions;
}

}  // namespace pisigma
