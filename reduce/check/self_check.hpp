#pragma once

// Comparisons by the plain evaluator at numbers. They back up the proofs and never replace them.

#include "reduce/check/claim.hpp"

namespace pisigma {

/// Compares the sides of each identity at points of the domain, special integers included. Throws
/// `internal` where they differ, or where only the input is defined. Returns how many points were
/// compared for the identity that had the fewest, so that 0 is a failure too.
[[nodiscard]] long self_check(const Claim& claim, const Domain& domain);

}  // namespace pisigma
