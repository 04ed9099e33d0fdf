#pragma once

#include <map>
#include <vector>

#include "ringcore/algebra/factorizer.hpp"

namespace pisigma {

/// A rational function as a number times powers of polynomials. Products cost nothing, and sums
/// take no gcd: they keep the powers that all terms share, and multiply out the rest. It is for
/// long computations whose denominators are products of a few small factors.
///
/// Each base is primitive and positive, and irreducible if its exponent is negative. The form is
/// not canonical, but 0 is always recognised.
class Factored {
 public:
  using Powers = std::map<Polynomial, long>;

  Factored() = default;
  /// Factors the denominator, and a short numerator.
  Factored(const Fraction& f, Factorizer& factorizer);

  [[nodiscard]] bool is_zero() const { return number_.is_zero(); }
  [[nodiscard]] const Fraction& number() const { return number_; }
  [[nodiscard]] const Powers& powers() const { return powers_; }
  [[nodiscard]] Fraction value() const;
  /// With the numerator divided by each factor of the denominator that goes into it.
  [[nodiscard]] Factored cancelled() const;
  /// v becomes v + steps.
  [[nodiscard]] Factored shifted(Variable v, long steps) const;
  /// The image under a homomorphism. Throws DivisionByZero if a divisor becomes 0.
  [[nodiscard]] Factored mapped(const std::function<Fraction(const Polynomial&)>& image,
                                Factorizer& factorizer) const;

  friend Factored operator*(Factored a, const Factored& b);
  friend Factored operator-(Factored a);
  /// Terms whose denominators differ much are better added two at a time.
  friend Factored total(std::vector<Factored> terms);
  /// The same multiple of each, as polynomials with no power in common.
  friend std::vector<Polynomial> numerators(std::vector<Factored> terms);

 private:
  void include(const Polynomial& base, long exponent);
  void include_whole(const Polynomial& p, long exponent);
  void include_factors(const Polynomial& p, long exponent, Factorizer& factorizer);
  /// Divides the terms by their common part, which it returns.
  static Factored take_common(std::vector<Factored>& terms);
  /// The product of the powers whose exponents have this sign, with that part of the number.
  [[nodiscard]] Polynomial expanded(long sign) const;

  Fraction number_;
  Powers powers_;
};

[[nodiscard]] Factored total(std::vector<Factored> terms);
[[nodiscard]] std::vector<Polynomial> numerators(std::vector<Factored> terms);

/// Calls work(0), work(1), ... for these groups of terms, on threads if they are long enough.
void for_each_group(const std::vector<std::vector<Factored>>& groups,
                    const std::function<void(std::size_t)>& work);

[[nodiscard]] inline Factored operator+(Factored a, Factored b) {
  return total({std::move(a), std::move(b)});
}

}  // namespace pisigma
