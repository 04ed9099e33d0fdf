#pragma once

// The functions in which a product may be written where the user's own do not suffice.

#include <vector>

#include "reduce/to_ring/converter.hpp"

namespace pisigma {

/// Functions whose quotients have this orbit. One of them has no other.
[[nodiscard]] std::vector<Expr> familiar_functions(Converter& convert, int orbit);

/// Binomials and q-binomials that hold these constants, such as gamma(m + 1). Unlike a quotient of
/// factorials they have values at negative tops. Only counting names stand at the bottom.
[[nodiscard]] std::vector<Expr> binomials_of(Converter& convert,
                                             const std::vector<Expr>& definitions, bool moving);

/// The function with its arguments moved by one step. `exponent` is its power in the term: no
/// neighbour merely hides a pole of the term inside gamma.
[[nodiscard]] std::vector<Expr> neighbours(Constants& constants, const Expr& function,
                                           long exponent);

/// Factorials and binomials of multiples of k that give the product of the (k + offset)^exponent.
/// There are none unless all offsets with one denominator occur alike, as 1/3 and 2/3 do in (3*k)!.
[[nodiscard]] std::vector<Expr> factorials_for(const Expr& k, std::map<Fraction, long> exponents);

}  // namespace pisigma
