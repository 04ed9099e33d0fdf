#include "telescoping/base/key_equation.hpp"

#include <algorithm>

#include "ringcore/arithmetic/univariate.hpp"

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

Fraction KeyEquation::image_of_power(long n) const {
  const Polynomial power = Polynomial::power_of(k, n);
  return u * power.shifted(k, 1) - v * power;
}

std::vector<Solution> KeyEquation::solve(const std::vector<Fraction>& right, long bound) const {
  std::vector<Fraction> powers;
  std::vector<Fraction> images;
  for (long n = 0; n <= bound; ++n) {
    powers.emplace_back(Polynomial::power_of(k, n));
    images.push_back(image_of_power(n));
  }
  return undetermined_coefficients(powers, images, right);
}

}  // namespace pisigma
