#pragma once

#include "ringcore/ring/ring.hpp"
#include "telescoping/base/solver.hpp"

namespace pisigma {

/// Gosper's algorithm with parameters over K(k). It raises degree_bound to the bound that it used.
[[nodiscard]] std::vector<Solution> gosper(Ring& ring, const Fraction& a,
                                           const std::vector<Fraction>& f, long& degree_bound);

}  // namespace pisigma
