#pragma once

#include <compare>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace pisigma {

struct VariableInfo;
/// Owned by a `Variables`, which outlives every polynomial in it.
using Variable = const VariableInfo*;
using VariableFilter = std::function<bool(Variable)>;
/// A monomial: variables by rising rank, with their exponents.
using Powers = std::vector<std::pair<Variable, long>>;

/// An immutable polynomial over the integers. It carries just the variables that occur in it, so
/// there is no bound on their number, and with one variable it runs on FLINT's dense type.
class Polynomial {
 public:
  struct Terms;

  Polynomial() = default;
  Polynomial(long value) : integer_(value) {
    if (value <= -word_limit || value >= word_limit) set_large(value);
  }
  Polynomial(const Polynomial& other) : integer_(other.integer_), terms_(other.terms_) {
    if (is_large()) copy_large(other);
  }
  Polynomial(Polynomial&& other) noexcept
      : integer_(std::exchange(other.integer_, 0)), terms_(std::move(other.terms_)) {}
  Polynomial& operator=(Polynomial other) noexcept {
    std::swap(integer_, other.integer_);
    terms_.swap(other.terms_);
    return *this;
  }
  ~Polynomial() {
    if (is_large()) clear_large();
  }

  static Polynomial power_of(Variable v, long exponent);
  static Polynomial monomial(const Powers& powers);
  static Polynomial from_coefficients(Variable v, const std::vector<Polynomial>& coefficients);
  /// The sum of these monomials times integers, which may repeat.
  static Polynomial from_terms(const std::vector<std::pair<Powers, Polynomial>>& terms);
  static std::optional<Polynomial> from_digits(const std::string& digits);

  [[nodiscard]] bool is_constant() const { return !terms_; }
  [[nodiscard]] bool is_zero() const { return !terms_ && integer_ == 0; }
  [[nodiscard]] bool is_one() const { return !terms_ && integer_ == 1; }
  /// The value of a constant below 2^62.
  [[nodiscard]] std::optional<long> to_long() const;
  [[nodiscard]] std::string digits() const;

  [[nodiscard]] const std::vector<Variable>& variables() const;
  [[nodiscard]] bool has(Variable v) const;
  [[nodiscard]] bool has_algebraic() const;
  /// -1 for the zero polynomial.
  [[nodiscard]] long degree(Variable v) const;
  [[nodiscard]] long total_degree() const;
  /// The highest power of v that divides it, and the quotient by such a power.
  [[nodiscard]] long valuation(Variable v) const;
  [[nodiscard]] Polynomial lowered(Variable v, long power) const;
  [[nodiscard]] long length() const;
  /// Of the largest coefficient.
  [[nodiscard]] long bits() const;
  /// Of the leading coefficient.
  [[nodiscard]] int sign() const;
  /// The gcd of the coefficients, with the sign of the leading one.
  [[nodiscard]] Polynomial content() const;
  [[nodiscard]] std::size_t hash() const;

  /// From the constant term up.
  [[nodiscard]] std::vector<Polynomial> coefficients(Variable v) const;
  /// As a polynomial in the chosen variables, leading term first.
  [[nodiscard]] std::vector<std::pair<Powers, Polynomial>> split(const VariableFilter& in) const;
  /// v becomes v + steps.
  [[nodiscard]] Polynomial shifted(Variable v, long steps) const;
  /// `to` must not map two variables to one.
  [[nodiscard]] Polynomial renamed(const std::function<Variable(Variable)>& to) const;
  /// den^degree(v) times the value at v = num/den.
  [[nodiscard]] Polynomial substituted(Variable v, const Polynomial& num,
                                       const Polynomial& den) const;

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  /// b must divide a.
  friend Polynomial operator/(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a);
  friend bool operator==(const Polynomial& a, const Polynomial& b);
  /// A total order that does not depend on addresses. Integers are in their usual order.
  friend std::strong_ordering operator<=>(const Polynomial& a, const Polynomial& b);

 private:
  friend struct PolynomialAccess;

  // Most polynomials are small integers, which FLINT keeps in one word; from this value on, the
  // word is a pointer. Copying and destroying them inline saves a tenth of the time of a request.
  static constexpr long word_limit = 1L << 62;
  [[nodiscard]] bool is_large() const { return integer_ >= word_limit; }
  void set_large(long value);
  void copy_large(const Polynomial& other);
  void clear_large();
  long integer_ = 0;  // An fmpz: the value, if there are no terms.
  std::shared_ptr<const Terms> terms_;
};

[[nodiscard]] Polynomial pow(const Polynomial& base, long exponent);
/// With a positive leading coefficient.
[[nodiscard]] Polynomial gcd(const Polynomial& a, const Polynomial& b);
/// With the sign of a*b.
[[nodiscard]] Polynomial lcm(const Polynomial& a, const Polynomial& b);
[[nodiscard]] std::optional<Polynomial> divide_exactly(const Polynomial& a, const Polynomial& b);
/// Of two integers.
[[nodiscard]] Polynomial floor_quotient(const Polynomial& a, const Polynomial& b);

/// Combines neighbours again and again, so that operands of like size meet.
template <class T, class Combine>
[[nodiscard]] T fold_balanced(std::vector<T> values, T empty, Combine combine) {
  if (values.empty()) return empty;
  for (std::size_t step = 1; step < values.size(); step *= 2) {
    for (std::size_t i = 0; i + step < values.size(); i += 2 * step) {
      values[i] = combine(std::move(values[i]), std::move(values[i + step]));
    }
  }
  return std::move(values.front());
}

}  // namespace pisigma
