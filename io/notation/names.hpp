#pragma once

// What the notations call things. Readers and writers share these tables.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pisigma/expr.hpp"

namespace pisigma::io {

/// The values of the keys `format` and `syntax`, in the order of `Format`.
[[nodiscard]] const std::vector<std::string_view>& format_names();
[[nodiscard]] const std::vector<std::string_view>& syntax_names();
/// The notation as a message names it.
[[nodiscard]] std::string_view title(Format notation);

/// The functions of finite sums are known in every text, and those of analysis in a text that
/// cannot be read without them.
enum class Words : std::uint8_t { finite, analysis };

/// The function that `spelling` means in a notation: one of the text syntax, or one that
/// `apply_function` rewrites into those.
[[nodiscard]] std::optional<std::string_view> function_spelt(std::string_view spelling,
                                                             Format notation,
                                                             Words words = Words::finite);
/// The same, in the first notation that knows the spelling.
[[nodiscard]] std::optional<std::string_view> function_spelt(std::string_view spelling,
                                                             Words words = Words::finite);
/// Empty where the notation has no such function.
[[nodiscard]] std::string_view spelling_of(std::string_view function, Format notation);
/// Whether this is a well-known function that finite sums lack, such as log or Floor.
[[nodiscard]] bool is_foreign_function(std::string_view spelling);
/// Whether this only changes the form of its first argument, as Simplify does.
[[nodiscard]] bool is_command(std::string_view spelling);
[[nodiscard]] bool is_package(std::string_view spelling);
/// Letters that name a function more often than a number.
[[nodiscard]] bool is_function_letter(std::string_view name);
/// Short words of English that would pass for a product or a parameter.
[[nodiscard]] bool is_prose(std::string_view word);
/// nCr or nPr, as on a calculator.
[[nodiscard]] bool looks_like_choice(std::string_view word);
/// Whether some notation knows this as a function, a command or a package.
[[nodiscard]] bool is_known_word(std::string_view spelling);

/// Whether it has infinity, or a function or constant of analysis.
[[nodiscard]] bool has_analysis(const Expr& e);
[[nodiscard]] bool is_infinity(std::string_view name);
/// Whether the notation gives this name to a transcendental constant.
[[nodiscard]] bool is_transcendental(std::string_view name, Format notation);
/// Whether the name must be escaped to stay a plain symbol in the notation.
[[nodiscard]] bool is_reserved(std::string_view name, Format notation);
/// Where a notation cannot escape a reserved name, that gets one more underscore.
[[nodiscard]] std::string with_underscore(const std::string& name, Format notation);
[[nodiscard]] std::string without_underscore(const std::string& name, Format notation);

/// Whether LaTeX has a Greek letter of this name.
[[nodiscard]] bool is_greek(std::string_view name);
/// The name of a Greek letter of Unicode; empty for any other character.
[[nodiscard]] std::string greek_name(char32_t letter);

/// Whether `word` is among the words of `list`, which spaces separate.
[[nodiscard]] bool among(std::string_view word, std::string_view list);

}  // namespace pisigma::io
