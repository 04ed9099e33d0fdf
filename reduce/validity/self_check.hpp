#pragma once

// Comparisons by the plain evaluator at numbers. They back up the proofs and never replace them.

#include <optional>

#include "reduce/evaluation/evaluator.hpp"
#include "reduce/validity/claim.hpp"

namespace pisigma {

/// Throws `internal` if the promise fails at a few points.
void self_check(const Claim& claim, const Validity& validity);

struct Counterexample {
  long index;
  Bindings parameters;
};

/// A value of var at which the two sides are defined and provably differ for generic parameters,
/// with parameters that show it, small ones if possible.
[[nodiscard]] std::optional<Counterexample> find_counterexample(
    const Identity& identity, const std::string& var, long from,
    const std::vector<Expr>& conditions);

/// Throws the `pole` error of e if it has one at large values of var, for generic parameters.
void require_defined(const Expr& e, const std::string& var, long from);

}  // namespace pisigma
