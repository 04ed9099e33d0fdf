#pragma once

#include <map>
#include <vector>

#include "ringcore/arithmetic/factor.hpp"
#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// The irreducible factors with their multiplicities, which are negative in the denominator.
using Factors = std::map<Fraction, long>;

/// Factors over the algebraic numbers adjoined so far, and remembers what it has found.
class Factorizer {
 public:
  explicit Factorizer(const Variables& variables) : variables_(variables) {}

  /// The factors of f as a rational function in the chosen variables, each with leading
  /// coefficient 1 in them. f is their product times its own leading coefficient.
  [[nodiscard]] Factors factor(const Fraction& f, const VariableFilter& in);
  [[nodiscard]] const PolynomialFactors& over_integers(const Polynomial& p);
  /// Of the algebraic extension.
  [[nodiscard]] long field_degree() const;

 private:
  std::vector<Fraction> split_irreducible(const Polynomial& p, const VariableFilter& in);
  const std::vector<Fraction>& trager(const Polynomial& p, Variable x);

  const Variables& variables_;
  std::map<Polynomial, PolynomialFactors> factored_;
  PolynomialFactors irreducibles_;  ///< As candidates for trial division.
  std::map<std::tuple<std::size_t, long, Polynomial>, std::vector<Fraction>> split_;
};

}  // namespace pisigma
