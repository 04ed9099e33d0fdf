#pragma once

#include <optional>

#include "ringcore/arithmetic/ball.hpp"

namespace pisigma {

/// An exact constant, or a ball around one. Arithmetic stays exact for as long as it can.
class Coefficient {
 public:
  Coefficient(Fraction x = 0) : exact_(std::move(x)) {}
  Coefficient(Ball x) : ball_(std::move(x)) {}

  [[nodiscard]] bool is_exact() const { return !ball_; }
  /// Throws `unsupported` for a ball.
  [[nodiscard]] const Fraction& exact() const;
  /// Infinite if there is a parameter.
  [[nodiscard]] Ball ball(long precision) const;
  [[nodiscard]] bool is_zero() const { return ball_ ? ball_->to_long() == 0 : exact_.is_zero(); }
  [[nodiscard]] Bound bound() const;
  [[nodiscard]] Coefficient inverse() const;

  friend Coefficient operator+(const Coefficient& a, const Coefficient& b);
  friend Coefficient operator*(const Coefficient& a, const Coefficient& b);

 private:
  Fraction exact_;
  std::optional<Ball> ball_;
};

}  // namespace pisigma
