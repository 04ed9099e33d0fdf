#pragma once

#include <optional>

#include "telescoping/higher_order/nested_sums.hpp"

namespace pisigma {

struct WordSolutions {
  /// Linearly independent. The first has no sums, and each later one has none once the operator
  /// that annihilates those before it has been applied.
  std::vector<Element> homogeneous;
  std::optional<Element> particular;
};

/// Whether the search covers this operator, which must lie in Q(k), in a field without q^k.
[[nodiscard]] bool can_search_words(const GroundField& field, const Operator& op);

/// Solutions of op(y) = right in nested sums over products. Each is proved, but some may be missed.
/// The cost follows the size of the operator and of the solutions, as no factor is ever split off.
[[nodiscard]] WordSolutions search_words(NestedSums& sums, const Operator& op,
                                         const Element& right);

}  // namespace pisigma
