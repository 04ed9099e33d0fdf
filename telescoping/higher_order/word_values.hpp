#pragma once

#include "ringcore/modular/prime.hpp"
#include "telescoping/higher_order/nested_sums.hpp"

namespace pisigma {

/// Sequences over Q modulo a prime, at consecutive points that start at an arbitrary residue. There
/// each product is 1 and each sum is 0. The values obey the shift, so they keep every relation that
/// holds in the ring. All members throw DivisionByZero if the prime is unlucky.
class WordValues {
 public:
  /// The operator has coefficients in Z[k], and is applied at `count` points.
  WordValues(NestedSums& sums, const Operator& op, const Prime& prime, std::size_t count);

  [[nodiscard]] const Prime& prime() const { return prime_; }
  [[nodiscard]] std::size_t count() const { return rows_.size(); }
  [[nodiscard]] Residues of(const WordSum& y);
  /// The first `count` values of the operator applied to these.
  [[nodiscard]] Residues applied(const Residues& values, std::size_t count) const;

 private:
  [[nodiscard]] Residues of_polynomial(const Polynomial& p) const;
  const Residues& of_fraction(const Fraction& f);
  const Residues& of_product(ProductId m);
  const Residues& of_word(const SumWord& word);

  NestedSums& sums_;
  Prime prime_;
  Residues points_;
  std::vector<Residues> rows_;  ///< The coefficients of the operator at each point.
  std::map<Fraction, Residues> fractions_;
  std::map<ProductId, Residues> products_;
  std::map<SumWord, Residues> words_;
};

}  // namespace pisigma
