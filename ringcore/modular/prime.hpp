#pragma once

// Arithmetic modulo primes of one word. An image modulo a prime can be unlucky, so whatever is
// found there is only a candidate until an exact check has passed.

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// From 0 to the prime less 1.
using Residue = unsigned long;  // As FLINT's words are.
using Residues = std::vector<Residue>;

class Prime {
 public:
  /// The primes below 2^62 that have roots of unity of order 2^32, in falling order.
  [[nodiscard]] static Prime number(std::size_t i);
  [[nodiscard]] std::uint64_t value() const { return p_; }

  [[nodiscard]] Residue add(Residue a, Residue b) const { return lowered(a + b); }
  [[nodiscard]] Residue subtract(Residue a, Residue b) const { return lowered(a + p_ - b); }
  [[nodiscard]] Residue negate(Residue a) const { return lowered(p_ - a); }
  /// Barrett's reduction, whose quotient is short by 2 at most.
  [[nodiscard]] Residue multiply(Residue a, Residue b) const {
    const __uint128_t full = static_cast<__uint128_t>(a) * b;
    const auto top = static_cast<std::uint64_t>(full >> 60U);
    const auto quotient = static_cast<std::uint64_t>(static_cast<__uint128_t>(top) * scale_ >> 64U);
    return lowered(lowered(static_cast<std::uint64_t>(full) - quotient * p_));
  }
  /// Throws DivisionByZero.
  [[nodiscard]] Residue inverse(Residue a) const;
  [[nodiscard]] Residue power(Residue a, long exponent) const;

  [[nodiscard]] Residue of(long n) const;
  /// Of a rational number. Throws DivisionByZero if the prime divides its denominator.
  [[nodiscard]] Residue of(const Fraction& x) const;
  /// Of a polynomial in at most one variable, from the constant term up.
  [[nodiscard]] Residues coefficients(const Polynomial& p) const;

  /// to += factor*from, on the length of `from`.
  void add_multiple(std::span<Residue> to, std::span<const Residue> from, Residue factor) const;
  void scale(std::span<Residue> all, Residue factor) const;
  /// On the length of `a`.
  [[nodiscard]] Residue dot(std::span<const Residue> a, std::span<const Residue> b) const;
  /// The polynomial with these coefficients at x.
  [[nodiscard]] Residue evaluate(std::span<const Residue> coefficients, Residue x) const;
  /// Inverts all at the cost of one inverse. Throws DivisionByZero.
  void invert(std::span<Residue> all) const;

 private:
  explicit Prime(std::uint64_t p);
  [[nodiscard]] Residue lowered(std::uint64_t x) const { return x < x - p_ ? x : x - p_; }

  std::uint64_t p_;
  std::uint64_t scale_;         ///< 2^124/p.
  std::uint64_t word_inverse_;  ///< As FLINT wants it.
};

}  // namespace pisigma
