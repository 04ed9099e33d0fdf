#pragma once

// Which generator depends on which.

#include <string>
#include <vector>

#include "pisigma/operations.hpp"
#include "ringcore/ring/ring.hpp"

namespace pisigma {

/// The least sub-tower that holds these sums: they, the sums in their summands, and so on. Each
/// comes after those that it depends on.
[[nodiscard]] std::vector<SumId> sub_tower(const Ring& ring, const std::vector<SumId>& sums);

/// In Graphviz's language, with an arrow from each generator to those that it depends on.
[[nodiscard]] std::string draw(const std::vector<Generator>& generators,
                               const std::vector<std::string>& labels);

}  // namespace pisigma
