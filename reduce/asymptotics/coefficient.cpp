#include "reduce/asymptotics/coefficient.hpp"

#include "ringcore/budget.hpp"

namespace pisigma {

const Fraction& Coefficient::exact() const {
  if (ball_) fail(ErrorCode::unsupported, "its rate of growth is known only numerically");
  return exact_;
}

Ball Coefficient::ball(long precision) const {
  const auto own = ball_ ? ball_ : Ball::of(exact_, precision);
  return own ? *own : Ball::integer(0, precision).widened(Bound::unknown());
}

Bound Coefficient::bound() const {
  if (is_zero()) return {};
  if (ball_ || !exact_.is_rational()) return ball(64).bound();
  const long spare = exact_.den().is_one() ? 0 : exact_.den().bits() - 1;
  return exact_.num().bits() > 64 && spare > 0
             ? Bound::power_of_two(static_cast<double>(exact_.num().bits() - spare))
             : ball(64).bound();
}

Coefficient Coefficient::inverse() const {
  return ball_ ? Coefficient(pow(*ball_, -1)) : Coefficient(exact_.inverse());
}

Coefficient operator+(const Coefficient& a, const Coefficient& b) {
  if (!a.ball_ && !b.ball_) return a.exact_ + b.exact_;
  const long precision = (a.ball_ ? a : b).ball_->precision();
  return a.ball(precision) + b.ball(precision);
}

Coefficient operator*(const Coefficient& a, const Coefficient& b) {
  if (!a.ball_ && !b.ball_) return a.exact_ * b.exact_;
  const long precision = (a.ball_ ? a : b).ball_->precision();
  return a.ball(precision) * b.ball(precision);
}

}  // namespace pisigma
