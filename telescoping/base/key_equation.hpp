#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "ringcore/arithmetic/univariate.hpp"
#include "telescoping/base/solver.hpp"

namespace pisigma {

/// The map p -> u*σ(p) - v*p on polynomials in k: the left side of Gosper's key equation.
struct KeyEquation {
  KeyEquation(Fraction u_of_k, Fraction v_of_k, Variable index);

  /// p = image(g) + rest. The rest has only terms of degree below degree_rise, the exceptional one,
  /// and those that a g of degree up to `bound` cannot reach.
  struct Reduced {
    Fraction g;
    Coefficients rest;
  };
  [[nodiscard]] Reduced reduce(const Fraction& p,
                               long bound = std::numeric_limits<long>::max()) const;
  [[nodiscard]] Fraction image(const Fraction& p) const;
  /// All solutions of image(p) = the sum of c[i]*right[i] in which p has at most this degree.
  [[nodiscard]] std::vector<Solution> solve(const std::vector<Fraction>& right, long bound) const;

  Fraction u;
  Fraction v;
  Variable k;
  long degree_rise;  ///< The image of k^n has degree n + degree_rise,
  /// except that it is lower for this n, the K0 of Lisoněk, Paule and Strehl.
  std::optional<long> exceptional;
};

}  // namespace pisigma
