// The tokens of LaTeX. Each letter is a name, and commands that only concern layout vanish. Every
// way to put one thing above another becomes {a \atop b}.

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "io/notation/names.hpp"
#include "io/read/grammar.hpp"
#include "io/read/scanner.hpp"

namespace pisigma::io {
namespace {

using Kind = Token::Kind;

constexpr auto synonyms = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"cdot times ast cdotp centerdot bullet", "*"},
     {"div slash", "/"},
     {"ne neq", "!="},
     {"le leq leqslant leqq", "<="},
     {"ge geq geqslant geqq", ">="},
     {"lt", "<"},
     {"gt", ">"},
     {"coloneqq triangleq", ":="},
     {"lbrack", "["},
     {"rbrack", "]"},
     {"lparen", "("},
     {"rparen", ")"},
     {"lbrace", "\\{"},
     {"rbrace", "\\}"},
     {"colon", ":"},
     {"prime", "'"},
     {"in", "in"},
     {"forall land wedge", "and"},
     {"dots ldots cdots dotsb dotsc dotsm dotso", ".."},
     {"surd", "√"},
     {"bar", "\\overline"},
     {"dfrac tfrac cfrac nicefrac sfrac", "\\frac"},
     {"dbinom tbinom", "\\binom"},
     {"gaussian qbin", "\\qbinom"}});

constexpr std::string_view layout =
    "displaystyle textstyle scriptstyle limits nolimits displaylimits nonumber notag allowbreak "
    "nobreak middle "
    "big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm Bigm small large Large "
    "LARGE huge Huge normalsize "
    "boxed mathop mathord mathrel mathbin mathclap mathllap mathrlap smash ensuremath mathstrut "
    "strut negthinspace";
constexpr std::string_view connectives =
    "for For all any every each where with when whenever and if integer integers";
/// Of these a question may be made that leads up to the formula.
constexpr std::string_view lead_in =
    "Prove prove Show show that Evaluate evaluate Find find Compute compute Calculate calculate "
    "Simplify simplify "
    "Solve solve Verify verify the following sum identity recurrence How how to do can closed form "
    "Let Hence Thus So Then What is We we have";

class LatexScanner : public Scanner {
 public:
  LatexScanner(Source& source, bool whole_words, bool is_list, Words words)
      : Scanner(source),
        warner_(source),
        whole_words_(whole_words),
        is_list_(is_list),
        is_analysis_(words == Words::analysis) {
    const auto rest = text_.substr(place_);
    in_prose_ = rest.find('$') != rest.rfind('$') || rest.find("\\(") != std::string_view::npos ||
                rest.find("\\[") != std::string_view::npos;
  }

 private:
  void emit_subscript(std::string_view script) override {
    emit(Kind::sign, "_");
    emit_script(script);
  }

  [[nodiscard]] std::string_view script_brackets() const override { return "{}"; }

  bool scan_own() override {
    if (const auto found = closings_.find(place_); found != closings_.end()) {
      ++place_;
      close_command(found->second);
    } else if (take("\\")) {
      scan_command();
    } else if (take("$$") || take("$")) {
      switch_mode(!in_prose_);
    } else if (take("&") || take("~")) {
      if (peek_back() == '&' && !stacks_.empty() && stacks_.back())
        error("a matrix has no meaning in an expression");
      add_space(2);
    } else if (take("%")) {
      take_while([](char c) { return c != '\n' && c != '\0'; });
    } else if (take("∑") || take("∏")) {
      emit(Kind::sign, text_.substr(0, place_).ends_with("∑") ? "\\sum" : "\\prod");
    } else if (is_letter(peek())) {
      scan_letters();
    } else {
      return (in_prose_ || tokens_.empty()) && peek(1) != '=' && (take(":") || take("?"));
    }
    return true;
  }

  [[nodiscard]] char peek_back() const { return place_ == 0 ? '\0' : text_[place_ - 1]; }
  void skip_blanks() {
    take_while([](char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; });
  }

