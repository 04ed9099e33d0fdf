#include "io/read/frame.hpp"

#include <algorithm>
#include <array>

#include "io/read/read.hpp"
#include "io/read/scanner.hpp"

namespace pisigma::io {
namespace {

constexpr auto nowhere_in_text = std::string_view::npos;
constexpr std::string_view blank = " \t\r\n";

/// A # stands for digits, and a ~ for anything up to the next character. Longer ones come first.
constexpr auto openings = std::to_array<std::string_view>({"\uFEFF",
                                                           ">>> ",
                                                           "> ",
                                                           "? ",
                                                           "gp > ",
                                                           "sage: ",
                                                           "In[#]:=",
                                                           "In [#]:",
                                                           "Out[#]=",
                                                           "(%i#)",
                                                           "(%o#)",
                                                           "assert ",
                                                           "return ",
                                                           "Let ",
                                                           "Also ",
                                                           "Equals ",
                                                           "G.f.: A(x) = ",
                                                           "G.f.: ",
                                                           "O.g.f.: A(x) = ",
                                                           "O.g.f.: ",
                                                           "E.g.f.: A(x) = ",
                                                           "E.g.f.: ",
                                                           "```~\n",
                                                           "from sympy import ~\n",
                                                           "%F A# ",
                                                           "%p A# ",
                                                           "%t A# ",
                                                           "%o A# ",
                                                           "(PARI)",
                                                           "(Sage)",
                                                           "(SageMath)",
                                                           "(Maxima)",
                                                           "D-finite with recurrence ",
                                                           ":<math~>",
                                                           "<math~>"});
constexpr auto closings = std::to_array<std::string_view>(
    {"</math>", "</math>.", "</math>,", "(End)", "```", "(conjectured)", "(conjectured)."});

std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blank)));
  return text.substr(0, text.find_last_not_of(blank) + 1);
}

/// How much of the text the pattern covers; 0 if it does not fit.
std::size_t fit(std::string_view text, std::string_view pattern) {
  std::size_t place = 0;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (place >= text.size()) return 0;
    if (pattern[i] == '#' && is_digit(text[place])) {
      place = text.find_first_not_of("0123456789", place);
    } else if (pattern[i] == '~') {
      place = text.find(pattern[i + 1], place);
    } else if (text[place++] != pattern[i]) {
      return 0;
    }
  }
  return place;
}

/// The length of words such as "Conjectured recurrence:" at the start.
std::size_t heading(std::string_view text) {
  const auto colon = text.substr(0, 60).find(": ");
  const auto words = text.substr(0, colon == nowhere_in_text ? 0 : colon);
  const auto has = [&](std::string_view stem) { return words.find(stem) != nowhere_in_text; };
  const bool is_prose = std::ranges::all_of(words, [](char c) {
    return is_letter(c) || std::string_view(" -()").find(c) != nowhere_in_text;
  });
  return is_prose && std::ranges::any_of(
                         std::array{"ecurrence", "onjectur", "D-finite", "Empirical"}, has)
             ? colon + 1
             : 0;
}

/// As in "_Author Name_, Jan 01 2010". The spaces and the comma keep it from being a formula.
bool is_signature(std::string_view text) {
  if (text.starts_with('_')) {
    const auto name = text.substr(0, text.find('_', 1));
    return name.size() < text.size() &&
           (name.find(' ') != nowhere_in_text || fit(text, "_~_, ~ # #") > 0) &&
           name.find_first_of("+*/^=()[]") == nowhere_in_text &&
           (text.find("_,") == name.size() || name.size() + 1 == text.size());
  }
  return text.size() > 2 && text[0] >= 'A' && text[0] <= 'Z' && text[1] >= 'a' && text[1] <= 'z' &&
         text.find_first_of("+*/^=") == nowhere_in_text &&
         fit(text, "~, ~ # 1") + fit(text, "~, ~ # 2") > 0;
}

/// Maxima writes a # b for a != b, so a comment must follow a whole statement or look like prose.
bool is_comment(std::string_view before, std::string_view comment) {
  const auto is_prose = [](char c) { return is_letter(c) || c == ' ' || c == ',' || c == '.'; };
  const bool has_words =
      std::ranges::all_of(comment, is_prose) && trim(comment).find(' ') != nowhere_in_text &&
      std::ranges::count_if(comment, is_letter) > 2 * std::ranges::count(comment, ' ');
  return comment.find('\n') == nowhere_in_text &&
         (has_words || fit(comment, " _~_") > 0 || before.ends_with(';') || before.ends_with(':'));
}

std::string_view without_closing(std::string_view text) {
  for (const auto closing : closings) {
    if (text.ends_with(closing)) return text.substr(0, text.size() - closing.size());
  }
  // All of these are short, and the formula may be very long.
  constexpr std::size_t longest = 300;
  for (auto at = text.size() - std::min(text.size(), longest); at < text.size(); ++at) {
    const std::string_view before = trim(text.substr(0, at));
    const std::string_view rest = text.substr(at);
    if ((rest.starts_with(" - ") && is_signature(rest.substr(3))) || rest.starts_with(" [From ") ||
        rest.starts_with(" [Corrected ") ||
        (rest.starts_with(" [") && rest.ends_with(']') &&
         is_signature(rest.substr(2, rest.size() - 3))) ||
        (rest.starts_with('#') && is_comment(before, rest.substr(1))) ||
        // In LaTeX two backslashes end a line.
        (rest.starts_with(R"(\\)") && is_comment(before, rest.substr(2)) &&
         recognise_markup(before) != Format::latex))
      return before;
  }
  return text;
}

}  // namespace

std::string_view without_digits(std::string_view text) {
  const auto sign = text.rfind('=');
  if (sign == nowhere_in_text) return text;
  const std::string_view formula = trim(text.substr(0, sign));
  // In c = 1.6449... the digits are all that is said.
  if (formula.find_first_of("([{\\/^") == nowhere_in_text ||
      std::string_view("<>!:=").find(formula.back()) != nowhere_in_text)
    return text;
  std::string_view rest = trim(text.substr(sign + 1));
  if (rest.starts_with('-')) rest.remove_prefix(1);
  const std::size_t length = fit(rest, "#.#");
  if (length == 0 || length == nowhere_in_text) return text;
  rest = trim(rest.substr(length));
  for (const std::string_view dots : {"...", "…", R"(\dots)", R"(\ldots)", R"(\cdots)"}) {
    if (rest.starts_with(dots) && rest.find_first_not_of(" .", dots.size()) == nowhere_in_text)
      return formula;
  }
  return text;
}

std::string_view without_frame(std::string_view text) {
  // Copying from a Wikipedia page gives the rendered signs first, and then their source.
  const auto source = text.find(R"({\displaystyle)");
  const auto rendered = text.substr(0, source == nowhere_in_text ? 0 : source);
  if (rendered.find_first_of("\\_^{") == nowhere_in_text &&
      (rendered.find("∑") != nowhere_in_text || rendered.find("∏") != nowhere_in_text))
    text.remove_prefix(source);
  constexpr int most_layers = 8;
  for (int layer = 0; layer < most_layers; ++layer) {
    const std::size_t before = text.size();
    text = without_closing(trim(text));
    text.remove_prefix(heading(text));
    for (const auto opening : openings) text.remove_prefix(fit(text, opening));
    if (text.size() == before) break;
  }
  return text;
}

}  // namespace pisigma::io
