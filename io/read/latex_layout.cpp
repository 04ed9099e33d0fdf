// Tokens are removed by setting their kind to `end`, so that the spans of the others stay right.

#include <algorithm>

#include "io/read/tokens.hpp"

namespace pisigma::io {
namespace {

constexpr std::string_view big_signs = R"(\sum \prod)";

void drop(Tokens& tokens, std::size_t from, std::size_t to) {
  for (; from < to; ++from) tokens[from].kind = Token::Kind::end;
}

void drop_braces(Tokens& tokens, std::size_t open) {
  if (!tokens[open].is("{") || tokens[open].span == 0) return;
  tokens[open + 1].spaced = tokens[open].spaced;
  tokens[open + 1].apart = tokens[open + 1].apart || tokens[open].apart;
  tokens[open].kind = tokens[open + tokens[open].span].kind = Token::Kind::end;
}

std::size_t first_kept(const Tokens& tokens, std::size_t place) {
  while (place + 1 < tokens.size() && tokens[place].kind == Token::Kind::end) ++place;
  return place;
}

/// \overset{a}{b} is b^{a} for a sum sign, b for a relation, and otherwise a stack.
void lower(Tokens& tokens, std::size_t command) {
  const std::size_t base = past(tokens, command + 1);
  const std::size_t end = past(tokens, base);
  constexpr std::size_t longest = 1000;  // Moving more would make deep nests slow.
  if (end >= tokens.size() || end - command > longest) return;
  const Token& first = tokens[first_kept(tokens, tokens[base].is("{") ? base + 1 : base)];
  const auto at = [&](std::size_t place) { return tokens.begin() + static_cast<long>(place); };
  const bool is_below = tokens[command].is("\\underset");
  if (first.is_relation() || first.is_any(big_signs) || first.is_word("lim")) {
    tokens[command].text = is_below ? "_" : "^";
    if (first.is_relation()) drop(tokens, command, base);
    drop_braces(tokens, base);
    std::rotate(at(command), at(base), at(end));
  } else if (!is_below) {
    tokens[command].text = "\\atop";
    std::rotate(at(command), at(command + 1), at(base));
  }
}

/// Braces around a sum sign with its limits, a sign or a word, and not around a whole operand.
bool is_needless_group(const Tokens& tokens, std::size_t open) {
  const std::size_t close = open + tokens[open].span;
  const std::size_t first = first_kept(tokens, open + 1);
  if (first >= close) return false;
  if (tokens[first].is_any(big_signs) ||
      (tokens[first].is_word("lim") && tokens[first + 1].is("_")))
    return first_kept(tokens, past_scripts(tokens, first_kept(tokens, first + 1))) == close;
  const auto is_sign = [](const Token& t) {
    return t.kind == Token::Kind::end || t.is_relation() || t.is_any("and , . ; ' .. ! * + -");
  };
  return std::all_of(tokens.begin() + static_cast<long>(first),
                     tokens.begin() + static_cast<long>(close), is_sign);
}

}  // namespace

void flatten_layout(Tokens& tokens) {
  for (std::size_t i = tokens.size() - 1; i-- > 0;) {
    Token& token = tokens[i];
    const Token& next = tokens[i + 1];
    if (token.is_word("Sigma Pi") && next.is("_") && holds_sign(tokens, i + 2, relation_signs)) {
      token = token.as_sign(token.text == "Pi" ? "\\prod" : "\\sum");
    } else if (token.is_any(R"(\overset \underset \stackrel)")) {
      lower(tokens, i);
    } else if (token.is("{") && is_needless_group(tokens, i)) {
      drop_braces(tokens, i);
    } else if (token.is("^") && tokens[first_kept(tokens, i + 1)].is("'")) {
      drop(tokens, i, i + 1);
    } else if (token.is_any("^ _") && next.is("{") && next.span == 1) {
      drop(tokens, i, i + 3);
    } else if (token.span == 1 && token.is("{") && i > 0 && tokens[i - 1].ends_operand() &&
               tokens[i + 2].is("^") && token_at(tokens, past(tokens, i + 3)).text != "C") {
      drop(tokens, i, i + 2);  // Mathematica sets a power on an empty group.
    }
  }
  sweep(tokens);
}

}  // namespace pisigma::io
