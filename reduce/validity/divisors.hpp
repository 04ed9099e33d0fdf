#pragma once

#include <map>
#include <set>

#include "reduce/evaluation/evaluator.hpp"
#include "reduce/validity/poles.hpp"

namespace pisigma {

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

}  // namespace pisigma
