#pragma once

#include "tests/hunt/trial.hpp"

namespace pisigma::testing {

/// One sequence in two spellings, which differ by a relation between constants.
struct Spellings {
  Expr first;
  Expr second;
};

/// One of the patterns, as in RandomSums::choose, with T for a constant of the twist. S is that
/// constant in a fixed spelling, so T - S is openly 0 in the first result, and secretly in the
/// second.
[[nodiscard]] Spellings spell_twice(Trial& trial, const std::vector<std::string>& patterns);

/// A term in k with no pole from k = 1 on. The constant is a coefficient, a base or an offset.
[[nodiscard]] Spellings disguised_term(Trial& trial);

}  // namespace pisigma::testing
