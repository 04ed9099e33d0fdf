#pragma once

// The oracle's numbers: exact fractions, and complex balls where a value is irrational or very
// long. Having no value is a state that spreads through arithmetic, as NaN does.

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ringcore/arithmetic/flint.hpp"

namespace pisigma::testing {

/// Bits in the balls that this thread computes.
inline thread_local long ball_precision = 0;

/// Owns one ball.
struct Enclosure {
  Enclosure() { acb_init(z); }
  ~Enclosure() { acb_clear(z); }
  Enclosure(const Enclosure&) = delete;
  Enclosure& operator=(const Enclosure&) = delete;
  acb_t z;
};

class Number {
 public:
  enum class State {
    exact,
    ball,
    pole,       ///< Undefined, but its reciprocal is 0.
    unknown,    ///< Past the oracle's precision or patience.
    undefined,  ///< A division by zero, or an argument outside the domain.
  };

  Number(long integer = 0) { fmpz_set_si(&fraction_.num, integer); }
  Number(State state) : state_(state) {}
  Number(const Number& other);
  Number(Number&& other) noexcept { swap(other); }
  Number& operator=(Number other) noexcept {
    swap(other);
    return *this;
  }
  ~Number() { fmpq_clear(&fraction_); }

  /// The fraction or the ball that `fill` writes.
  [[nodiscard]] static Number exactly(const std::function<void(fmpq*)>& fill);
  [[nodiscard]] static Number enclosed(const std::function<void(acb_ptr)>& fill);

  [[nodiscard]] bool has_value() const { return state_ <= State::ball; }
  [[nodiscard]] bool is_unknown() const { return state_ == State::unknown; }
  [[nodiscard]] bool is_undefined() const { return !has_value() && !is_unknown(); }
  [[nodiscard]] bool is_zero() const;
  [[nodiscard]] bool is_integer() const;
  /// The value, if it is an integer that one can count up to.
  [[nodiscard]] std::optional<long> count() const;
  /// What stands for a result that needed `count()` and did not get it.
  [[nodiscard]] State without_count() const;
  /// Empty unless the value is known to be real, and its sign is known.
  [[nodiscard]] std::optional<int> sign() const;
  [[nodiscard]] bool may_be_zero() const;
  [[nodiscard]] bool may_be_real() const;
  [[nodiscard]] std::shared_ptr<const Enclosure> ball() const;

  /// Takes a very narrow ball around an integer for that integer, and one around a real number for
  /// real. No ball can prove either, so a fault counts only if it stays at a far higher precision.
  [[nodiscard]] Number settled() const;
  [[nodiscard]] Number inverse() const;
  /// The principal value; 0^0 is 1.
  [[nodiscard]] Number to_the(const Number& exponent) const;

  friend Number operator+(const Number& a, const Number& b);
  friend Number operator*(const Number& a, const Number& b);
  friend Number operator-(const Number& a, const Number& b) { return a + b * -1; }
  friend Number operator/(const Number& a, const Number& b) { return a * b.inverse(); }

 private:
  void swap(Number& other) noexcept;
  void shorten();
  [[nodiscard]] long bits() const;
  [[nodiscard]] Number integer_power(long exponent) const;

  State state_ = State::exact;
  fmpq fraction_{0, 1};
  std::shared_ptr<const Enclosure> ball_;
};

enum class Match { same, different, unclear };

/// Of two numbers with values. `different` is proved; `same` holds to a third of the precision.
[[nodiscard]] Match match(const Number& a, const Number& b);

/// Of the polynomial with these coefficients, lowest first. Empty if they cannot be told apart.
[[nodiscard]] std::optional<std::vector<Number>> roots_of(std::vector<Number> coefficients);

}  // namespace pisigma::testing
