#pragma once

#include "reduce/constants/evaluator.hpp"

namespace pisigma {

struct Identity {
  Expr input;
  Expr answer;
};

/// The identities hold from `from` on. This walks down from there, but not below `floor`, while
/// exact evaluation at generic parameters proves them.
[[nodiscard]] long first_valid_index(const std::vector<Identity>& identities,
                                     const std::string& var, long from, long floor,
                                     Evaluator& evaluate);
[[nodiscard]] long first_valid_index(const Identity& identity, const std::string& var, long from,
                                     long floor);

}  // namespace pisigma
