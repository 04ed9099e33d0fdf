// The tokens of the text syntax, the computer algebra systems and the OEIS, all in one.

#include <algorithm>
#include <set>

#include "io/notation/names.hpp"
#include "io/read/meaning.hpp"
#include "io/read/scanner.hpp"
#include "io/read/statement.hpp"

namespace pisigma::io {
namespace {

using Kind = Token::Kind;

class LinearScanner : public Scanner {
 public:
  LinearScanner(const Source& source, Words words) : Scanner(source), words_(words) {}

 private:
  bool scan_own() override {
    if (at_decimal()) {
      scan_number();
    } else if (take("(*")) {
      skip_comment("*)");
    } else if (take("/*")) {
      skip_comment("*/");
    } else if (peek() == '.' && take_method()) {
      return true;
    } else if (take("∑") || take("∏")) {
      const bool is_sum = text_.substr(0, place_).ends_with("∑");
      if (!take("_") && !at_subscript()) error("this sign needs its limits, as in ∑_(k=1)^n");
      emit(Kind::name, is_sum ? "Sum_" : "Product_");
    } else if (take("Σ_")) {
      emit(Kind::name, "Sum_");
    } else if (take("\\[")) {
      scan_named_character();
    } else if (take("\\\n") || take("\\\r\n")) {
      if (is_word(peek()) && !spaced_ && !tokens_.empty() && is_word(tokens_.back().text.back())) {
        error("a line break splits a name or a number; join the lines");
      }
    } else if (take("Global`")) {
      std::string name = take_while([](char c) { return is_word(c) || c == '$'; });
      std::ranges::replace(name, '$', '_');
      emit_literal(name);
    } else if (take("%")) {
      emit(Kind::name, '%' + take_while(is_word));
    } else if (is_word(peek())) {
      scan_name();
    } else {
      return false;
    }
    return true;
  }

  /// aₙ is a_n, and aₙ₋₁ is a_(n-1).
  void emit_subscript(std::string_view script) override {
    Token& name = tokens_.back();
    if (name.kind != Kind::name) error("a subscript must follow a name");
    if (!name.text.ends_with('_')) name.text += '_';
    const bool is_word =
        std::ranges::all_of(script, is_digit) || (script.size() == 1 && is_letter(script.front()));
    if (!is_word) return emit_script(script);
    name.text += script;
    name.end = place_;
  }

  [[nodiscard]] std::string_view script_brackets() const override { return "()"; }

  /// Python's .doit() or .simplify(deep=True).
  bool take_method() {
    const auto from = place_++;
    const bool is_call = is_command(take_while(is_word)) && take("(");
    const std::string flags =
        take_while([](char c) { return is_word(c) || c == '=' || c == ' ' || c == ','; });
    if (is_call && std::ranges::none_of(flags, is_digit) && take(")")) return true;
    place_ = from;
    return false;
  }

