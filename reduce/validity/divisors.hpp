#pragma once

#include <map>
#include <set>

#include "reduce/evaluation/evaluator.hpp"

namespace pisigma {

/// Where something is undefined, at one value of var.
struct Poles {
  std::set<Polynomial> zeros;  ///< Where one of these irreducibles vanishes,
  std::set<Fraction> gammas;   ///< or one of these is an integer <= 0.

  std::set<std::pair<Polynomial, Fraction>>
      powers;  ///< or one of these, if the exponent is negative.

  bool is_certain = false;  ///< For all parameters, at one end of a symbolic range.

  [[nodiscard]] bool empty() const { return zeros.empty() && gammas.empty() && powers.empty(); }

  void merge(const Poles& more) {
    is_certain = is_certain || more.is_certain;
    powers.insert(more.powers.begin(), more.powers.end());
    zeros.insert(more.zeros.begin(), more.zeros.end());
    gammas.insert(more.gammas.begin(), more.gammas.end());
  }
};

struct Hazard {
  Poles poles;
  bool in_symbolic_range = false;
  std::set<Fraction> lengths;  ///< Of the outermost such ranges.
};

/// Everything that e divides by at one value of var. Each key is an expression that must not be 0.
/// For the input only poles that are certain count, and for the answer all that are possible.
[[nodiscard]] std::map<Expr, Hazard> divisors(Evaluator& evaluate, const Expr& e,
                                              const std::string& var, const Bindings& at,
                                              bool is_input);

/// What the answer has and the input lacks. Near a gamma of the input, that is finitely many zeros.
[[nodiscard]] Poles uncovered(const Poles& answer, const Poles& input);

}  // namespace pisigma
