#pragma once

// The readers. All of them obey the limits of the Budget in force.

#include <optional>
#include <set>
#include <string>

#include "io/json/json.hpp"
#include "io/read/tokens.hpp"

namespace pisigma::io {

/// What the caller knows about an expression before it is read.
struct Context {
  std::optional<Format> syntax{};
  std::string var{};                  ///< A subscript of this name makes an entry of a sequence.
  std::set<std::string> sequences{};  ///< Any subscript on one of these does too.
};

[[nodiscard]] Expr read(std::string_view text, const Context& context);
[[nodiscard]] Expr read_mathjson(const Json& tree, const Context& context);
[[nodiscard]] Expr read_latex(const Source& source, const Context& context);
/// The text syntax, Mathematica, Maple, Maxima or SymPy.
[[nodiscard]] Expr read_linear(const Source& source, const Context& context);

/// The notation of a linear text.
struct Dialect {
  Format notation = Format::text;
  bool forced = false;
  bool mixed = false;  ///< Whether the text has marks of notations that exclude each other.
};

[[nodiscard]] Dialect recognise(const std::vector<Token>& tokens);
/// MathJSON or LaTeX, if the text looks like one of those.
[[nodiscard]] std::optional<Format> recognise_markup(std::string_view text);

}  // namespace pisigma::io