  /// A formula that begins after another is no factor of it.
  void switch_mode(bool to_prose) {
    in_prose_ = to_prose;
    skip_blanks();
    const bool goes_on = std::string_view("=+-<>(").find(peek()) != std::string_view::npos;
    if (!to_prose && !goes_on && !tokens_.empty() && tokens_.back().ends_operand())
      emit(Kind::sign, ";");
    add_space(4);
  }

  /// Letters in the order of the alphabet are parameters, as in abcd.
  static bool looks_like_word(const std::string& word) {
    const bool is_lower =
        std::all_of(word.begin() + 1, word.end(), [](char c) { return c >= 'a'; });
    return word.size() > 3 && is_lower && !is_greek(word) &&
           (word[0] < 'a' || !std::ranges::is_sorted(word)) &&
           word.find_first_of("eou") != std::string::npos;
  }

  /// A word, or a function or Greek letter whose backslash was left out, is no product of its
  /// letters.
  void scan_letters() {
    const auto from = place_;
    const bool begins_word = !is_letter(peek_back());
    const std::string word = begins_word ? take_while(is_letter) : "";
    if (word.size() > 1) {
      if (in_prose_) return scan_prose(word);
      if (among(word, "for where with when and")) return emit(Kind::sign, "and");
      if (is_analysis_ && scan_analysis_word(word)) return;
      if (among(word, "frac dfrac binom cdot left right") || (word == "sqrt" && peek() == '{'))
        error(word + " lacks its backslash");
      if (looks_like_choice(word) && peek() != '_' && peek() != '^') check_choice(word, from);
      if (peek() == '_' && among(word, "sum Sum prod Prod Product product"))
        return emit(Kind::sign, word.size() == 3 ? "\\sum" : "\\prod");
      const auto next = text_.substr(std::min(text_.size(), text_.find_first_not_of(' ', place_)));
      const bool is_applied = next.starts_with('(') || next.starts_with("\\left(") ||
                              among(word, "ln log sin cos tan exp sqrt choose mod");
      if (whole_words_ || ((word.size() > 2 || word == "ln") &&
                           (is_greek(word) || (is_applied && is_known_word(word)))))
        return emit(Kind::name, word);
      if (looks_like_word(word) && is_inside_term(word, from)) {
        warner_.warn(from, place_, "a product of its letters, not a word");
      } else if (looks_like_word(word) ||
                 (is_free(from) && (is_prose(word) || among(word, lead_in)))) {
        return scan_prose(word);
      }
    }
    place_ = from + 1;
    emit(Kind::name, std::string(1, peek_back()));
  }

  /// nCk and nPr have the letters of counts, unlike xPy.
  void check_choice(const std::string& word, std::size_t from) {
    const auto is_count = [](char c) { return c >= 'i' && c <= 's'; };
    if (word[0] == 'm' || word[0] == 'n' || (is_count(word[0]) && is_count(word[2])))
      error(word + " has two readings: a number of choices, or a product; write \\binom{n}{k}");
    warner_.warn(from, place_, "a product; for a number of choices write \\binom{n}{k}");
  }

  /// Whether distinct letters stand where no word would, as in aq/bdce, \frac{bdce}{a} and kdex^k.
  [[nodiscard]] bool is_inside_term(const std::string& word, std::size_t from) const {
    const auto before = text_.substr(0, from);
    const bool is_divided = before.ends_with('/') || before.ends_with("frac{") ||
                            before.ends_with("}{") || peek() == '/';
    return (is_divided || peek() == '^') && !is_prose(word) && !is_known_word(word) &&
           std::set(word.begin(), word.end()).size() == word.size();
  }

  /// Whether the letters from there to here stand as a word would, unlike the by of ax + by + c.
  [[nodiscard]] bool is_free(std::size_t from) const {
    if (from > 0 && text_[from - 1] != ' ') return false;
    if (place_ > from + 2) return peek() != '^' && peek() != '_';
    return (peek() == ' ' || peek() == ':') && (tokens_.empty() || !tokens_.back().is_any("+ - ="));
  }

  void scan_prose(const std::string& word) {
    if (tokens_.empty() && (among(word, lead_in) || among(word, "for of"))) return;
    if (!among(word, connectives))
      error("the word " + word + " cannot be read; give the formula alone");
    emit(Kind::sign, "and");
  }

