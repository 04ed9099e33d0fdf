#pragma once

#include <string>

#include "pisigma/expr.hpp"

namespace pisigma {

/// So many significant digits of an expression without free names, whose infinite parts converge.
/// Throws `limit` or `unsupported` if they cannot be proved.
[[nodiscard]] std::string decimal(const Expr& e, long digits);

/// Throws `limit` past the most digits that e can be given.
void check_digits(const Expr& e, long digits);

}  // namespace pisigma
