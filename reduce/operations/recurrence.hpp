#pragma once

#include "reduce/definite/creative_telescoping.hpp"

namespace pisigma {

[[nodiscard]] RecurrenceResult certify_recurrence(const Expr& sequence,
                                                  const Recurrence& recurrence,
                                                  const std::string& var);

}  // namespace pisigma