  void scan_command() {
    const std::string command = take_while(is_letter);
    if (command.empty()) return scan_escaped_sign();
    if (is_analysis_ && scan_analysis_command(command)) return;
    for (const auto& [typed, sign] : synonyms) {
      if (among(command, typed)) return emit(Kind::sign, std::string(sign));
    }
    if (scan_layout(command) || scan_stack(command)) return;
    if (among(command, "mathit mathrm operatorname mathsf")) {
      take("*");
      emit_word(argument(), command);
    } else if (among(command, "text textrm textit textbf textup textnormal mbox hbox")) {
      scan_text();
    } else if (among(command, "mathbb Bbb")) {
      scan_set();
    } else if (command == "imaginaryI" || command == "complement") {
      emit(Kind::name, command == "complement" ? "C" : "I");
    } else if (is_greek(command) || is_foreign_function(command) ||
               among(command, "infty exp ell hbar")) {
      emit(Kind::name, command);
    } else {
      emit(Kind::sign, '\\' + command);
    }
  }

  /// Those that people write without a backslash.
  bool scan_analysis_word(const std::string& word) {
    const bool is_name = among(word, "oo inf infinity Infinity") ||
                         (word == "Li" && peek() == '_') ||
                         (peek() == '(' && word != "re" && function_spelt(word, Words::analysis));
    const bool is_limit = among(word, "lim Lim limit Limit") && peek() == '_';
    if (!is_name && !is_limit && word != "Pi") return false;
    emit(Kind::name, is_name ? word : is_limit ? "lim" : "pi");
    return true;
  }

  bool scan_analysis_command(const std::string& command) {
    const auto from = place_;
    const auto take_bar = [&] {
      skip_blanks();
      return take("|") || take("\\vert") || take("\\lvert") || take("\\rvert");
    };
    if (command == "lvert" || (command == "left" && take_bar())) {
      emit(Kind::name, "abs");
      emit(Kind::sign, "(");
    } else if (command == "rvert" || (command == "right" && take_bar())) {
      emit(Kind::sign, ")");
    } else if (among(command, "vert to rightarrow longrightarrow")) {
      emit(Kind::sign, command == "vert" ? "|" : "->");
    } else if (command == "mathbf" && argument() == "G") {
      emit(Kind::name, "%catalan");
    } else if (command == "boldsymbol" && argument() == "\\gamma") {
      emit(Kind::name, "%gamma");
    } else if (command == "exponentialE") {
      emit(Kind::name, "%e");
    } else if (command == "Li" || function_spelt(command, Words::analysis)) {
      emit(Kind::name, command);
    } else {
      place_ = from;
      return false;
    }
    return true;
  }

  bool scan_layout(const std::string& command) {
    if (among(command, "left right mleft mright")) {
      skip_blanks();
      if (!take(".") && command.ends_with("left")) join_next();
    } else if (among(command, "quad qquad hfill newline eqno hspace")) {
      take("*");
      if (command == "hspace") argument();
      add_space(4);
    } else if (among(command, "space thinspace enspace medspace thickspace")) {
      add_space(2);
    } else if (among(command,
                     "label tag color textcolor phantom vphantom hphantom vspace require")) {
      take("*");
      argument();
    } else if (among(command, "underbrace overbrace")) {
      await_closing(Closing::label);
    } else if (among(command, "it rm")) {
      scan_font_switch();
    } else {
      return among(command, layout);
    }
    return true;
  }

  bool scan_stack(const std::string& command) {
    if (among(command, "begin end")) {
      scan_environment(command == "begin");
    } else if (among(command, "substack matrix pmatrix")) {
      if (command == "pmatrix") emit(Kind::sign, "(");
      await_closing(command == "pmatrix" ? Closing::parenthesis : Closing::stack);
      stacks_.push_back(true);
    } else if (command == "cr") {
      break_line();
    } else if (among(command, "genfrac atopwithdelims")) {
      const std::string open = argument();
      const std::string brackets = open + argument();
      const bool is_infix = command != "genfrac";
      const bool has_bar = !is_infix && !argument().starts_with('0');
      if (!is_infix) argument();
      if (has_bar || (!brackets.empty() && !among(brackets, "() []")))
        error("this is neither a binomial nor a Gaussian binomial");
      emit(Kind::sign, brackets.empty()   ? "\\stackrel"
                       : brackets == "()" ? (is_infix ? "\\choose" : "\\binom")
                                          : (is_infix ? "\\brack" : "\\qbinom"));
    } else {
      return false;
    }
    return true;
  }

