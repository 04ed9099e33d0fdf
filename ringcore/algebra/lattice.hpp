#pragma once

// Lattices of integer vectors, such as the exponents of multiplicative relations.

#include <optional>
#include <vector>

#include "ringcore/arithmetic/polynomial.hpp"

namespace pisigma {

using IntVector = std::vector<long>;
using Lattice = std::vector<IntVector>;  ///< Its generators, of equal length.

/// A short basis of all integer c with the sum of c[i]*rows[i] zero.
[[nodiscard]] Lattice integer_kernel(const Lattice& rows);
/// The nonzero rows of the Hermite normal form.
[[nodiscard]] Lattice hermite_form(const Lattice& rows);
/// The sums of c[i]*rows[i], one for each c.
[[nodiscard]] Lattice combinations(const Lattice& coefficients, const Lattice& rows);

/// The first vector of an LLL-reduced basis.
[[nodiscard]] std::vector<Polynomial> shortest_vector(
    const std::vector<std::vector<Polynomial>>& basis);

/// The start of an LLL-reduced basis, long enough to span every vector of the lattice that is
/// shorter than 2^bits. Nothing if an entry of that start is too large for a long.
[[nodiscard]] std::optional<Lattice> short_vectors(
    const std::vector<std::vector<Polynomial>>& basis, long bits);

}  // namespace pisigma
