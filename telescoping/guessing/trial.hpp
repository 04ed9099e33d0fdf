#pragma once

#include <optional>

#include "telescoping/guessing/sample.hpp"

namespace pisigma {

/// The recurrences of one order and any degree.
struct Ansatz {
  long order = 0;
  /// By how much the degree of the right side may exceed that of the coefficients. Without it the
  /// right side is 0.
  std::optional<long> excess{};
  long most_equations = 0;  ///< That may go into determining a recurrence.
};

/// What speaks for a recurrence.
struct Evidence {
  long first = 0;   ///< The place from which it holds.
  long spare = 0;   ///< The equations that hold, beyond those that determined it.
  long wanted = 0;  ///< How many spare ones rule out chance.

  /// A sequence such as floor(log(n)/log(2)) is constant on the later half of any range. So a rule
  /// that fails early on must be confirmed for twice as long.
  [[nodiscard]] bool convinces() const { return spare >= wanted + 2 * first; }
};

struct Annihilators {
  /// The solutions of the least degree, as one or two that have the same right gcd.
  std::vector<RecurrenceImage> least;
  /// The same with those of the next degree, which often have a gcd of lower order.
  std::vector<RecurrenceImage> more;
  Evidence evidence;
};

/// Nothing unless the evidence convinces, with at least `least_spare` spare equations.
[[nodiscard]] std::optional<Annihilators> try_ansatz(const SampledSequence& sample,
                                                     const Ansatz& ansatz, long least_spare);

}  // namespace pisigma