  void scan_escaped_sign() {
    const char c = peek();
    if (c == '\0') error("a backslash ends the text");
    ++place_;
    if (c == '{' || c == '}') {
      emit(Kind::sign, std::string{'\\', c});
    } else if (c == '\\') {
      break_line();
    } else if (std::string_view("[]()").find(c) != std::string_view::npos) {
      switch_mode(c == ']' || c == ')');
    } else if (std::string_view(",;:> \n\r").find(c) != std::string_view::npos) {
      add_space(c == ',' ? 1 : 2);
    } else if (c != '!') {
      error("this command has no meaning in an expression");
    }
  }

  void break_line() {
    const auto option = text_.substr(place_, text_.substr(place_, 10).find(']') + 1);
    if (option.starts_with('[') && option.size() > 4 &&
        among(option.substr(option.size() - 3, 2), "pt mm em ex cm"))
      place_ += option.size();
    if (!stacks_.empty() && stacks_.back()) return emit(Kind::sign, "\\atop");
    if (in_cases_) emit(Kind::sign, ",");
    add_space(4);
  }

  void scan_environment(bool opens) {
    const std::string full = argument();
    const std::string name = full.substr(0, full.find('*'));
    if (opens && among(name, "array subarray alignat")) argument();
    if (name == "cases") {
      if (opens && (!is_list_ || !tokens_.empty()))
        error("a definition by cases cannot be read; give one case, with its condition");
      in_cases_ = opens;
      return;
    }
    if (among(name,
              "equation align aligned alignat eqnarray gather gathered multline split displaymath "
              "math dmath")) {
      in_prose_ = false;
      return;
    }
    const bool is_round = among(name, "pmatrix psmallmatrix");
    const bool is_square = among(name, "bmatrix bsmallmatrix");
    if (!is_round && !is_square && !among(name, "array subarray matrix smallmatrix"))
      error("the environment " + name + " has no meaning in an expression");
    if (!opens) {
      close_stack();
      if (is_round || is_square) emit(Kind::sign, is_round ? ")" : "]");
      return;
    }
    if (is_round || is_square) emit(Kind::sign, is_round ? "(" : "[");
    // Outside brackets and subscripts an array only lays out an equation.
    auto before = tokens_.rbegin();
    while (before != tokens_.rend() && before->is("{")) ++before;
    stacks_.push_back(before != tokens_.rend() && before->is_any(R"(( [ _ \{ \langle)"));
    emit(Kind::sign, "{");
  }

  void close_stack() {
    if (stacks_.empty()) error("this environment was not begun");
    stacks_.pop_back();
    if (tokens_.back().is("\\atop")) tokens_.pop_back();
    emit(Kind::sign, "}");
  }

  /// What the closing brace of a command stands for.
  enum class Closing : std::uint8_t { text, label, stack, parenthesis };

  void await_closing(Closing closing) {
    skip_blanks();
    if (peek() != '{') error("expected { after this command");
    closings_.emplace(end_of_group(place_ + 1), closing);
  }

  void close_command(Closing closing) {
    if (closing == Closing::text) {
      in_prose_ = false;
      add_space(1);
    } else if (closing == Closing::label) {
      emit(Kind::sign, "}");
      if (take("_") || take("^")) argument();
    } else {
      close_stack();
      if (closing == Closing::parenthesis) emit(Kind::sign, ")");
    }
  }

  /// One word is a name, as Mathematica writes x1. Anything else is read as prose.
  void scan_text() {
    const auto from = place_;
    const std::string text = argument();
    const bool is_name = !text.empty() && is_letter(text[0]) && !among(text, connectives) &&
                         !among(text, "odd even mod otherwise or") &&
                         std::ranges::all_of(text, [](char c) { return is_word(c) || c == '\\'; });
    if (is_name && !is_apart()) return emit_word(text, "text");
    place_ = from;
    await_closing(Closing::text);
    ++place_;
    in_prose_ = true;
  }

