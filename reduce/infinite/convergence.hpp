#pragma once

#include "reduce/periods/periods.hpp"

namespace pisigma {

struct Convergence {
  Args conditions;
  /// These must not be 0, or the expansion would be another one.
  Args divisors;
  Fraction limit;  ///< Of a sequence.
};

/// Decides from the expansion of `sequence` in n whether it converges, or with `is_series` its sum.
/// Throws `divergent`, or `unsupported` if that stays open. The messages quote `whole`.
[[nodiscard]] Convergence convergence(Field& field, Periods& periods, const Expr& sequence,
                                      const std::string& n, bool is_series, const Expr& whole);

/// The conditions and divisors that an expansion has taken for granted.
void add_suppositions(Field& field, Periods& periods, Expander& expander, Convergence& to);

}  // namespace pisigma
