#pragma once

// Comparisons in balls. They back up the proofs and never replace them.

#include "reduce/domain/domain.hpp"
#include "reduce/domain/first_index.hpp"

namespace pisigma {

using Substitutes = std::map<std::string, Expr>;

/// Up to `count` points of the domain for the free names of e, the same on every platform.
[[nodiscard]] std::vector<Substitutes> sample_points(const Expr& e, const Domain& domain,
                                                     std::size_t count);

/// Whether the answer could be compared with the numerical value of the input somewhere in the
/// domain. Throws `internal` if they differ.
[[nodiscard]] bool check_value(const Identity& identity, const Domain& domain);

}  // namespace pisigma
