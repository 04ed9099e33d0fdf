#pragma once

#include "ringcore/arithmetic/factor.hpp"

namespace pisigma {

/// The product of these powers. It is quickest where one base is long and dense, and the others
/// are short.
[[nodiscard]] Polynomial product_of_powers(PolynomialFactors powers);

}  // namespace pisigma
