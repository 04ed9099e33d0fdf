#pragma once

#include <string_view>

namespace pisigma::io {

/// The text without what a paste brings along that is in no notation: a prompt, the labels and
/// signatures of the OEIS, a closing comment, a wiki's tags.
[[nodiscard]] std::string_view without_frame(std::string_view text);
/// Without the "= 1.6449..." that ends it, if there is one.
[[nodiscard]] std::string_view without_digits(std::string_view text);

}  // namespace pisigma::io
