#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/notation/names.hpp"
#include "io/read/source.hpp"

namespace pisigma::io {

struct Token {
  enum class Kind : std::uint8_t {
    number,
    name,
    literal,  ///< A name that was escaped, so that it has no special meaning.
    sign,     ///< An operator, a bracket or a LaTeX command, in its ASCII form.
    end,
  };
  Kind kind = Kind::end;
  bool spaced = false;  ///< Whether white space stands before it.
  std::string text;
  std::size_t begin = 0;
  std::size_t end = 0;
  bool apart = false;      ///< Whether that space is as wide as a \quad.
  bool enclosed = false;   ///< Whether it is inside any brackets.
  std::uint32_t span = 0;  ///< For an opening bracket, how many tokens later it is closed.

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::sign && text == sign; }
  /// The signs are separated by spaces.
  [[nodiscard]] bool is_any(std::string_view signs) const;
  [[nodiscard]] bool is_word(std::string_view words) const;
  [[nodiscard]] bool is_name() const { return kind == Kind::name || kind == Kind::literal; }
  [[nodiscard]] bool is_relation() const { return is_any("= != >= <= > < in"); }
  [[nodiscard]] bool is_operand() const { return is_name() || kind == Kind::number; }
  [[nodiscard]] bool ends_operand() const { return is_operand() || is_any(") ] } ! !!"); }
  [[nodiscard]] Token as_sign(std::string sign) const;
};

/// The last one is the end.
using Tokens = std::vector<Token>;

/// The tokens of the text syntax or of a computer algebra system.
[[nodiscard]] Tokens linear_tokens(const Source& source, std::optional<Format> syntax = {},
                                   Words words = Words::finite);
/// The tokens of LaTeX, without what only concerns layout. With `whole_words` a run of letters is
/// one name. With `is_list` the rows of `cases` are equations that all hold.
[[nodiscard]] Tokens latex_tokens(Source& source, bool whole_words, bool is_list, Words words);
/// Undoes the LaTeX that only moves things about, such as \underset{k=1}{\sum}.
void flatten_layout(Tokens& tokens);
/// Turns |x| into abs(x). A bar without a partner stays, as that of d|n.
void pair_bars(Tokens& tokens, const Source& source);

/// Sets `span` and `enclosed`, on which the rest relies.
void pair_brackets(Tokens& tokens);
/// The end stands for every place past it.
[[nodiscard]] inline const Token& token_at(const Tokens& tokens, std::size_t place) {
  return tokens[std::min(place, tokens.size() - 1)];
}
/// The place after a token, or after the group that it opens.
[[nodiscard]] inline std::size_t past(const Tokens& tokens, std::size_t place) {
  return place + token_at(tokens, place).span + 1;
}
/// The place after the subscripts, superscripts and primes that begin here.
[[nodiscard]] std::size_t past_scripts(const Tokens& tokens, std::size_t place);
/// The first of these signs from `from` on, outside further brackets; or else `to`.
[[nodiscard]] std::size_t find_sign(const Tokens& tokens, std::size_t from, std::size_t to,
                                    std::string_view signs);
/// Whether one of these signs stands directly in the group that opens here.
[[nodiscard]] bool holds_sign(const Tokens& tokens, std::size_t open, std::string_view signs);
/// Whether a group opens here that holds a single name or number, and so needs no brackets.
[[nodiscard]] bool is_lone(const Tokens& tokens, std::size_t open);
void erase_tokens(Tokens& tokens, std::size_t from, std::size_t to);
/// Removes the tokens before the last whose kind was set to `end`, and pairs the brackets anew.
void sweep(Tokens& tokens);

inline constexpr std::string_view relation_signs = "= != >= <= > < in";
/// What stands between a formula and its conditions, and between those.
inline constexpr std::string_view separators = ", ; and";

}  // namespace pisigma::io
