// The tokens of the text syntax, Mathematica, Maple, Maxima and SymPy, all in one.

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/scanner.hpp"

namespace pisigma::io {
namespace {

using Kind = Token::Kind;

class LinearScanner : public Scanner {
 public:
  using Scanner::Scanner;

 private:
  bool scan_own() override {
    if (at_decimal()) {
      scan_number();
    } else if (take("(*")) {
      skip_comment("*)");
    } else if (take("/*")) {
      skip_comment("*/");
    } else if (take(".doit()") || take("sympy.") || take("sp.")) {
      return true;  // Python around a SymPy expression.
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
    } else if (take("Symbol(") || take("IndexedBase(")) {
      scan_sympy_symbol();
    } else if (take("%")) {
      emit(Kind::name, '%' + take_while(is_word));
    } else if (is_word(peek())) {
      scan_name();
    } else {
      return false;
    }
    return true;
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
    if (name == "S" && take(".Half")) return emit(Kind::number, "0.5");
    if (name == "S" && take(".One")) return emit(Kind::number, "1");
    emit(Kind::name, name);
  }

  void scan_named_character() {
    std::string name = take_until("]");
    if (name == "Infinity" || name == "Pi") return emit(Kind::name, name);
    if (name == "ImaginaryI") return emit(Kind::name, "I");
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
};

}  // namespace

std::vector<Token> linear_tokens(const Source& source) { return LinearScanner(source).scan(); }

}  // namespace pisigma::io
