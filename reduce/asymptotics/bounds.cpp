// Upper bounds on members of the scale, for all n from the start of a numerical expansion on.

#include <cmath>
#include <numbers>

#include "reduce/asymptotics/expansion.hpp"

namespace pisigma {
namespace {

/// On n^power*log(n)^logs.
Bound largest_power(double power, double logs, double start) {
  if (power > 0 || (power == 0 && logs > 0)) return Bound::unknown();
  const double top = std::max(std::log(start), logs > 0 ? logs / -power : 0);
  return Bound::power_of_two(power * top * std::numbers::log2e) *
         Bound::power_of_two(logs * std::log2(top));
}

}  // namespace

double real_part_above(const Fraction& x) {
  if (const auto whole = x.to_long()) return static_cast<double>(*whole);
  const Ball ball = Coefficient(x).ball(128 + 2 * x.num().bits());
  return ball.roughly() + ball.radius().value() + 1e-12 * (1 + std::abs(ball.roughly()));
}

Bound Expansions::largest(Order order) const {
  if (!is_numerical()) return Bound::unknown();
  return largest_power(static_cast<double>(order.power), static_cast<double>(order.logs),
                       static_cast<double>(accuracy_.start));
}

Bound Expansions::largest_step(const Scale& scale, int steps) const {
  const double factorials = real_part_above(scale.growth.factorials * steps);
  if (!is_numerical() || factorials > 0) return Bound::unknown();
  const auto start = static_cast<double>(accuracy_.start);
  // The logarithm grows more slowly than n does.
  const double power = std::max(real_part_above(scale.exponent() * steps), 0.0) +
                       std::max(static_cast<double>(scale.order.logs * steps), 0.0);
  return Bound::power_of_two(factorials * std::log2(start)) *
         Coefficient(pow(scale.growth.base, steps)).bound() * pow(Bound::of(1 + 1 / start), power);
}

Bound Expansions::largest(const Scale& scale) {
  if (!is_numerical()) return Bound::unknown();
  const auto start = static_cast<double>(accuracy_.start);
  const auto& [factorials, base, exponent] = scale.growth;
  const double power = real_part_above(scale.exponent());
  const auto logs = static_cast<double>(scale.order.logs);
  if (largest_step(scale, 1).bits() < 0) {
    // Stirling's lower bound on n!.
    const double bits = start * (std::log2(start) - std::numbers::log2e);
    return Bound::power_of_two(real_part_above(factorials) * bits) *
           pow(Coefficient(base).bound(), start) * Bound::power_of_two(power * std::log2(start)) *
           Bound::power_of_two(logs * std::log2(std::log(start)));
  }
  const bool is_bounded = factorials.is_zero() && sizes_.of_modulus(base).value_or(1) <= 0;
  return is_bounded ? largest_power(power, logs, start) : Bound::unknown();
}

Bound Expansions::largest(const Expansion& f) {
  if (!is_numerical()) return Bound::unknown();
  Bound sum;
  for (const auto& [growth, part] : f) {
    Part whole = part;
    include(whole, {part.top(), {}});
    sum = sum + whole.rest->bound * largest(Scale{growth, part.top()});
  }
  return sum;
}

}  // namespace pisigma
