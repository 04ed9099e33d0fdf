#pragma once

// The poles that an expression has whatever its parameters are.

#include "reduce/domain/domain.hpp"

namespace pisigma {

struct GenericPoles {
  /// If there are infinitely many: the first that is not negative.
  std::optional<long> endless{};
  /// Otherwise, e has none from here on;
  long safe_from = always;
  /// unless it has a divisor such as n^2 + k^3 - 17, whose integer points are not known.
  bool is_complete = true;
};

[[nodiscard]] GenericPoles generic_poles(const Expr& e, const std::string& var);

/// Throws the `pole` error of e if it has one at infinitely many values of var.
void require_defined(const Expr& e, const std::string& var);

}  // namespace pisigma
