#pragma once

#include <optional>
#include <vector>

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// coefficients[0]*a(n) + ... + coefficients[r]*a(n + r) = rhs, in polynomials with no common
/// factor.
struct GuessedRecurrence {
  std::vector<Polynomial> coefficients;
  Polynomial rhs;
  long from = 0;  ///< It holds exactly from this index on, as far as the values reach.
  long spare = 0;
  /// Among them are all later indices within the values at which the leading coefficient is 0.
  std::vector<long> singular{};
};

struct GuessOutcome {
  std::optional<GuessedRecurrence> recurrence;
  long least_spare = 0;        ///< That were wanted.
  long every_order = 0;        ///< Up to which no order was left out.
  bool is_exhaustive = false;  ///< Whether the values allow no larger recurrence than was tried.
  std::optional<long> break_point{};  ///< Where a recurrence fails that fits most of the values.
};

/// The least recurrence of the constants a(start), a(start + 1), ... that spare values confirm.
/// Without `max_order`, the effort is bounded.
[[nodiscard]] GuessOutcome guess_recurrence(const std::vector<Fraction>& values, long start,
                                            Variable n, std::optional<long> max_order);

}  // namespace pisigma
