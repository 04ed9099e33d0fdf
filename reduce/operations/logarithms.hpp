#pragma once

#include "reduce/periods/periods.hpp"

namespace pisigma {

/// With log((1 + x)/(1 - x)) as a difference, where the domain keeps x in the unit disc. Each
/// factor then has an argument of at most pi/2, so two of them cross no cut.
[[nodiscard]] Expr with_split_logarithms(Field& field, const Expr& e, const Domain& domain);

}  // namespace pisigma
