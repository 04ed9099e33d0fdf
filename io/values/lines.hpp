#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pisigma::io {

struct ValueLine {
  long number;  ///< From 1.
  std::string text;
};

/// The lines that hold anything besides comments and rules, without those. Continued lines are
/// joined, and the blanks, dashes and dots of word processors become ASCII.
[[nodiscard]] std::vector<ValueLine> content_lines(std::string_view text);

}  // namespace pisigma::io
