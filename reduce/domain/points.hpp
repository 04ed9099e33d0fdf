#pragma once

#include "reduce/domain/domain.hpp"

namespace pisigma {

/// A point that meets the linear conditions of the domain, with each name at or near the value
/// that is wanted for it. The other conditions are for the caller to test.
[[nodiscard]] std::optional<Bindings> point_near(const Domain& domain, const std::string& var,
                                                 Bindings wanted);

/// Whether a relation, or integer(x), provably holds at a point.
[[nodiscard]] bool holds_at(const Expr& fact, Evaluator& evaluate, const Bindings& at);

}  // namespace pisigma
