#pragma once

#include "ringcore/algebra/linear.hpp"

namespace pisigma {

/// The reduced row echelon form of many sparse rows of rational numbers. For the column of each
/// pivot, it gives the other entries of that row.
[[nodiscard]] std::map<int, Vector> row_echelon(const std::vector<Vector>& rows, int columns);

}  // namespace pisigma
