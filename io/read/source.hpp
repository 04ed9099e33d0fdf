#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "pisigma/error.hpp"
#include "pisigma/expr.hpp"

namespace pisigma::io {

/// The text being read. Places in it are byte offsets until an error needs a line and a column.
class Source {
 public:
  explicit Source(std::string_view text) : text_(std::make_shared<const std::string>(text)) {}

  [[nodiscard]] std::string_view text() const { return *text_; }
  /// A part of the text, shortened if it is long.
  [[nodiscard]] std::string excerpt(std::size_t begin, std::size_t end) const;
  /// The expression, remembering that it was typed here.
  [[nodiscard]] Expr mark(const Expr& e, std::size_t begin, std::size_t end) const;

  [[noreturn]] void syntax_error(std::size_t place, const std::string& message) const;
  /// The syntax error for a part that has two readings of different value.
  [[noreturn]] void ambiguous(std::size_t begin, std::size_t end, std::string_view first,
                              std::string_view second, std::string_view remedy) const;

 private:
  std::shared_ptr<const std::string> text_;
};

/// Decodes the UTF-8 character at `place` and moves past it. Gives U+FFFD for a stray byte.
[[nodiscard]] char32_t next_character(std::string_view text, std::size_t& place);

}  // namespace pisigma::io
