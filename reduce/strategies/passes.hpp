#pragma once

// Whole passes over an input, and the choice among their results.

#include "reduce/strategies/simplify.hpp"

namespace pisigma {

/// The forms that one pass finds, with what the user assumes put to use.
[[nodiscard]] std::vector<Simplified> forms_of(const Expr& input, const std::string& var,
                                               const Domain& given, const Plan& plan);

/// A form of the input that further passes leave as it is. Nothing if the input itself is the best.
[[nodiscard]] std::optional<Simplified> stable_form(const Expr& input, const std::string& var,
                                                    const Domain& given, const Plan& plan);

}  // namespace pisigma
