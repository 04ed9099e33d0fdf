#pragma once

// Le, "Simplification of definite sums of rational functions".

#include <string>

#include "reduce/expression/views.hpp"

namespace pisigma {

/// Whether the summand is a rational function of its index and var.
[[nodiscard]] bool has_rational_summand(const Range& range, const std::string& var);

}  // namespace pisigma
