#pragma once

#include "reduce/domain/domain.hpp"
#include "reduce/domain/first_index.hpp"

namespace pisigma {

struct Counterexample {
  long index;
  Bindings parameters;
};

/// A point of the domain at which the two sides are defined and provably differ, with small
/// parameters if possible.
[[nodiscard]] std::optional<Counterexample> find_counterexample(const Identity& identity,
                                                                const std::string& var,
                                                                const Domain& domain);

}  // namespace pisigma
