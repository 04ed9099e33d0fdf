#pragma once

// The parts of one line of a list of values. Nothing is ever split inside brackets or quotes.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pisigma::io {

[[nodiscard]] std::string_view without_blanks(std::string_view text);
/// Any character past ASCII counts as one.
[[nodiscard]] bool has_letter(std::string_view text);
[[nodiscard]] bool is_signed_integer(std::string_view text);
/// Where one of these characters stands outside brackets and quotes.
[[nodiscard]] std::vector<std::size_t> outer_places(std::string_view text, std::string_view any_of);
/// What is inside, if one pair of brackets encloses the whole text.
[[nodiscard]] std::optional<std::string_view> inside_brackets(std::string_view text);
[[nodiscard]] bool ends_with_separator(std::string_view line);

/// Split at commas, semicolons, bars or ampersands, or else at the blanks beside no operator.
/// Refuses a text whose commas or blanks could also group digits or mark decimals.
[[nodiscard]] std::vector<std::string_view> fields_of(std::string_view text, long line);

struct IndexedValue {
  std::string_view index;
  std::string_view value;
};
/// From a(3) = 5, a[3] = 5, a_3 = 5, 3: 5, 3 -> 5 or {3, 5}.
[[nodiscard]] std::optional<IndexedValue> as_indexed(std::string_view field);

/// Throws `request`, quoting the text.
[[noreturn]] void refuse_as_ambiguous(long line, std::string_view text, std::string_view why);

}  // namespace pisigma::io
