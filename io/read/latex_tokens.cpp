// The tokens of LaTeX. Each letter is a name, and commands that only concern layout vanish.

#include <array>

#include "io/notation/names.hpp"
#include "io/read/scanner.hpp"

namespace pisigma::io {
namespace {

using Kind = Token::Kind;

constexpr auto synonyms =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"cdot times ast", "*"},
                                                                  {"div", "/"},
                                                                  {"ne neq", "!="},
                                                                  {"le leq leqslant", "<="},
                                                                  {"ge geq geqslant", ">="},
                                                                  {"lt", "<"},
                                                                  {"gt", ">"},
                                                                  {"lbrack", "["},
                                                                  {"rbrack", "]"},
                                                                  {"lbrace", "\\{"},
                                                                  {"rbrace", "\\}"},
                                                                  {"colon", ":"},
                                                                  {"dfrac tfrac cfrac", "\\frac"},
                                                                  {"dbinom tbinom", "\\binom"}});

class LatexScanner : public Scanner {
 public:
  using Scanner::Scanner;

 private:
  bool scan_own() override {
    if (take("\\")) {
      scan_command();
    } else if (take("$") || take("&") || take("~")) {
      spaced_ = true;
    } else if (take("%")) {
      take_while([](char c) { return c != '\n' && c != '\0'; });
    } else if (take("∑") || take("∏")) {
      emit(Kind::sign, peek(-1) == std::string_view("∑").back() ? "\\sum" : "\\prod");
    } else if (is_letter(peek())) {
      scan_letters();
    } else {
      return false;
    }
    return true;
  }

  /// A function or Greek letter whose backslash was left out is no product of its letters.
  void scan_letters() {
    const auto from = place_;
    if (from == 0 || !is_letter(peek(-1))) {
      const std::string word = take_while(is_letter);
      const bool is_function = peek() == '(' && (function_spelt(word) || is_foreign_function(word));
      if (word.size() > 2 && (is_function || is_greek(word))) return emit(Kind::name, word);
    }
    place_ = from + 1;
    emit(Kind::name, std::string(1, peek(-1)));
  }

  void scan_command() {
    const std::string command = take_while(is_letter);
    if (command.empty()) return scan_escaped_sign();
    for (const auto& [typed, sign] : synonyms) {
      if (among(command, typed)) return emit(Kind::sign, std::string(sign));
    }
    if (among(command, "left right mleft mright")) {
      take(".");
    } else if (among(command, "quad qquad")) {
      spaced_ = true;
    } else if (among(command, "label tag hspace")) {
      braced();
    } else if (among(command, "begin end")) {
      scan_environment(command == "begin");
    } else if (among(command, "mathit mathrm operatorname text textrm mathsf")) {
      scan_word(command == "mathit");
    } else if (command == "imaginaryI") {
      emit(Kind::name, "I");
    } else if (is_greek(command) || is_foreign_function(command) ||
               among(command, "infty exp ell")) {
      emit(Kind::name, command);
    } else if (!among(command,
                      "displaystyle textstyle limits nolimits nonumber notag allowbreak big Big "
                      "bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr")) {
      emit(Kind::sign, '\\' + command);
    }
  }

  void scan_escaped_sign() {
    const char c = peek();
    if (c == '\0') error("a backslash ends the text");
    ++place_;
    if (c == '{' || c == '}' || (c == '\\' && in_matrix_)) {
      emit(Kind::sign, std::string{'\\', c});
    } else if (std::string_view(",;:> \n\r\\[]()").find(c) != std::string_view::npos) {
      spaced_ = true;
    } else if (c != '!') {
      error("this command has no meaning in an expression");
    }
  }

  void scan_environment(bool opens) {
    const std::string name = braced();
    if (name == "bmatrix") {
      in_matrix_ = opens;
      emit(Kind::sign, opens ? "\\begin{bmatrix}" : "\\end{bmatrix}");
    } else if (!among(name.substr(0, name.find('*')),
                      "equation align aligned gather multline split displaymath dmath")) {
      error("the environment " + name + " has no meaning in an expression");
    }
  }

  void scan_word(bool italic) {
    std::string name = braced();
    std::erase_if(name, [](char c) { return c == '\\' || c == ' '; });
    if (name.empty()) return;
    if (italic) return emit(Kind::literal, name);
    if (name == "F" || name == "L") return emit(Kind::sign, "\\mathrm{" + name + '}');
    emit(Kind::name, name == "i" ? "I" : name == "e" ? "%e" : name);
  }

  std::string braced() {
    take_while([](char c) { return c == ' '; });
    if (!take("{")) error("expected { after this command");
    return take_until("}");
  }

  bool in_matrix_ = false;
};

}  // namespace

std::vector<Token> latex_tokens(const Source& source) { return LatexScanner(source).scan(); }

}  // namespace pisigma::io
