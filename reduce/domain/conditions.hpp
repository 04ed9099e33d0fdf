#pragma once

#include "reduce/domain/domain.hpp"

namespace pisigma {

/// What must be added to `domain` so that the answer is defined wherever the input is: bounds,
/// facts of the form x != y, and a later start where only the first values of var are at stake.
/// Nothing if no such conditions are found.
[[nodiscard]] std::optional<Domain> where_defined(const Expr& answer, const Expr& input,
                                                  const Domain& domain, const std::string& var);

}  // namespace pisigma
