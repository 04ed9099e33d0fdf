#pragma once

#include <map>
#include <optional>

#include "ringcore/algebra/factorizer.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {

/// Finds algebraic numbers in the field, and extends the field by those that it lacks. A result
/// that is a new variable is returned as that variable.
class AlgebraicNumbers {
 public:
  AlgebraicNumbers(Variables& variables, Factorizer& factorizer)
      : variables_(variables), factorizer_(factorizer) {}

  /// The principal root. Nothing if it lies in the field but its sign depends on parameters.
  std::optional<Fraction> nth_root(const Fraction& radicand, long n);
  /// exp(2*pi*I/order).
  Fraction root_of_unity(long order);

 private:
  std::optional<Fraction> root(const Fraction& power, long n,
                               const std::function<Ball(long)>& approximate);

  Variables& variables_;
  Factorizer& factorizer_;
  Variable unknown_ = nullptr;
  std::map<std::pair<Fraction, long>, std::optional<Fraction>> roots_;
  std::map<long, Fraction> roots_of_unity_;
};

}  // namespace pisigma
