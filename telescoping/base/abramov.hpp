#pragma once

#include "ringcore/ring/ring.hpp"
#include "telescoping/base/solver.hpp"

namespace pisigma {

/// Man's procedure Fsum over K(k), for a constant lambda. It raises degree_bound to the bound on
/// the numerator that it used.
[[nodiscard]] std::vector<Solution> abramov(Ring& ring, const Fraction& lambda,
                                            const std::vector<Fraction>& f, long& degree_bound);

}  // namespace pisigma
