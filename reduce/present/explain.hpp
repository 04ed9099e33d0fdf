#pragma once

#include "reduce/from_ring/workspace.hpp"

namespace pisigma {

/// Empty if the sums of the tower are proved to be algebraically independent, and else why not.
[[nodiscard]] std::string caveat_on_independence(Workspace& workspace);

/// Appends the tower, and for each sum its certificate and its constant of summation.
void explain_reduction(Workspace& workspace, const Element& value, const Expr& result,
                       const std::vector<Constraint>& constraints, std::vector<Step>& steps);

/// coefficients[0]*name[var] + coefficients[1]*name[var + 1] + ...
[[nodiscard]] Expr applied_to(const std::string& name, const std::string& var,
                              const std::vector<Expr>& coefficients);

}  // namespace pisigma
