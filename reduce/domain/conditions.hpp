#pragma once

#include "reduce/domain/domain.hpp"

namespace pisigma {

/// What must be added to `domain` so that the answer is defined wherever the input is: bounds,
/// facts of the form x != y, and a later start where only the first values of var are at stake.
/// Nothing if no such conditions are found.
[[nodiscard]] std::optional<Domain> where_defined(const Expr& answer, const Expr& input,
                                                  const Domain& domain, const std::string& var);

/// Whether these conditions fail for all large integer values of a name that counts in the input,
/// as binomial(0, m) != 0 does.
[[nodiscard]] bool excludes_counting(const Args& conditions, const Expr& input, const Domain& given,
                                     const std::string& var);

}  // namespace pisigma
