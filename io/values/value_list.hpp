#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pisigma::io {

struct ValueList {
  std::vector<std::string> values;  ///< The text of each.
  std::optional<long> start{};      ///< If the text gives the indices.
  std::vector<std::string> warnings{};
};

/// Reads a list in any notation, a column of values, or a table of indices and values such as a
/// b-file of the OEIS. Throws `request`, naming the line, where the text has two readings.
[[nodiscard]] ValueList read_value_list(std::string_view text);

}  // namespace pisigma::io