  /// The dot of sympy.Sum, the :- of combinat:-fibonacci, or the brackets of combinat[fibonacci].
  bool take_qualifier(const std::string& package) {
    const bool is_wrapper = among(package, "Inactive Defer HoldForm");
    if (!is_wrapper && !is_package(package)) return false;
    if (peek() == '.' && is_letter(peek(1))) return take(".");
    if (peek() == ':' && peek(1) == '-' && is_letter(peek(2))) return take(":-");
    const auto close = text_.find_first_not_of(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_", place_ + 1);
    const auto rest = text_.substr(std::min(close, text_.size()));
    return peek() == '[' && package.size() > 4 && rest.starts_with(is_wrapper ? "][" : "](") &&
           take("[");
  }

  void skip_comment(std::string_view close) {
    take_until(close);
    spaced_ = true;
  }

  void scan_number() {
    std::string text = take_decimal();
    const bool has_marker = take("*^");
    const bool has_sign = peek(has_marker ? 0 : 1) == '-' || peek(has_marker ? 0 : 1) == '+';
    if (has_marker || (is_digit(peek(has_sign ? 2 : 1)) && (take("e") || take("E")))) {
      text += has_marker ? 'E' : 'e';  // Only the e can also be a name.
      if (has_sign) text += take("-") ? '-' : (take("+"), '+');
      if (!is_digit(peek())) error("the exponent of the number is missing");
      text += take_while(is_digit);
    }
    emit(Kind::number, text);
  }

  void scan_name() {
    std::string name = take_while(is_word);
    if (name.size() > 1 && (peek() == '.' || peek() == ':' || peek() == '[') &&
        take_qualifier(name)) {
      const bool has_brackets = text_[place_ - 1] == '[';
      name = take_while(is_word);
      if (has_brackets) take("]");
    }
    if (peek() == '(' && among(name, "Symbol IndexedBase") && take("(")) return scan_sympy_symbol();
    while (true) {
      if (peek() == '$' && is_word(peek(1))) {  // Mathematica's stand-in for the underscore.
        take("$");
        name += '_' + take_while(is_word);
      } else if (peek() == ':' && peek(1) == '-' && is_letter(peek(2))) {  // A Maple package.
        take(":-");
        name += ":-" + take_while(is_word);
      } else {
        break;
      }
    }
    if (name == "S" && peek() == '.' && is_letter(peek(1)) && scan_singleton()) return;
    emit(Kind::name, name);
  }

  bool scan_singleton() {
    for (const auto& [typed, text] : {std::pair(".Half", "0.5"),
                                      {".One", "1"},
                                      {".Zero", "0"},
                                      {".NegativeOne", "-1"},
                                      {".ImaginaryUnit", "I"},
                                      {".Infinity", "oo"},
                                      {".GoldenRatio", "GoldenRatio"}}) {
      if (!take(typed)) continue;
      emit(is_letter(text[0]) ? Kind::name : Kind::number, text);
      return true;
    }
    if (words_ != Words::analysis) return false;
    for (const auto& [typed, text] : {std::pair(".Pi", "pi"),
                                      {".Exp1", "E"},
                                      {".EulerGamma", "EulerGamma"},
                                      {".Catalan", "Catalan"},
                                      {".NegativeInfinity", "minf"}}) {
      if (!take(typed)) continue;
      emit(Kind::name, text);
      return true;
    }
    return false;
  }

  void scan_named_character() {
    std::string name = take_until("]");
    if (name == "Infinity" || name == "Pi") return emit(Kind::name, name);
    if (name == "ExponentialE") return emit(Kind::name, "E");
    if (name == "ImaginaryI") return emit(Kind::name, "I");
    for (const auto& [typed, sign] : {std::pair("Element", "in"),
                                      {"Equal", "="},
                                      {"NotEqual", "!="},
                                      {"LessEqual", "<="},
                                      {"GreaterEqual", ">="},
                                      {"And", "and"},
                                      {"Rule", "->"},
                                      {"Times", "*"}}) {
      if (name == typed) return emit(Kind::sign, sign);
    }
    if (name.starts_with("Capital")) {
      name.erase(0, std::string_view("Capital").size());
    } else if (!name.empty()) {
      name[0] = static_cast<char>(name[0] - 'A' + 'a');
    }
    if (!is_greek(name)) error("this named character is not a Greek letter");
    emit_literal(name + take_while(is_digit));
  }

  void scan_sympy_symbol() {
    if (!take("'") && !take("\"")) error("expected a name in quotes");
    const std::string name = take_while(is_word);
    if (!take("'") && !take("\"")) error("a name has only letters, digits and underscores");
    take_until(")");  // Assumptions such as integer=True change no value.
    emit_literal(name);
  }

  void emit_literal(const std::string& name) {
    if (name.empty()) error("expected a name");
    emit(Kind::literal, name);
  }

  Words words_;
};

/// Words such as `for` are names too, except between two operands.
void mark_connectives(Tokens& tokens) {
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    Token& word = tokens[i];
    const Token& next = tokens[i + 1];
    if (word.text.size() < 2 || !(next.is_operand() || next.is_any("( [")) || !next.spaced ||
        !word.is_word("for For with where when and if all any every each thereafter starting "
                      "assuming in choose"))
      continue;
    // The parenthesis of (with a(0) = 1) sets a condition off by itself.
    const bool is_aside = i > 0 && tokens[i - 1].is("(") && tokens[i - 1].spaced &&
                          next.is_name() && holds_sign(tokens, i - 1, relation_signs) &&
                          word.is_word("with where for");
    if (is_aside) {
      word = word.as_sign("and");
      continue;
    }
    if (i == 0
            ? word.text != "For"
            : !word.spaced || !(tokens[i - 1].ends_operand() || tokens[i - 1].is_any(", ; . and")))
      continue;
    const bool is_loop = word.text == "for" && word.enclosed;
    word = word.as_sign(is_loop || among(word.text, "in choose") ? word.text : "and");
  }
  // "For n > 0, a(n) = ..." has its condition first.
  const auto comma =
      tokens[0].is("and") ? find_sign(tokens, 0, tokens.size() - 1, ",") : tokens.size() - 1;
  if (comma + 1 == tokens.size()) return;
  strip_ends(tokens, ".");
  std::rotate(tokens.begin(), tokens.begin() + static_cast<long>(comma) + 1, tokens.end() - 1);
}

/// After an operand % is the remainder, except in Maxima's constants, as in 2%i and k %i. Even
/// those are remainders in PARI and SymPy, or if the text has an i of its own.
void settle_percent_signs(Tokens& tokens, const Source& source, std::optional<Format> syntax) {
  const auto has_sign = [](const Token& token) { return token.text.starts_with('%'); };
  if (std::ranges::none_of(tokens, has_sign)) return;
  std::set<std::string> constants;
  if (syntax != Format::pari && syntax != Format::sympy)
    constants = {"i", "pi", "e", "phi", "gamma"};
  for (const Token& token : tokens) constants.erase(token.text);
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    Token& token = tokens[i];
    if (!has_sign(token)) continue;
    const std::string name = token.text.substr(1);
    if (i > 0 && tokens[i - 1].ends_operand() &&
        (!constants.contains(name) || (!token.spaced && tokens[i - 1].kind != Kind::number)))
      refuse_function("% (the remainder)");
    if (name.empty() || is_digit(name[0]))
      source.syntax_error(token.begin, "an earlier result is not a name; paste the result itself");
    // Maple's inert form of a function.
    if (tokens[i + 1].is("(") && !tokens[i + 1].spaced && function_spelt(name)) token.text = name;
  }
}

}  // namespace

Tokens linear_tokens(const Source& source, std::optional<Format> syntax, Words words) {
  Tokens tokens = LinearScanner(source, words).scan();
  if (words == Words::analysis) pair_bars(tokens, source);
  settle_percent_signs(tokens, source, syntax);
  mark_connectives(tokens);
  return tokens;
}

}  // namespace pisigma::io
