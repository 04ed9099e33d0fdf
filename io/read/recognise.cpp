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
constexpr std::array plainest_first{Format::text,  Format::maxima,      Format::sympy,
                                    Format::maple, Format::mathematica, Format::pari};

Notations with_function(const Token& name) {
  // These prove nothing: each has some meaning in every notation.
  if (among(name.text, "S Gamma gamma")) return any;
  Notations found = 0;
  for (const Format notation : plainest_first) {
    if (notation != Format::mathematica && function_spelt(name.text, notation)) {
      found |= only(notation);
    }
  }
  return found == 0 || function_spelt(name.text, Format::oeis) ? any : found;
}

/// The notations in which this token can stand before the next ones.
Notations at_token(const Tokens& tokens, std::size_t place, Words words) {
  const Token& token = tokens[place];
  const Token& next = tokens[place + 1];
  if (token.kind == Token::Kind::sign) {
    if (token.is("{")) return only(Format::mathematica);
    if (token.is("..")) return only(Format::maple);
    if (token.is("$") || token.is("#")) return only(Format::maxima);
    return token.is("'") ? only(Format::maxima) | only(Format::maple) : any;
  }
  if (token.kind != Token::Kind::name) return any;
  if (token.text.starts_with('%')) return only(Format::maxima) | only(Format::maple);
  if (next.is("(")) {
    const bool may_have_index =
        token.is_word("sum prod") ||
        (words == Words::analysis && token.is_word("suminf sumpos sumalt sumnum prodinf"));
    const bool has_index_first = may_have_index && token_at(tokens, place + 3).is("=");
    return has_index_first ? only(Format::pari) : with_function(token);
  }
  if (next.is("[") && (function_spelt(token.text, Format::mathematica) ||
                       function_spelt(token.text, Format::mathematica, words))) {
    return only(Format::mathematica);
  }
  return any;
}

}  // namespace

std::string_view subscripted_operator(const Tokens& tokens, std::size_t place) {
  const Token& name = tokens[place];
  const Token& next = token_at(tokens, place + 1);
  if (next.span == 0 || !(next.is("{") || (next.is("(") && name.text.ends_with('_')))) return {};
  if (!holds_sign(tokens, place + 1, "= != >= <= > < in |")) return {};
  if (name.is_word("Sum_ sum_ SUM_ Sigma_ Sum sum")) return "sum";
  return name.is_word("Product_ product_ Prod_ prod_ Pi_ Product product Prod prod") ? "product"
                                                                                     : "";
}

Dialect recognise(const Tokens& tokens, std::optional<Format> mark, Words words) {
  Notations left = mark ? only(*mark) : any;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    // The OEIS borrows from all systems, so no other mark outweighs its sums.
    if (!subscripted_operator(tokens, i).empty()) return {.notation = Format::oeis};
    left &= at_token(tokens, i, words);
  }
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
  const auto has = [&](std::string_view mark) { return text.find(mark) != std::string_view::npos; };
  // The OEIS puts both limits of a sum below it.
  const bool is_oeis =
      has("_{") &&
      (has("Sum_{") || has("Product_{") || has("Prod_{") || has("sum_{") || has("prod_{")) &&
      (has("..") || !has("}^"));
  if (has("\\(") || has("{}^") || has("{}_") || has("\\,") ||
      (!is_oeis && (has("_{") || has("^{") || has(")_"))))
    return Format::latex;
  for (auto at = text.find('\\'); at < text.size() - 1; at = text.find('\\', at + 1)) {
    if (is_letter(text[at + 1])) return Format::latex;
  }
  return text.find("\\]") == std::string_view::npos ? std::nullopt : std::optional(Format::latex);
}

}  // namespace pisigma::io
