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

/// The sum of coefficients[i]*F(var+i, k), for k from the lower limit to the upper, is
/// `partial_sum`.
struct Telescoped {
  std::vector<Expr> coefficients;
  Form partial_sum;
  std::optional<Expr> certificate;
};

/// For a range from an integer to a free name, and a generic var. Without one, `search` says why.
[[nodiscard]] std::optional<Telescoped> telescoper(const Range& range, const std::string& var,
                                                   int max_order, bool with_certificate,
                                                   RecurrenceSearch& search);

/// Zeilberger's creative telescoping by complete reduction: the first linear dependence among the
/// remainders of F(var, k), F(var+1, k), ..., which has the least order in their ring.
/// Where master sums promise to be quicker it calls `other_way`, and gives up if that has
/// succeeded.
[[nodiscard]] RecurrenceSearch creative_telescoping(const Range& original, const std::string& var,
                                                    const Plan& plan, bool with_certificate,
                                                    const std::function<bool()>& other_way = {});

}  // namespace pisigma
