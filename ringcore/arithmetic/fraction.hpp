#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "pisigma/error.hpp"
#include "ringcore/arithmetic/polynomial.hpp"
#include "ringcore/arithmetic/variables.hpp"

namespace pisigma {

struct DivisionByZero : Error {
  DivisionByZero() : Error(ErrorCode::pole, "division by zero") {}
};

/// A rational function over Q or a tower of algebraic extensions: the one type for numbers,
/// constants and elements of every ground field.
///
/// It is canonical, so equal values compare equal: the numerator is reduced modulo the minimal
/// polynomials, and the denominator is coprime to it, positive and free of algebraic variables.
class Fraction {
 public:
  Fraction() = default;
  Fraction(long value) : num_(value) {}
  Fraction(Polynomial p);
  Fraction(const Polynomial& num, const Polynomial& den);
  static Fraction of(Variable v) { return Polynomial::power_of(v, 1); }
  /// For a pair that is canonical but for the sign.
  static Fraction coprime(Polynomial num, Polynomial den);

  [[nodiscard]] const Polynomial& num() const { return num_; }
  [[nodiscard]] const Polynomial& den() const { return den_; }

  [[nodiscard]] bool is_zero() const { return num_.is_zero(); }
  [[nodiscard]] bool is_one() const { return num_.is_one() && den_.is_one(); }
  [[nodiscard]] bool is_rational() const { return num_.is_constant() && den_.is_constant(); }
  [[nodiscard]] bool is_integer() const { return num_.is_constant() && den_.is_one(); }
  [[nodiscard]] std::optional<long> to_long() const {
    return den_.is_one() ? num_.to_long() : std::nullopt;
  }
  /// Of the leading coefficient.
  [[nodiscard]] int sign() const { return num_.sign(); }
  [[nodiscard]] bool has(Variable v) const { return num_.has(v) || den_.has(v); }
  [[nodiscard]] bool has(const VariableFilter& which) const;
  [[nodiscard]] std::vector<Variable> variables() const;

  /// Throws DivisionByZero.
  [[nodiscard]] Fraction inverse() const;

  friend Fraction operator+(const Fraction& a, const Fraction& b);
  friend Fraction operator*(const Fraction& a, const Fraction& b);
  friend Fraction operator-(const Fraction& a) { return coprime(-a.num_, a.den_); }
  friend Fraction operator-(const Fraction& a, const Fraction& b) { return a + -b; }
  friend Fraction operator/(const Fraction& a, const Fraction& b) { return a * b.inverse(); }
  Fraction& operator+=(const Fraction& b);
  Fraction& operator-=(const Fraction& b) { return *this = *this - b; }
  Fraction& operator*=(const Fraction& b);
  Fraction& operator/=(const Fraction& b) { return *this = *this / b; }
  /// Adds a*b.
  Fraction& add_product(const Fraction& a, const Fraction& b);

  friend bool operator==(const Fraction& a, const Fraction& b) = default;
  /// An order for containers, not the order of the numbers.
  friend std::strong_ordering operator<=>(const Fraction& a, const Fraction& b) = default;

 private:
  /// Of a fraction that holds two words. For den > 0, and both below 2^62.
  Fraction& set_words(long num, long den);

  Polynomial num_;
  Polynomial den_ = 1;
};

[[nodiscard]] bool has_variable(const Polynomial& p, const VariableFilter& which);
[[nodiscard]] Fraction pow(const Fraction& base, long exponent);
[[nodiscard]] Fraction total(std::vector<Fraction> terms);
[[nodiscard]] Fraction product_of(std::vector<Fraction> factors);
[[nodiscard]] Polynomial common_denominator(const std::vector<Fraction>& fractions);
/// Throws DivisionByZero at a pole.
[[nodiscard]] Fraction substitute(const Fraction& f, Variable v, const Fraction& value);
/// f as a polynomial in the chosen variables, which its denominator must be free of.
[[nodiscard]] std::vector<std::pair<Powers, Fraction>> split(const Fraction& f,
                                                             const VariableFilter& in);
/// The quotient of the leading coefficients in the chosen variables.
[[nodiscard]] Fraction leading_coefficient(const Fraction& f, const VariableFilter& in);
/// Of a polynomial; 0 for anything else.
[[nodiscard]] Fraction constant_term(const Fraction& f);
/// The rational number that leaves numerator and denominator primitive and positive.
[[nodiscard]] Fraction rational_content(const Fraction& f);

/// The rest are for rational numbers.
[[nodiscard]] Fraction floor(const Fraction& x);
[[nodiscard]] std::string digits(const Fraction& x);
/// Of an integer; throws `limit` if it is too large to count with.
[[nodiscard]] long small_integer(const Fraction& x);

}  // namespace pisigma
