#pragma once

// The zero test of a constant. Opaque constants may have relations that the field does not know, so
// a nonzero Fraction in them need not be a nonzero number.

#include "reduce/constants/constants.hpp"

namespace pisigma {

enum class Verdict : std::uint8_t {
  zero,     ///< By a known relation.
  nonzero,  ///< By a theorem, or by a ball that excludes 0. With parameters: for some values of
            ///< them.
  unknown,
};

/// Moving variables count as independent. The parameters are taken to keep `naturals` at least 0.
[[nodiscard]] Verdict zero_test(Constants& constants, const Fraction& x,
                                const Numbers& naturals = {});
/// The same verdict on x less the only integer that it could be.
[[nodiscard]] Verdict integer_test(Constants& constants, const Fraction& x,
                                   const Numbers& naturals = {});
[[nodiscard]] inline bool may_vanish_unseen(const Fraction& x) {
  return x.num().length() > 1 && x.has(is_opaque);
}
[[nodiscard]] inline bool vanishes(Constants& constants, const Fraction& x) {
  return x.is_zero() || (may_vanish_unseen(x) && zero_test(constants, x) == Verdict::zero);
}

/// Whether every variable in it has a numerical value.
[[nodiscard]] inline bool is_numeric(const Fraction& x) {
  return !x.has([](Variable v) { return !v->approximate; });
}
/// The sign of a real number, if a ball or exact arithmetic shows it.
[[nodiscard]] std::optional<int> real_sign(Constants& constants, const Fraction& x);

}  // namespace pisigma
