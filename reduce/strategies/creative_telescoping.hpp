#pragma once

#include <optional>

#include "reduce/strategies/plan.hpp"

namespace pisigma {

struct RecurrenceSearch {
  std::optional<Recurrence> recurrence;
  /// Without one: why not.
  ErrorCode code = ErrorCode::unsupported;
  std::string reason{};
};

/// Zeilberger's creative telescoping by complete reduction: the first linear dependence among the
/// remainders of F(var, k), F(var+1, k), ..., which has the least order in their ring.
[[nodiscard]] RecurrenceSearch creative_telescoping(const Range& original, const std::string& var,
                                                    const Plan& plan, bool with_certificate);

}  // namespace pisigma
