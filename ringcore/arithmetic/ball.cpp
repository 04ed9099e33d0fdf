#include "ringcore/arithmetic/ball.hpp"

#include <cmath>
#include <map>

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

Ball Ball::constant(std::string_view name, long precision) {
  Ball result(precision);
  const auto compute = name == "pi"        ? arb_const_pi
                       : name == "catalan" ? arb_const_catalan
                                           : arb_const_euler;
  compute(acb_realref(result.value_->get()), precision);
  return result;
}

bool Ball::is_finite() const { return acb_is_finite(*value_) != 0; }

bool Ball::is_real() const { return acb_is_real(*value_) != 0; }

std::optional<long> Ball::to_long() const {
  const auto* middle = arb_midref(acb_realref(value_->get()));
  if (acb_is_int(*value_) == 0 || arf_cmpabs_2exp_si(middle, 60) > 0) return std::nullopt;
  return arf_get_si(middle, ARF_RND_NEAR);
}

std::optional<int> Ball::sign_of_real_part() const {
  const auto* x = acb_realref(value_->get());
  if (arb_is_zero(x) != 0) return 0;
  if (arb_is_nonzero(x) == 0) return std::nullopt;
  return arb_is_positive(x) != 0 ? 1 : -1;
}

namespace {

Bound bound_of(const mag_struct* x) {
  if (mag_is_zero(x) != 0) return {};
  if (mag_is_inf(x) != 0) return Bound::unknown();
  return Bound::power_of_two(fmpz_get_d(MAG_EXPREF(x)) + std::log2(MAG_MAN(x)) - MAG_BITS);
}

}  // namespace

Bound Ball::bound() const {
  mag_t size;
  mag_init(size);
  acb_get_mag(size, *value_);
  const Bound result = bound_of(size);
  mag_clear(size);
  return result;
}

Bound Ball::radius() const {
  if (!is_finite()) return Bound::unknown();
  return bound_of(arb_radref(acb_realref(value_->get()))) +
         bound_of(arb_radref(acb_imagref(value_->get())));
}

Ball Ball::widened(Bound error) const {
  return apply([error](acb_ptr to, acb_srcptr z, long /*bits*/) {
    constexpr double furthest = 1e18;  // An exponent must fit into a long.
    if (error.bits() >= furthest) return acb_indeterminate(to);
    acb_set(to, z);
    if (error.is_zero()) return;
    for (auto* part : {acb_realref(to), acb_imagref(to)})
      arb_add_error_2exp_si(part, static_cast<long>(std::ceil(std::max(error.bits(), -furthest))));
  });
}

double Ball::roughly() const {
  return arf_get_d(arb_midref(acb_realref(value_->get())), ARF_RND_NEAR);
}

std::string Ball::decimal(long digits) const {
  flint::Value<arb_struct> middle;
  arb_get_mid_arb(middle, acb_realref(value_->get()));
  const std::unique_ptr<char, void (*)(void*)> text(
      arb_get_str(middle, digits, ARB_STR_NO_RADIUS | ARB_STR_MORE), flint_free);
  return text.get();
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
Ball operator-(const Ball& a, const Ball& b) { return a.apply(acb_sub, b); }
Ball operator-(const Ball& a) { return a.apply(acb_neg_round); }

Ball operator/(const Ball& a, long b) {
  return a.apply([b](acb_ptr to, acb_srcptr z, long bits) { acb_div_si(to, z, b, bits); });
}

Ball real_part(const Ball& x) {
  return x.apply([](acb_ptr to, acb_srcptr z, long /*bits*/) { acb_set_arb(to, acb_realref(z)); });
}

Ball imaginary_part(const Ball& x) {
  return x.apply([](acb_ptr to, acb_srcptr z, long /*bits*/) { acb_set_arb(to, acb_imagref(z)); });
}

Ball elementary(std::string_view name, const Ball& x) {
  static const std::map<std::string_view, void (*)(acb_ptr, acb_srcptr, long)> all{
      {"exp", acb_exp},   {"log", acb_log},     {"sin", acb_sin},     {"cos", acb_cos},
      {"tan", acb_tan},   {"cot", acb_cot},     {"sinh", acb_sinh},   {"cosh", acb_cosh},
      {"tanh", acb_tanh}, {"coth", acb_coth},   {"asin", acb_asin},   {"acos", acb_acos},
      {"atan", acb_atan}, {"asinh", acb_asinh}, {"acosh", acb_acosh}, {"atanh", acb_atanh}};
  return x.apply(all.at(name));
}

Balls isolated_roots(const Balls& polynomial) {
  const long degree = std::ssize(polynomial) - 1;
  if (degree < 1) return {};
  const long precision = polynomial[0].precision_;
  flint::Value<acb_poly_struct> p;
  for (long i = 0; i <= degree; ++i)
    acb_poly_set_coeff_acb(p, i, *polynomial[static_cast<std::size_t>(i)].value_);
  acb_ptr found = _acb_vec_init(degree);
  const bool is_apart = acb_poly_find_roots(found, p, nullptr, 0, precision) == degree;
  Balls roots;
  for (long i = 0; i < degree && is_apart; ++i)
    acb_set(*roots.emplace_back(Ball(precision)).value_, found + i);
  _acb_vec_clear(found, degree);
  return roots;
}

Ball zeta(const Ball& s, const Ball& a) { return s.apply(acb_hurwitz_zeta, a); }
Ball polylog(const Ball& s, const Ball& x) { return s.apply(acb_polylog, x); }
Ball reciprocal_gamma(const Ball& x) { return x.apply(acb_rgamma); }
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
