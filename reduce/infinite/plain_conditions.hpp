#pragma once

#include "reduce/periods/periods.hpp"

namespace pisigma {

/// The same conditions, without those of the form x != y that follow from where the sums converge
/// or from where the input is defined. abs(x) < 1 makes sqrt(x) != 1 needless.
[[nodiscard]] Args plain_conditions(Field& field, const Args& conditions, const Domain& given,
                                    const Expr& input);

}  // namespace pisigma
