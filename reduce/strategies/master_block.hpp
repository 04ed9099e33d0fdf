#pragma once

#include <functional>

#include "reduce/strategies/ring_in_var.hpp"

namespace pisigma {

/// One row of the system M(n - 1) = A(n)*M(n) + right(n), which holds from `right.from` on.
struct BlockRow {
  Vector coefficients;
  Known right;
};
/// The value of the unknown with this number, at an index from which its row starts less 1.
using BlockValues = std::function<std::optional<Fraction>(int unknown, long n)>;

/// The closed forms of all unknowns, or nothing if one has none.
[[nodiscard]] std::optional<std::vector<Known>> solve_block(RingInVar& ring,
                                                            const std::vector<BlockRow>& rows,
                                                            const BlockValues& values);

}  // namespace pisigma
