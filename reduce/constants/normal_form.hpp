#pragma once

// Normal forms of the rational parts of an expression.

#include "reduce/constants/constants.hpp"

namespace pisigma {

/// slope*name + offset, where the offset is free of the name.
struct LinearForm {
  long slope;
  Expr offset;  ///< In normal form, so a constant is a number.
};
/// Nothing unless e is linear in the name with an integer slope.
[[nodiscard]] std::optional<LinearForm> linear_form(const Expr& e, const std::string& name);

/// The same expression with rational arguments, limits and exponents in normal form.
[[nodiscard]] Expr tidy_arguments(Constants& constants, const Expr& e);
[[nodiscard]] Expr tidy_arguments(const Expr& e);

/// e itself as such an argument.
[[nodiscard]] Expr tidy_argument(const Expr& e);

/// `polynomial sign 0` as people write it: n >= m - 1, x != 1. The sign is != or >=.
[[nodiscard]] Expr compare_with_zero(const Expr& polynomial, const std::string& sign,
                                     const std::string& var);

}  // namespace pisigma
