#include "reduce/strategies/strategy.hpp"

namespace pisigma {

Attempt by_emptiness(const Problem& problem) {
  const auto& [slope, offset] = problem.length;
  if (!problem.is_definite || problem.has_symbolic_length() || slope >= 0) return {};
  return {Form{problem.range.join({}), {-small_integer(floor(value(offset) / slope))}}};
}

}  // namespace pisigma
