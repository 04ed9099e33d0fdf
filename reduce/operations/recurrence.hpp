#pragma once

#include "reduce/operations/assumed.hpp"
#include "reduce/strategies/plan.hpp"

namespace pisigma {

/// That the sequence satisfies the recurrence.
[[nodiscard]] Claim recurrence_claim(const Expr& sequence, const Recurrence& recurrence,
                                     const Assumed& assumed);

}  // namespace pisigma
