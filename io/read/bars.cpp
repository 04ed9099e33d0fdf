// A bar closes an absolute value if it follows an operand and one is open; otherwise it opens one.

#include "io/read/tokens.hpp"

namespace pisigma::io {
namespace {

/// The bars within one pair of brackets.
struct Bars {
  std::vector<std::size_t> open{};
  /// Whether a factor followed the last closing bar, which then may have been an opening one.
  bool runs_on = false;
  bool are_alternatives = false;  ///< As in Element[m | n, Integers].
};

}  // namespace

void pair_bars(Tokens& tokens, const Source& source) {
  std::vector<Bars> levels(1);
  std::vector<bool> opens(tokens.size());
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    Token& token = tokens[i];
    Bars& bars = levels.back();
    if (token.is_any(R"(( [ { \{)")) {
      levels.push_back({.are_alternatives = i > 0 && tokens[i - 1].is_word("Element")});
    } else if (token.is_any(R"x() ] } \})x")) {
      if (levels.size() > 1) levels.pop_back();
    } else if (token.is_relation() || token.is_any(separators)) {
      bars = {.are_alternatives = bars.are_alternatives};
    } else if (token.is("|") && !bars.are_alternatives) {
      const bool follows_operand = i > 0 && tokens[i - 1].ends_operand();
      if (follows_operand && !bars.open.empty()) {
        opens[bars.open.back()] = true;
        bars.open.pop_back();
        bars.runs_on = tokens[i + 1].is_operand() || tokens[i + 1].is("(");
        token.text = ")";
        continue;
      }
      if (follows_operand && bars.runs_on) {
        source.ambiguous(token.begin, token.end, "the start of another absolute value",
                         "the end of an inner one", "write abs(...)");
      }
      bars.open.push_back(i);
    }
  }
  Tokens paired;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    Token& token = tokens[i];
    if (opens[i]) {
      paired.push_back(
          {Token::Kind::name, token.spaced, "abs", token.begin, token.end, token.apart});
      token = {Token::Kind::sign, false, "(", token.begin, token.end};
    }
    paired.push_back(std::move(token));
  }
  tokens = std::move(paired);
  pair_brackets(tokens);
}

}  // namespace pisigma::io
