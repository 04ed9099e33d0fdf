#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace pisigma {

/// An upper bound on a size, kept as its binary logarithm so that it cannot overflow. Each
/// operation rounds up by far more than a double can be off.
class Bound {
 public:
  Bound() = default;  ///< Zero.
  static Bound unknown() { return Bound(endless); }
  static Bound power_of_two(double bits) {
    if (!std::isfinite(bits)) return std::isnan(bits) ? unknown() : Bound(bits);
    return Bound(bits + 1e-12 * (1 + std::abs(bits)));
  }
  /// Unknown for a negative x, which stands for an estimate that failed.
  static Bound of(double x) { return power_of_two(std::log2(x)); }

  [[nodiscard]] double bits() const { return bits_; }
  [[nodiscard]] double value() const { return std::exp2(power_of_two(bits_).bits_); }
  [[nodiscard]] bool is_zero() const { return bits_ == -endless; }
  /// On 1 + x + x^2 + ...
  [[nodiscard]] Bound geometric_series() const { return of(1 / (1 - 1e-12 - value())); }

  friend Bound operator*(Bound a, Bound b) {
    return a.is_zero() || b.is_zero() ? Bound() : power_of_two(a.bits_ + b.bits_);
  }
  friend Bound operator+(Bound a, Bound b) {
    const auto [less, more] = std::minmax(a.bits_, b.bits_);
    return less == -endless ? Bound(more)
                            : power_of_two(more + std::log2(1 + std::exp2(less - more)));
  }
  /// For an exponent that is not negative.
  friend Bound pow(Bound x, double exponent) {
    return power_of_two(exponent == 0 ? 0 : x.bits_ * exponent);
  }

 private:
  static constexpr double endless = std::numeric_limits<double>::infinity();
  explicit Bound(double bits) : bits_(bits) {}

  double bits_ = -endless;
};

}  // namespace pisigma
