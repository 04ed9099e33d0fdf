#pragma once

#include "ringcore/modular/line_solver.hpp"

namespace pisigma {

using Exponents = std::vector<long>;

/// r homogeneous equations in r + 1 unknowns over Z[x, z1, z2, ...], whose leading minors are not
/// 0.
struct PolynomialSystem {
  /// The entries come row by row. The variable of the highest degree becomes x.
  PolynomialSystem(const std::vector<Polynomial>& given, std::size_t equations);

  struct Term {
    Exponents exponents;
    Fraction coefficient;
  };
  std::size_t rank;
  std::vector<Variable> variables;
  std::vector<long> degrees;               ///< In each variable.
  std::vector<std::vector<Term>> entries;  ///< With their terms sorted by exponents.
};

/// Which terms the coprime solution has. It is the same modulo all but a few primes.
struct Skeleton {
  LineSolver::Shape shape;
  /// For each unknown and each power of x, which together make a slot: the monomials in the z.
  std::vector<std::vector<Exponents>> slots;

  /// The solution with these coefficients, in the order of the monomials.
  [[nodiscard]] std::vector<Polynomial> solution(const PolynomialSystem& system,
                                                 const std::vector<Polynomial>& all) const;
};

/// The coefficients of the solution modulo a prime, with the last one 1. The first fills in the
/// skeleton, and the second relies on it. They throw DivisionByZero if an image is unlucky.
[[nodiscard]] Residues first_image(const PolynomialSystem& system, const Prime& prime,
                                   Skeleton& skeleton);
[[nodiscard]] Residues later_image(const PolynomialSystem& system, const Prime& prime,
                                   const Skeleton& skeleton);

}  // namespace pisigma
