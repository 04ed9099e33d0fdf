#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// A complex number with a proved error bound. It tells roots apart and proves constants nonzero.
class Ball {
 public:
  using ValueOf = std::function<std::optional<Ball>(Variable)>;

  /// Nothing if a variable in x has no numeric value.
  static std::optional<Ball> of(const Fraction& x, long precision);
  static std::optional<Ball> of(const Fraction& x, long precision, const ValueOf& value_of);
  static Ball integer(long n, long precision);
  static Ball root_of_unity(long order, long precision);

  [[nodiscard]] bool may_be_zero() const;
  /// Whether the real part is certainly less than that of the other.
  [[nodiscard]] bool is_below(const Ball& other) const;
  /// The integers nearest to 2^bits times the real and the imaginary part, each off by less than 1.
  [[nodiscard]] std::optional<std::pair<Polynomial, Polynomial>> scaled(long bits) const;

  friend Ball operator+(const Ball& a, const Ball& b);
  friend Ball operator*(const Ball& a, const Ball& b);
  friend Ball operator/(const Ball& a, const Ball& b);
  friend Ball abs(const Ball& x);
  friend Ball pow(const Ball& base, long exponent);
  /// These take principal values.
  friend Ball pow(const Ball& base, const Ball& exponent);
  friend Ball log(const Ball& x);
  friend Ball gamma(const Ball& x);
  friend Ball polygamma(const Ball& order, const Ball& x);

 private:
  struct Value;
  explicit Ball(long precision);
  static std::optional<Ball> of(const Polynomial& p, long precision, const ValueOf& value_of);
  template <class Function, class... Balls>
  [[nodiscard]] Ball apply(Function f, const Balls&... others) const;

  std::shared_ptr<Value> value_;
  long precision_;
};

Ball gamma(const Ball& x);
Ball polygamma(const Ball& order, const Ball& x);

}  // namespace pisigma
