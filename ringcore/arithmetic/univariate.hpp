#pragma once

// A Fraction whose denominator is free of x is a polynomial in x over the field of the other
// variables. These functions treat it so.

#include <vector>

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// From the constant term up, the last one not zero.
using Coefficients = std::vector<Fraction>;

[[nodiscard]] Coefficients coefficients(const Fraction& p, Variable x);
[[nodiscard]] Fraction from_coefficients(const Coefficients& all, Variable x);
/// The degree of the numerator less that of the denominator; -1 for zero.
[[nodiscard]] long degree(const Fraction& f, Variable x);
[[nodiscard]] Fraction leading_coefficient(const Fraction& f, Variable x);

struct Division {
  Fraction quotient;
  Fraction remainder;
};
[[nodiscard]] Division divide(const Fraction& a, const Fraction& b, Variable x);
[[nodiscard]] Fraction remainder(const Fraction& a, const Fraction& b, Variable x);
/// Monic.
[[nodiscard]] Fraction gcd(Fraction a, Fraction b, Variable x);
/// Throws DivisionByZero unless a is coprime to the modulus.
[[nodiscard]] Fraction inverse_mod(const Fraction& a, const Fraction& modulus, Variable x);
[[nodiscard]] Coefficients inverse_mod(Coefficients a, Coefficients modulus);
/// a/b modulo a polynomial. Over Q the cost follows the size of the result, which is often far
/// below that of the inverse of b.
[[nodiscard]] Fraction quotient_mod(const Fraction& a, const Fraction& b, const Fraction& modulus,
                                    Variable x);

/// scale*a = quotient*b + remainder, where scale is a power of the leading coefficient of b.
struct PseudoDivision {
  Polynomial scale;
  Polynomial quotient;
  Polynomial remainder;
};
[[nodiscard]] PseudoDivision pseudo_divide(const Polynomial& a, const Polynomial& b, Variable x);

}  // namespace pisigma
