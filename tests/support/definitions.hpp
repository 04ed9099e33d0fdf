#pragma once

#include <string>
#include <vector>

#include "tests/support/number.hpp"

namespace pisigma::testing {

/// A named function or a relation, as docs/expressions.md defines it. Truth is 1 or 0.
struct Definition {
  /// The arguments have values, and are settled.
  Number (*value)(const std::vector<Number>& args);
  /// The places of the arguments whose names stand for integers; -1 is the last.
  std::vector<long> integer_places{};
};

/// Throws for a name that has none, so that a new function cannot go untested.
[[nodiscard]] const Definition& definition_of(const std::string& name);

}  // namespace pisigma::testing
