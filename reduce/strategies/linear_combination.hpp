#pragma once

#include "reduce/strategies/creative_telescoping.hpp"

namespace pisigma {

/// A recurrence for a definite sum, or for any expression that is linear in definite sums: the
/// least common left multiple of their recurrences. Only a single sum gets a certificate.
[[nodiscard]] RecurrenceSearch recurrence_for(const Expr& e, const std::string& var,
                                              const Plan& plan, bool with_certificate);

}  // namespace pisigma
