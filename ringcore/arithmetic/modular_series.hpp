#pragma once

// Power series modulo primes that have roots of unity of high order. FLINT 2.9 has no transform for
// word primes, and its Kronecker substitution takes several times as long.

#include <vector>

#include "ringcore/arithmetic/flint.hpp"

namespace pisigma {

using Series = std::vector<ulong>;

class ModularSeries {
 public:
  static constexpr int prime_bits = 59;
  /// Primes for this class, in rising order from 2^prime_bits on.
  [[nodiscard]] static ulong prime(std::size_t i);

  explicit ModularSeries(ulong prime);
  [[nodiscard]] nmod_t modulus() const { return mod_; }

  /// Both operands have the same length, and so has the result.
  [[nodiscard]] Series product(const Series& a, const Series& b);
  [[nodiscard]] Series quotient(const Series& a, const Series& b);

  /// At the roots of unity of this order, which is a power of 2; and back.
  [[nodiscard]] Series values(const Series& a, std::size_t order);
  [[nodiscard]] Series coefficients(Series values) const;

 private:
  [[nodiscard]] Series inverse(const Series& b, std::size_t length);
  void extend_roots(std::size_t size);
  /// The values of the first `length` terms of a at the roots of unity of order `size`.
  [[nodiscard]] Series transformed(const Series& a, std::size_t length, std::size_t size);
  /// The product modulo x^size - 1, from the values of its factors.
  [[nodiscard]] Series cyclic_product(Series a, const Series& b) const;
  /// Undoes the transform of values below twice the prime, and multiplies by factor/2^64.
  [[nodiscard]] Series transformed_back(Series a, ulong factor) const;

  nmod_t mod_{};
  ulong word_inverse_ = 1;  ///< Of the prime, modulo 2^64.
  ulong word_ = 0;          ///< 2^64 modulo the prime.
  Series roots_;            ///< In bit-reversed order, times 2^64.
  Series inverse_roots_;
};

}  // namespace pisigma