  /// Maxima's {\it name}.
  void scan_font_switch() {
    const auto close = end_of_group(place_);
    const auto word = text_.substr(place_, close - place_);
    const auto is_part = [](char c) { return is_word(c) || c == '\\' || c == '%' || c == ' '; };
    if (tokens_.empty() || !tokens_.back().is("{") || !std::ranges::all_of(word, is_part))
      error("a change of font may hold one name only");
    place_ = close;
    emit_word(std::string(word), "mathrm");
  }

  void emit_word(std::string name, std::string_view font) {
    std::erase_if(name, [](char c) { return c == '\\' || c == ' '; });
    if (name.empty()) return;
    if (font == "mathit") return emit(Kind::literal, name);
    if (name == "F" || name == "L") return emit(Kind::sign, "\\mathrm{" + name + '}');
    if (among(name, "for where with when and")) return emit(Kind::sign, "and");
    const bool is_of_analysis =
        is_analysis_ && (name == "Li" || function_spelt(name, Words::analysis));
    if (font == "operatorname" && name.size() > 1 && !is_of_analysis && !function_spelt(name) &&
        !is_foreign_function(name)) {
      if (has_operand()) refuse_function(name);
      warner_.warn(name + " was read as a parameter, not as an operator");
    }
    emit(Kind::name, name == "i" ? "I" : name == "e" ? "%e" : name);
  }

  /// Whether something follows, perhaps after a power, to which an operator could apply.
  bool has_operand() {
    const auto from = place_;
    skip_blanks();
    if (take("^")) argument();
    skip_blanks();
    const bool is_last = place_ >= text_.size() ||
                         std::string_view("+-*/=,)]}$").find(peek()) != std::string_view::npos ||
                         (take("\\") && among(take_while(is_letter), "cdot times right"));
    place_ = from;
    return !is_last;
  }

  void scan_set() {
    const std::string set = argument();
    const std::string mark = take("^") || take("_") ? argument() : "";
    const bool is_whole = set == "N" || set == "Z";
    if (mark.empty()) return emit(Kind::literal, set);
    if (among(mark, "+ >0") || (set == "N" && among(mark, R"(* \ast)")))
      return emit(Kind::literal, is_whole ? "posint" : "positive");
    const bool is_from_zero = mark.starts_with("\\ge") &&
                              mark.find_first_of("0123456789") + 1 == mark.size() &&
                              mark.ends_with('0');
    if (mark != "0" && !is_from_zero) error("this set is not supported");
    emit(Kind::literal, is_whole ? "nonnegint" : "nonnegative");
  }

  /// The place of the brace that closes the group in which `from` lies.
  [[nodiscard]] std::size_t end_of_group(std::size_t from) const {
    for (long depth = 1; from < text_.size(); ++from) {
      if (text_[from] == '\\') {
        ++from;
      } else if (text_[from] == '{') {
        check_nesting(++depth);
      } else if (text_[from] == '}' && --depth == 0) {
        return from;
      }
    }
    error("the closing } is missing");
  }

  /// A group without its braces, a command, or one character.
  std::string argument() {
    skip_blanks();
    const auto from = place_;
    if (take("{")) {
      place_ = end_of_group(place_) + 1;
      return std::string(text_.substr(from + 1, place_ - from - 2));
    }
    if (peek() == '\0') error("expected { after this command");
    if (!take("\\") || take_while(is_letter).empty()) ++place_;
    return std::string(text_.substr(from, place_ - from));
  }

  Source& warner_;
  bool whole_words_;
  bool is_list_;
  bool is_analysis_;
  bool in_cases_ = false;
  bool in_prose_;
  std::vector<bool> stacks_;  ///< For each open array, whether its lines are stacked.
  std::map<std::size_t, Closing> closings_;
};

}  // namespace

Tokens latex_tokens(Source& source, bool whole_words, bool is_list, Words words) {
  return LatexScanner(source, whole_words, is_list, words).scan();
}

}  // namespace pisigma::io
