#pragma once

// Parameterized first-order equations in the ground field:
//
//   a*σ(g) - g = c[0]*f[0] + c[1]*f[1] + ...
//
// where a is σ(m)/m for a product m in normal form. Each solver returns one solution for every f[i]
// that depends on those before it, with c[i] = 1 and only independent f besides. Solutions with
// every c zero may be among them.

#include <functional>
#include <vector>

#include "ringcore/algebra/linear.hpp"

namespace pisigma {

struct Solution {
  Vector c;
  Fraction g;
};

using FirstOrderSolver =
    std::function<std::vector<Solution>(const Fraction& a, const std::vector<Fraction>& f)>;

/// Solves L(g) = the sum of c[i]*right[i] for g in the span of `basis`, given the image of each.
[[nodiscard]] std::vector<Solution> undetermined_coefficients(const std::vector<Fraction>& basis,
                                                              const std::vector<Fraction>& images,
                                                              const std::vector<Fraction>& right);

}  // namespace pisigma
