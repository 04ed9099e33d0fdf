#pragma once

#include "reduce/simplify.hpp"

namespace pisigma {

/// Appends the tower, and for each sum its certificate and its constant of summation.
void explain_reduction(Workspace& workspace, const Element& value, const Simplified& result,
                       std::vector<Step>& steps);

/// coefficients[0]*name[var] + coefficients[1]*name[var + 1] + ...
[[nodiscard]] Expr applied_to(const std::string& name, const std::string& var,
                              const std::vector<Expr>& coefficients);

}  // namespace pisigma
