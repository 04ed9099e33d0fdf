#pragma once

// The readers. All of them obey the limits of the Budget in force.

#include <optional>
#include <set>
#include <string>

#include "io/json/json.hpp"
#include "io/read/tokens.hpp"
#include "pisigma/reading.hpp"

namespace pisigma::io {

/// What the caller knows about an expression before it is read.
struct Context {
  std::optional<Format> syntax{};
  Purpose purpose = Purpose::any;
  std::string var{};                  ///< A subscript of this name makes an entry of a sequence.
  std::set<std::string> sequences{};  ///< Any subscript on one of these does too.
  std::vector<Expr> facts{};          ///< Assumptions, and the values that names will get.
  std::set<std::string> given{};      ///< The names that will get values.
  /// Whether the request is known to use infinity, or a function or a key of analysis.
  bool is_analysis = false;

  [[nodiscard]] Words words() const { return is_analysis ? Words::analysis : Words::finite; }
};

/// These read a text with the words of analysis only if the context asks for them, or if it has no
/// reading without. So zeta and Pi stay parameters in a finite sum.
[[nodiscard]] Reading read(std::string_view text, const Context& context);
[[nodiscard]] Reading read_tree(const Json& tree, const Context& context);
[[nodiscard]] bool uses_analysis(const Reading& reading);

[[nodiscard]] Reading read_mathjson(const Json& tree, const Context& context);
/// If `syntax` is SymPy or Maxima, it is the LaTeX that those print.
[[nodiscard]] Reading read_latex(Source& source, const Context& context);
/// The text syntax, a computer algebra system, or a formula line of the OEIS.
[[nodiscard]] Reading read_linear(Source& source, const Context& context);

/// The notation of a linear text.
struct Dialect {
  Format notation = Format::text;
  bool forced = false;
  bool mixed = false;  ///< Whether the text has marks of notations that exclude each other.
};

/// `mark` is a notation to which something around the tokens points.
[[nodiscard]] Dialect recognise(const Tokens& tokens, std::optional<Format> mark, Words words);
/// MathJSON or LaTeX, if the text looks like one of those.
[[nodiscard]] std::optional<Format> recognise_markup(std::string_view text);
/// "sum" or "product" if one begins here as in the OEIS, with Sum_{; otherwise empty.
[[nodiscard]] std::string_view subscripted_operator(const Tokens& tokens, std::size_t place);

}  // namespace pisigma::io
