#pragma once

// The ways to close one sum or product whose inner sums are closed already. The driver tries them
// in the order in which they stand here.
//
// Those for definite sums first treat var as a generic parameter and the upper limit as a free
// index. Both sides of what they prove are continuous in that parameter, so the identity survives
// when var becomes an integer and the limit is tied to it, wherever the result is defined. Poles of
// a certificate inside the range therefore do no harm. Master sums alone argue at integer points;
// see window.hpp.

#include "reduce/constants/normal_form.hpp"
#include "reduce/strategies/plan.hpp"

namespace pisigma {

struct Problem {
  Expr expr;
  Range range;
  LinearForm length;  ///< In var.
  bool is_definite;
  const std::string& var;
  const Plan& plan;

  [[nodiscard]] bool has_symbolic_length() const { return !is_number(length.offset); }
  [[nodiscard]] bool is_growing_sum() const {
    return is_definite && !range.is_product && length.slope > 0 && !has_symbolic_length();
  }
};

/// Moves or reflects the index so that var is only in the limits: the sum of 1/(n + k) is one of
/// 1/k.
[[nodiscard]] Attempt by_separation(const Problem& problem);
/// For a length with a parameter: as a sequence in some name of the limits.
[[nodiscard]] Attempt by_symbolic_length(const Problem& problem);
/// For a range that shrinks until it is empty.
[[nodiscard]] Attempt by_emptiness(const Problem& problem);
/// Le's reflection, for a rational summand.
[[nodiscard]] Attempt by_reflection(const Problem& problem);
/// Master sums, under a `basis`. They are faster than the two ways that follow, but without a basis
/// the form depends on the way, and theirs is more often the shorter.
[[nodiscard]] Attempt by_master_sums_first(const Problem& problem);
[[nodiscard]] Attempt by_telescoping(const Problem& problem);
/// Creative telescoping, and the d'Alembertian solutions of its recurrence.
[[nodiscard]] Attempt by_recurrence(const Problem& problem);
/// Master sums, where the recurrence is past `max_order`. They give no reason of their own, since
/// one without a closed form may cancel.
[[nodiscard]] Attempt by_master_sums(const Problem& problem);
/// Closes those terms of a summand that can be.
[[nodiscard]] Attempt by_terms(const Problem& problem);

}  // namespace pisigma
