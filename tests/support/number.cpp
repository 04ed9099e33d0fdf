#include "tests/support/number.hpp"

#include <algorithm>
#include <cstdlib>

#if __FLINT_RELEASE >= 30000
#include <flint/acb_poly.h>
#else
#include <acb_poly.h>
#endif

namespace pisigma::testing {
namespace {

using State = Number::State;

/// Far above any range or exponent that a test means to have evaluated.
constexpr long largest_count = 100'000;

/// Past this length the gcds of a fraction cost many times the arithmetic of a ball.
long most_exact_bits() { return 16 * ball_precision; }

bool is_narrow(const arb_struct* x) {
  return mag_cmp_2exp_si(arb_radref(x), -ball_precision / 2) < 0;
}

/// The state of a result where an operand has no value.
State spread(const Number& a, const Number& b) {
  return a.is_undefined() || b.is_undefined() ? State::undefined : State::unknown;
}

}  // namespace

Number::Number(const Number& other) : state_(other.state_), ball_(other.ball_) {
  fmpq_set(&fraction_, &other.fraction_);
}

void Number::swap(Number& other) noexcept {
  std::swap(state_, other.state_);
  std::swap(fraction_, other.fraction_);
  ball_.swap(other.ball_);
}

Number Number::exactly(const std::function<void(fmpq*)>& fill) {
  Number x;
  fill(&x.fraction_);
  return x;
}

Number Number::enclosed(const std::function<void(acb_ptr)>& fill) {
  auto ball = std::make_shared<Enclosure>();
  fill(ball->z);
  if (acb_is_finite(ball->z) == 0) return State::unknown;
  Number x(State::ball);
  x.ball_ = std::move(ball);
  return x;
}

long Number::bits() const {
  return static_cast<long>(std::max(fmpz_bits(&fraction_.num), fmpz_bits(&fraction_.den)));
}

void Number::shorten() {
  if (bits() <= most_exact_bits()) return;
  ball_ = ball();
  state_ = State::ball;
  fmpq_zero(&fraction_);
}

bool Number::is_zero() const { return state_ == State::exact && fmpq_is_zero(&fraction_) != 0; }
bool Number::is_integer() const {
  return state_ == State::exact && fmpz_is_one(&fraction_.den) != 0;
}

std::optional<long> Number::count() const {
  if (!is_integer() || bits() > 32) return std::nullopt;
  const long n = fmpz_get_si(&fraction_.num);
  return std::abs(n) <= largest_count ? std::optional(n) : std::nullopt;
}

State Number::without_count() const {
  const bool may_be_integer =
      state_ == State::ball ? acb_contains_int(ball_->z) != 0 : is_integer();
  return may_be_integer || is_unknown() ? State::unknown : State::undefined;
}

std::optional<int> Number::sign() const {
  if (state_ == State::exact) return fmpq_sgn(&fraction_);
  if (!has_value() || acb_is_real(ball_->z) == 0 || may_be_zero()) return std::nullopt;
  return arb_is_positive(acb_realref(ball_->z)) != 0 ? 1 : -1;
}

bool Number::may_be_zero() const {
  return state_ == State::ball ? acb_contains_zero(ball_->z) != 0 : is_zero();
}

bool Number::may_be_real() const {
  return state_ != State::ball || arb_contains_zero(acb_imagref(ball_->z)) != 0;
}

std::shared_ptr<const Enclosure> Number::ball() const {
  if (ball_) return ball_;
  auto ball = std::make_shared<Enclosure>();
  acb_set_fmpq(ball->z, &fraction_, ball_precision);
  return ball;
}

Number Number::settled() const {
  if (state_ != State::ball || !may_be_real() || !is_narrow(acb_imagref(ball_->z))) return *this;
  const arb_struct* real = acb_realref(ball_->z);
  if (is_narrow(real) && arb_contains_int(real) != 0)
    return exactly([&](fmpq* x) { arf_get_fmpz(&x->num, arb_midref(real), ARF_RND_NEAR); });
  if (acb_is_real(ball_->z) != 0) return *this;
  return enclosed([&](acb_ptr z) { acb_set_arb(z, real); });
}

Number operator+(const Number& a, const Number& b) {
  if (!a.has_value() || !b.has_value()) return spread(a, b);
  if (a.ball_ || b.ball_) {
    return Number::enclosed(
        [&](acb_ptr z) { acb_add(z, a.ball()->z, b.ball()->z, ball_precision); });
  }
  Number total;
  fmpq_add(&total.fraction_, &a.fraction_, &b.fraction_);
  total.shorten();
  return total;
}

Number operator*(const Number& a, const Number& b) {
  if (a.state_ == State::pole || b.state_ == State::pole) {
    const Number reciprocal = a.inverse() * b.inverse();
    return reciprocal.has_value() ? Number(State::pole) : reciprocal;
  }
  if (!a.has_value() || !b.has_value()) return spread(a, b);
  if (a.is_zero() || b.is_zero()) return 0;
  if (a.ball_ || b.ball_) {
    return Number::enclosed(
        [&](acb_ptr z) { acb_mul(z, a.ball()->z, b.ball()->z, ball_precision); });
  }
  Number total;
  fmpq_mul(&total.fraction_, &a.fraction_, &b.fraction_);
  total.shorten();
  return total;
}

Number Number::inverse() const {
  if (state_ == State::pole) return 0;
  if (!has_value()) return *this;
  if (may_be_zero()) return settled().is_zero() ? State::undefined : State::unknown;
  if (ball_) return enclosed([&](acb_ptr z) { acb_inv(z, ball_->z, ball_precision); });
  return exactly([&](fmpq* x) { fmpq_inv(x, &fraction_); });
}

Number Number::integer_power(long exponent) const {
  if (exponent < 0) return inverse().integer_power(-exponent);
  if (!has_value()) return exponent == 0 ? spread(*this, 0) : state_;
  if (exponent == 0) return 1;
  if (exponent == 1) return *this;
  if (!ball_ && (bits() - 1) * exponent <= most_exact_bits())
    return exactly([&](fmpq* x) { fmpq_pow_si(x, &fraction_, exponent); });
  return enclosed([&](acb_ptr z) { acb_pow_si(z, ball()->z, exponent, ball_precision); });
}

Number Number::to_the(const Number& exponent) const {
  const Number e = exponent.settled();
  if (const auto times = e.count()) return integer_power(*times);
  if (!has_value() || !e.has_value()) return spread(*this, e);
  const Number base = settled();
  if (base.is_zero()) {
    if (!e.sign()) return State::unknown;
    return e.sign() > 0 ? Number(0) : Number(State::undefined);
  }
  return enclosed([&](acb_ptr z) { acb_pow(z, base.ball()->z, e.ball()->z, ball_precision); });
}

Match match(const Number& a, const Number& b) {
  const Number gap = a - b;
  if (gap.is_zero()) return Match::same;
  if (!gap.has_value()) return Match::unclear;
  if (!gap.may_be_zero()) return Match::different;
  if (a.may_be_zero()) return gap.settled().is_zero() ? Match::same : Match::unclear;
  mag_t error;
  mag_init(error);
  const Number relative = gap / a;
  if (relative.has_value()) acb_get_mag(error, relative.ball()->z);
  const bool is_close = relative.has_value() && mag_cmp_2exp_si(error, -ball_precision / 3) < 0;
  mag_clear(error);
  return is_close ? Match::same : Match::unclear;
}

std::optional<std::vector<Number>> roots_of(std::vector<Number> coefficients) {
  if (!std::ranges::all_of(coefficients, &Number::has_value)) return std::nullopt;
  while (!coefficients.empty() && coefficients.back().settled().is_zero()) coefficients.pop_back();
  if (coefficients.empty()) return std::nullopt;
  const long degree = std::ssize(coefficients) - 1;
  std::vector<Number> roots;
  if (degree == 0) return roots;
  acb_poly_t polynomial;
  acb_poly_init(polynomial);
  long power = 0;
  for (const auto& c : coefficients) acb_poly_set_coeff_acb(polynomial, power++, c.ball()->z);
  acb_ptr found = _acb_vec_init(degree);
  const long isolated =
      acb_poly_find_roots(found, polynomial, nullptr, ball_precision, ball_precision);
  for (long i = 0; i < degree; ++i)
    roots.push_back(Number::enclosed([&](acb_ptr z) { acb_set(z, found + i); }).settled());
  _acb_vec_clear(found, degree);
  acb_poly_clear(polynomial);
  return isolated == degree ? std::optional(roots) : std::nullopt;
}

}  // namespace pisigma::testing
