#pragma once

#include <map>

#include "ringcore/modular/prime.hpp"

namespace pisigma {

/// A homomorphism from constants to residues. A transcendental goes to a random residue, and an
/// algebraic number to a root of its minimal polynomial.
class Specialisation {
 public:
  explicit Specialisation(const Prime& prime) : prime_(prime) {}

  /// Throws DivisionByZero at a pole, and also if a minimal polynomial has no root.
  [[nodiscard]] Residue operator()(const Fraction& x);

 private:
  Residue of_polynomial(const Polynomial& p);
  Residue of_variable(Variable v);

  Prime prime_;
  std::map<Variable, Residue, ByRank> values_;
};

}  // namespace pisigma
