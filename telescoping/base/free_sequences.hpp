#pragma once

// Generic sequences in the ground field, after Kauers and Schneider, "Indefinite summation with
// unspecified summands".

#include "telescoping/base/direct.hpp"
#include "telescoping/base/solver.hpp"

namespace pisigma {

/// f = a*σ(g) - g + rest, where the lowest index in each generic monomial of the rest is k itself.
struct Aligned {
  Fraction g;
  Fraction rest;
};
/// For a free of generic sequences, and f a polynomial in them.
[[nodiscard]] Aligned align_generics(GroundField& field, const Fraction& a, const Fraction& f);

/// The first-order solver for generic sequences anywhere in a and f.
[[nodiscard]] std::vector<Solution> solve_free(GroundField& field, DirectReduction& direct,
                                               const Fraction& a, const std::vector<Fraction>& f);

/// f as a sum of partial fractions, as far as that brings in no new denominator.
[[nodiscard]] std::vector<Fraction> split_by_poles(GroundField& field, const Fraction& f);

}  // namespace pisigma
