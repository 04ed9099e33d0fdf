#pragma once

// The sums of 1/(3*k - 1) and of 1/(3*k - 2) together are harmonic(3*n) - harmonic(n)/3.

#include "reduce/from_ring/workspace.hpp"

namespace pisigma {

/// Whether f has a sum of 1/(k + s)^r for a fraction s.
[[nodiscard]] bool has_fractional_offsets(Workspace& workspace, const Element& f);

/// Exchanges such sums for harmonic numbers at multiples of var, wherever all sums with one
/// denominator go by that.
void use_multiple_ranges(Workspace& workspace, const Element& f);

}  // namespace pisigma
