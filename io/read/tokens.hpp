#pragma once

#include <cstdint>
#include <string>
#include <vector>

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

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::sign && text == sign; }
  [[nodiscard]] bool is_name() const { return kind == Kind::name || kind == Kind::literal; }
};

/// The tokens of the text syntax or of a computer algebra system. The last one is the end.
[[nodiscard]] std::vector<Token> linear_tokens(const Source& source);
/// The tokens of LaTeX, without what only concerns layout.
[[nodiscard]] std::vector<Token> latex_tokens(const Source& source);

}  // namespace pisigma::io
