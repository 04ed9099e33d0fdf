#pragma once

// Polynomials modulo a prime, by their coefficients from the constant term up.

#include "ringcore/modular/prime.hpp"

namespace pisigma {

/// Drops the zeros at the top.
void trim(Residues& p);

/// The monic polynomial with these roots.
[[nodiscard]] Residues with_roots(const Residues& roots, const Prime& prime);

/// For each point, the polynomial that is 1 there and 0 at the others. Throws DivisionByZero if two
/// points are equal.
[[nodiscard]] std::vector<Residues> lagrange_basis(const Residues& points, const Prime& prime);

/// The denominator of the shortest fraction that is f modulo m, if a coefficient is to spare.
/// Where its degree is known, the search ends there.
[[nodiscard]] std::optional<Residues> denominator_modulo(Residues f, Residues m, const Prime& prime,
                                                         std::optional<std::size_t> degree = {});

}  // namespace pisigma
