#pragma once

#include <utility>
#include <vector>

#include "ringcore/arithmetic/polynomial.hpp"

namespace pisigma {

using PolynomialFactors = std::vector<std::pair<Polynomial, long>>;

/// The irreducible factors over Z that are not constant: primitive, positive and sorted. Their
/// product times p.content() is p. Algebraic variables count as plain ones.
[[nodiscard]] PolynomialFactors factor(const Polynomial& p);

/// The integer roots of a polynomial in one variable, in rising order and without factoring it.
/// Nothing if its coefficients allow for roots too large to count with.
[[nodiscard]] std::optional<std::vector<long>> small_integer_roots(const Polynomial& p);

/// A positive integer as powers of primes; only a last factor past 64 bits may be composite.
[[nodiscard]] PolynomialFactors factor_integer(const Polynomial& n);

/// Pairwise coprime integers above 1, none a perfect power, of which each given integer is a
/// product up to its sign. It takes gcds only.
[[nodiscard]] std::vector<Polynomial> coprime_base(std::vector<Polynomial> integers);

/// Divides n by p as often as it goes, and says how often that was.
long remove_factor(Polynomial& n, const Polynomial& p);
/// The same for distinct irreducibles, each up to the count beside it. It is quick where few of
/// them divide n. Returns those that did.
PolynomialFactors remove_factors(Polynomial& n, const PolynomialFactors& candidates);

}  // namespace pisigma
