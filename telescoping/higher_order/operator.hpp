#pragma once

#include <vector>

#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/ring/ring.hpp"

namespace pisigma {

/// c[0] + c[1]*σ + ... + c[d]*σ^d over the ground field, with c[d] not zero. The solvers also need
/// that c[0] is not zero.
class Operator {
 public:
  struct Reduced;

  Operator() = default;
  /// Drops the zeros at the top.
  explicit Operator(std::vector<Fraction> coefficients);

  [[nodiscard]] const std::vector<Fraction>& coefficients() const { return coefficients_; }
  [[nodiscard]] const Fraction& operator[](long i) const {
    return coefficients_[static_cast<std::size_t>(i)];
  }
  [[nodiscard]] bool is_zero() const { return coefficients_.empty(); }
  /// -1 for zero.
  [[nodiscard]] long order() const { return std::ssize(coefficients_) - 1; }
  /// The lowest power of σ that occurs.
  [[nodiscard]] long valuation() const;
  [[nodiscard]] const Fraction& leading() const { return coefficients_.back(); }

  [[nodiscard]] Element apply(Ring& ring, const Element& y) const;
  /// σ^steps times this, for steps of at least -valuation().
  [[nodiscard]] Operator shifted(GroundField& field, long steps = 1) const;
  /// The operator on g that this is on g*h, divided by h, where σ(h)/h = quotient.
  [[nodiscard]] Operator twisted(GroundField& field, const Fraction& quotient) const;
  /// The operator on g that this is on g/denominator.
  [[nodiscard]] Operator over(GroundField& field, const Fraction& denominator) const;
  /// M with this = M*(σ - quotient). That must be a right factor.
  [[nodiscard]] Operator right_quotient(GroundField& field, const Fraction& quotient) const;
  /// Writes this as times*modulus + remainder, with a remainder of lower order than the modulus.
  /// The order of this must not exceed that of the modulus.
  [[nodiscard]] Reduced modulo(const Operator& modulus) const;
  /// The coefficients in powers of Δ = σ - 1.
  [[nodiscard]] std::vector<Fraction> in_differences() const;

 private:
  std::vector<Fraction> coefficients_;
};

struct Operator::Reduced {
  Fraction times;
  Operator remainder;
};

/// The same fractions, times their common denominator.
[[nodiscard]] std::vector<Fraction> without_denominators(std::vector<Fraction> fractions);
/// The one moving variable in the coefficients, k if there is none, and null if there are more.
[[nodiscard]] Variable variable_of(const GroundField& field,
                                   const std::vector<Fraction>& fractions);

/// The roots of a polynomial that lie in the field, and the factors that have none there.
struct Roots {
  std::vector<Fraction> found;
  std::vector<Coefficients> irreducible;
};
[[nodiscard]] Roots roots(GroundField& field, const Coefficients& p);

}  // namespace pisigma
