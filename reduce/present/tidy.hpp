#pragma once

#include "reduce/expression/views.hpp"

namespace pisigma {

/// Σ f(k) from lo to hi as Σ f(lo + k) from 0, unless lo is a number.
[[nodiscard]] Range from_fixed_start(const Range& range);
/// With linear arguments in normal form, and indices that run up to var where that reads better.
[[nodiscard]] Expr tidy(const Expr& e, const std::string& var);
/// With rational terms and factors merged. This is for finished answers only: on the way to one, a
/// factor that cancels would take its pole with it.
[[nodiscard]] Expr collected(const Expr& e);

}  // namespace pisigma
