#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "ringcore/arithmetic/bound.hpp"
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

  /// pi, euler_gamma or catalan.
  static Ball constant(std::string_view name, long precision);

  /// The bits with which arithmetic on it is done.
  [[nodiscard]] long precision() const { return precision_; }
  [[nodiscard]] bool is_finite() const;
  [[nodiscard]] bool may_be_zero() const;
  /// These three answer only for what is exactly so.
  [[nodiscard]] bool is_real() const;
  [[nodiscard]] std::optional<long> to_long() const;
  [[nodiscard]] std::optional<int> sign_of_real_part() const;
  /// On the modulus, and on the distance from the midpoint.
  [[nodiscard]] Bound bound() const;
  [[nodiscard]] Bound radius() const;
  [[nodiscard]] Ball widened(Bound error) const;
  /// The real part of the midpoint, for choices that need no proof.
  [[nodiscard]] double roughly() const;
  /// The real part of the midpoint, rounded to so many significant digits.
  [[nodiscard]] std::string decimal(long digits) const;
  /// Whether the real part is certainly less than that of the other.
  [[nodiscard]] bool is_below(const Ball& other) const;
  /// The integers nearest to 2^bits times the real and the imaginary part, each off by less than 1.
  [[nodiscard]] std::optional<std::pair<Polynomial, Polynomial>> scaled(long bits) const;

  friend Ball operator+(const Ball& a, const Ball& b);
  friend Ball operator-(const Ball& a, const Ball& b);
  friend Ball operator-(const Ball& a);
  friend Ball operator*(const Ball& a, const Ball& b);
  friend Ball operator/(const Ball& a, const Ball& b);
  friend Ball operator/(const Ball& a, long b);
  friend Ball abs(const Ball& x);
  friend Ball real_part(const Ball& x);
  friend Ball imaginary_part(const Ball& x);
  friend Ball pow(const Ball& base, long exponent);
  /// These take principal values.
  friend Ball pow(const Ball& base, const Ball& exponent);
  friend Ball log(const Ball& x);
  /// exp, log, the circular and hyperbolic functions and their inverses, by their usual names.
  friend Ball elementary(std::string_view name, const Ball& x);
  friend Ball zeta(const Ball& s, const Ball& a);
  friend Ball polylog(const Ball& s, const Ball& x);
  /// Of a polynomial, from its constant term up. None unless all are told apart.
  friend std::vector<Ball> isolated_roots(const std::vector<Ball>& polynomial);
  friend Ball reciprocal_gamma(const Ball& x);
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

using Balls = std::vector<Ball>;

Ball zeta(const Ball& s, const Ball& a);
Ball polylog(const Ball& s, const Ball& x);
Ball gamma(const Ball& x);
Ball polygamma(const Ball& order, const Ball& x);

}  // namespace pisigma
