#pragma once

#include "reduce/expression/expression.hpp"
#include "ringcore/arithmetic/ball.hpp"

namespace pisigma {

/// A ball around an expression without free names, whose infinite sums, products and limits are
/// known to converge. It aims at an error of 2^-bits, relative to a value above 1, and is infinite
/// if no bound is found.
[[nodiscard]] Ball enclosure(const Expr& e, long bits);

/// False if the numerical expansion of e in n has a term that is not 0 and outgrows `bound`.
[[nodiscard]] bool may_be_of_order(const Expr& e, const Expr& bound, const std::string& n,
                                   long order);

}  // namespace pisigma
