#include "ringcore/arithmetic/ball.hpp"

#include "ringcore/arithmetic/polynomial_access.hpp"

namespace pisigma {

struct Ball::Value : flint::Value<acb_struct> {};

Ball::Ball(long precision) : value_(std::make_shared<Value>()), precision_(precision) {}

template <class Function, class... Balls>
Ball Ball::apply(Function f, const Balls&... others) const {
  Ball result(precision_);
  f(result.value_->get(), value_->get(), others.value_->get()..., precision_);
  return result;
}

std::optional<Ball> Ball::of(const Polynomial& p, long precision, const ValueOf& value_of) {
  Ball result(precision);
  if (p.is_constant()) {
    acb_set_fmpz(*result.value_, PolynomialAccess::integer(p));
    return result;
  }
  Variable v = p.variables().back();
  const auto x = value_of(v);
  if (!x) return std::nullopt;
  const auto all = p.coefficients(v);
  for (std::size_t i = all.size(); i-- > 0;) {
    const auto c = of(all[i], precision, value_of);
    if (!c) return std::nullopt;
    result = result * *x + *c;
  }
  return result;
}

std::optional<Ball> Ball::of(const Fraction& x, long precision) {
  return of(x, precision, [precision](Variable v) {
    return v->approximate ? std::optional(v->approximate(precision)) : std::nullopt;
  });
}

std::optional<Ball> Ball::of(const Fraction& x, long precision, const ValueOf& value_of) {
  const auto num = of(x.num(), precision, value_of);
  const auto den = of(x.den(), precision, value_of);
  if (!num || !den) return std::nullopt;
  return x.den().is_one() ? *num : *num / *den;
}

Ball Ball::integer(long n, long precision) {
  Ball result(precision);
  acb_set_si(*result.value_, n);
  return result;
}

Ball Ball::root_of_unity(long order, long precision) {
  Ball result(precision);
  acb_unit_root(*result.value_, static_cast<ulong>(order), precision);
  return result;
}

bool Ball::may_be_zero() const {
  return acb_is_finite(*value_) == 0 || acb_contains_zero(*value_) != 0;
}

bool Ball::is_below(const Ball& other) const {
  return arb_lt(acb_realref(value_->get()), acb_realref(other.value_->get())) != 0;
}

std::optional<std::pair<Polynomial, Polynomial>> Ball::scaled(long bits) const {
  std::pair<Polynomial, Polynomial> parts;
  const auto round = [bits](const arb_struct* x, Polynomial& to) {
    flint::Value<arb_struct> y;
    arb_mul_2exp_si(y, x, bits);
    if (arb_is_finite(y) == 0 || mag_cmp_2exp_si(arb_radref(y), -2) > 0) return false;
    arf_get_fmpz(PolynomialAccess::integer(to), arb_midref(y), ARF_RND_NEAR);
    return true;
  };
  if (!round(acb_realref(value_->get()), parts.first) ||
      !round(acb_imagref(value_->get()), parts.second)) {
    return std::nullopt;
  }
  return parts;
}

Ball operator+(const Ball& a, const Ball& b) { return a.apply(acb_add, b); }
Ball operator*(const Ball& a, const Ball& b) { return a.apply(acb_mul, b); }
Ball operator/(const Ball& a, const Ball& b) { return a.apply(acb_div, b); }
Ball pow(const Ball& base, const Ball& exponent) { return base.apply(acb_pow, exponent); }
Ball log(const Ball& x) { return x.apply(acb_log); }
Ball gamma(const Ball& x) { return x.apply(acb_gamma); }
Ball polygamma(const Ball& order, const Ball& x) { return order.apply(acb_polygamma, x); }

Ball abs(const Ball& x) {
  return x.apply([](acb_ptr to, acb_srcptr z, long bits) { acb_abs(acb_realref(to), z, bits); });
}

Ball pow(const Ball& base, long exponent) {
  return base.apply(
      [&](acb_ptr to, acb_srcptr z, long bits) { acb_pow_si(to, z, exponent, bits); });
}

}  // namespace pisigma
