#pragma once

#include "io/values/lines.hpp"

namespace pisigma::io {

/// Removes the title and the heads of columns above the values, and a label such as `a =` or
/// `Out[1]=` before them. Refuses a line that could be either a title or values, and any prose
/// further down. Returns warnings.
std::vector<std::string> remove_titles(std::vector<ValueLine>& lines);

}  // namespace pisigma::io
