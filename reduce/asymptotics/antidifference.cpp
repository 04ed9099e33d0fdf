// Solves G(n) - G(n - 1) = f(n) term by term, for each kind of growth. For powers of n that is the
// formula of Euler and Maclaurin. What is left of f is summed by a geometric series or an integral.

#include <cmath>

#include "reduce/asymptotics/expansion.hpp"
#include "reduce/constants/zero_test.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

/// Takes c*(s(n) - s(n - 1)) from f. The terms from `top` up are known to cancel.
void Expansions::subtract_difference(Part& f, Order top, const Scale& scale, const Coefficient& c) {
  const auto [power, logs] = scale.order;
  if (scale.order < top) include(f, scale.order, c * Fraction(-1));
  const long shifted = power - small_integer(scale.growth.factorials);
  const long depth = shifted - f.rest->order.power + 1;
  const auto own = [&](const Fraction& x) {
    return is_numerical() ? Coefficient(Coefficient(x).ball(accuracy_.precision)) : Coefficient(x);
  };
  const Coefficient factor = c * own(scale.growth.base.inverse());
  const Coefficient opposite = own(-scale.exponent());
  // With u = 1/n, b[i] is a coefficient of (1 - u)^a * log(1 - u)^i/i!, times logs!/(logs - i)!.
  std::vector<Coefficient> b{factor};
  for (long m = 0; m < depth; ++m) {
    for (long i = 0; i < std::ssize(b); ++i) {
      const Order order{shifted - m, logs - i};
      if (order < top) include(f, order, b[static_cast<std::size_t>(i)]);
    }
    if (std::ssize(b) <= logs) b.emplace_back();
    const Coefficient step = opposite + Fraction(m);
    const Coefficient share = own(Fraction(1, m + 1));
    for (std::size_t i = b.size(); i-- > 0;) {
      const Coefficient next = b[i] * step;
      b[i] = (i == 0 ? next : next + b[i - 1] * Fraction(static_cast<long>(i) - 1 - logs)) * share;
    }
  }
  if (!is_numerical()) return;
  // Cauchy's estimate of the other coefficients, on a circle where abs(log(1 - u)) <= spread < 1.
  const double size = opposite.bound().value();
  const double radius =
      std::min(0.5, static_cast<double>(depth) / (size + static_cast<double>(depth)));
  const double spread = -std::log1p(-radius);
  const Bound tail =
      pow(Bound::of(std::exp(spread)), size) *
      pow(Bound::of(1 / radius), static_cast<double>(depth)) *
      Bound::of(1 / (radius * static_cast<double>(accuracy_.start))).geometric_series();
  include(f, {{shifted - depth, logs},
              factor.bound() * tail * pow(Bound::of(1 + spread), static_cast<double>(logs))});
}

/// Leaves only the remainder in f.
Part Expansions::formal_sum(const Growth& growth, Part& f) {
  if (!growth.factorials.is_integer() && !f.terms.empty())
    fail(ErrorCode::unsupported, "it sums a fractional power of a factorial");
  Constants& constants = sizes_.evaluator().constants();
  const auto divide = [&](const Coefficient& c, const Fraction& x) {
    if (zero_test(constants, x) != Verdict::nonzero)
      fail(ErrorCode::unsupported, "it cannot be decided whether a rate of growth is 1");
    return c * x.inverse();
  };
  if (!f.terms.empty()) include(f, {{f.top().power - accuracy_.order - 1, f.top().logs}, {}});
  Part sum;
  while (!f.terms.empty()) {
    checkpoint();
    const auto first = f.terms.extract(f.terms.begin());
    const Order top = first.key();
    if (top.logs < 0) fail(ErrorCode::unsupported, "it sums a quotient by a logarithm");
    Order order = top;
    Coefficient c = first.mapped();
    if (growth.factorials.sign() < 0) {
      order.power += small_integer(growth.factorials);
      c = c * -growth.base;
    } else if (growth.factorials.is_zero() && !growth.base.is_one()) {
      c = divide(c, 1 - growth.base.inverse());
    } else if (growth.factorials.is_zero()) {
      const Fraction exponent = growth.exponent + ++order.power;
      c = divide(c, exponent.is_zero() ? ++order.logs : exponent);
    }
    include(sum, order, c);
    subtract_difference(f, top, {growth, order}, c);
  }
  return sum;
}

Expansions::Antidifference Expansions::antidifference(const Expansion& f) {
  Antidifference result;
  Expansion remainders;
  Bound error;
  for (auto [growth, part] : f) {
    if (Part sum = formal_sum(growth, part); !sum.terms.empty())
      result.expansion.emplace(growth, std::move(sum));
    Scale scale{growth, part.rest->order};
    if (growth.factorials.is_zero()) sizes_.suppose_small(growth.base);
    const auto speed =
        growth.factorials.is_zero() ? sizes_.of_modulus(growth.base) : growth.factorials.sign();
    if (!speed)
      fail(ErrorCode::unsupported,
           "it cannot be decided whether a rate of growth has the modulus 1");
    Bound factor;
    if (*speed != 0) {
      const Bound step = largest_step(scale, -*speed);
      factor = step.geometric_series() * (*speed < 0 ? step : Bound::of(1));
    } else {
      ++scale.order.power;
      if (scale.exponent().is_zero()) ++scale.order.logs;
      scale.order.logs = std::max(scale.order.logs, 0L);
      // Beyond n, a term at k is at most the one at n times (k/n)^(slope - 1).
      const double slope = is_numerical() ? real_part_above(scale.exponent()) +
                                                static_cast<double>(scale.order.logs) /
                                                    std::log(static_cast<double>(accuracy_.start))
                                          : 0;
      factor = slope < -0.01 ? Bound::of(-1.001 / slope) : Bound::unknown();
    }
    factor = factor * part.rest->bound;
    if (!is_numerical()) factor = Bound::unknown();
    remainders = add(std::move(remainders), remainder(scale, factor));
    result.grows_fast = result.grows_fast || *speed > 0;
    if (*speed <= 0) error = error + factor * largest(scale);
  }
  if (is_numerical()) result.at_start = at_start(result.expansion).widened(error);
  result.expansion = add(std::move(result.expansion), remainders);
  return result;
}

}  // namespace pisigma
