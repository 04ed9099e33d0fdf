// Which notation a text is in. Each mark rules some notations out, and the plainest one that is
// left is taken.

#include <array>

#include "io/notation/names.hpp"
#include "io/read/read.hpp"
#include "io/read/scanner.hpp"

namespace pisigma::io {
namespace {

using Notations = unsigned;

constexpr Notations only(Format notation) { return 1U << static_cast<unsigned>(notation); }
constexpr Notations any = ~0U;
constexpr std::array plainest_first{Format::text, Format::maxima, Format::sympy, Format::maple,
                                    Format::mathematica};

Notations with_function(const Token& name) {
  // These prove nothing: each has some meaning in every notation.
  if (among(name.text, "S Gamma gamma")) return any;
  Notations found = 0;
  for (const Format notation : plainest_first) {
    if (notation != Format::mathematica && function_spelt(name.text, notation)) {
      found |= only(notation);
    }
  }
  return found == 0 ? any : found;
}

/// The notations in which this token can stand before that one.
Notations with_pair(const Token& token, const Token& next) {
  if (token.is("{")) return only(Format::mathematica);
  if (token.is("..")) return only(Format::maple);
  if (token.is("$") || token.is("#")) return only(Format::maxima);
  if (token.is("'")) return only(Format::maxima) | only(Format::maple);
  if (token.kind != Token::Kind::name) return any;
  if (token.text.starts_with('%')) return only(Format::maxima);
  if (next.is("(")) return with_function(token);
  if (next.is("[") && function_spelt(token.text, Format::mathematica)) {
    return only(Format::mathematica);
  }
  return any;
}

}  // namespace

Dialect recognise(const std::vector<Token>& tokens) {
  Notations left = any;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) left &= with_pair(tokens[i], tokens[i + 1]);
  for (const Format notation : plainest_first) {
    if ((left & only(notation)) != 0) return {.notation = notation};
  }
  return {.mixed = true};
}

std::optional<Format> recognise_markup(std::string_view text) {
  constexpr std::string_view blank = " \t\r\n";
  if (text.starts_with("\uFEFF")) text.remove_prefix(3);
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blank)));
  if (text.starts_with('"')) return Format::mathjson;
  if (text.starts_with('[') || text.starts_with('{')) {
    const auto next = text.find_first_not_of(blank, 1);
    if (next != std::string_view::npos && text[next] == '"') return Format::mathjson;
  }
  if (text.starts_with('$')) return Format::latex;
  for (const std::string_view mark : {"_{", "^{", ")_", "\\(", "\\,"}) {
    if (text.find(mark) != std::string_view::npos) return Format::latex;
  }
  for (auto at = text.find('\\'); at < text.size() - 1; at = text.find('\\', at + 1)) {
    if (is_letter(text[at + 1])) return Format::latex;
  }
  return text.find("\\]") == std::string_view::npos ? std::nullopt : std::optional(Format::latex);
}

}  // namespace pisigma::io
