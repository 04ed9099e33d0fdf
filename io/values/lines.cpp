#include "io/values/lines.hpp"

#include <algorithm>
#include <optional>

#include "io/read/scanner.hpp"
#include "io/values/fields.hpp"

namespace pisigma::io {
namespace {

std::optional<std::string_view> plain_form(char32_t c) {
  switch (c) {
    case U'\uFEFF':
    case U'\x1A':
      return "";
    case U'\t':
    case U'\u00A0':
    case U'\u2009':
    case U'\u202F':
      return " ";
    case U'\r':
    case U'\f':
    case U'\u2028':
    case U'\u2029':
      return "\n";
    case U'\u2212':
    case U'\u2013':
    case U'\x96':  // This and the next are the dash and the dots of Windows-1252.
      return "-";
    case U'\x85':
    case U'\u2026':
      return "...";
    default:
      return std::nullopt;
  }
}

std::string plain_text(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    const std::string_view run(
        text.begin(), std::ranges::find_if(text, [](char c) { return c < ' ' || c > '~'; }));
    out += run;
    text.remove_prefix(run.size());
    if (text.starts_with("\r\n")) text.remove_prefix(1);
    if (text.empty()) break;
    std::size_t length = 0;
    const auto plain = plain_form(next_character(text, length));
    out += plain.value_or(text.substr(0, length));
    text.remove_prefix(length);
  }
  return out;
}

/// PARI numbers its answers as %1 =, and Maxima has %pi, %i and (%o1).
bool is_percent_comment(std::string_view rest) {
  const std::string_view word(rest.begin() + 1,
                              std::find_if_not(rest.begin() + 1, rest.end(), is_word));
  if (is_signed_integer(word)) return !rest.substr(1 + word.size()).starts_with(" =");
  return word != "pi" && word != "i" && word != "e";
}

/// Letters that are no part of a command such as \frac.
bool has_plain_word(std::string_view text) {
  bool in_command = false;
  for (const char c : text) {
    if (is_letter(c) && !in_command) return true;
    in_command = c == '\\' || (in_command && is_letter(c));
  }
  return false;
}

/// Whether the rest of a line is a comment, after what has been kept of it.
bool begins_comment(std::string_view rest, std::string_view before) {
  if (rest[0] == '#') return true;
  // Haskell divides with %, and Julia with //. To cut those off would change a value.
  if (rest[0] == '%' && !before.empty() && is_signed_integer(without_blanks(rest.substr(1))))
    return false;
  if (rest[0] == '%') return !before.ends_with('(') && is_percent_comment(rest);
  const bool is_first = before.empty();
  if (rest.starts_with("//"))
    return is_first ||
           (!is_digit(before.back()) && before.back() != ')' && !is_letter(before.back()) &&
            has_letter(rest) && !without_blanks(rest.substr(2)).starts_with('('));
  // In LaTeX the two backslashes end a row.
  if (rest.starts_with(R"(\\)")) return is_first || rest.size() == 2 || has_plain_word(rest);
  return is_first && (rest[0] == ';' || rest[0] == '!' || rest.starts_with("--") ||
                      (rest[0] == '*' && !rest.starts_with("*/")));
}

/// `closing` is the end of the comment that is open, if one is, before and after the line.
std::string uncommented(std::string_view line, std::string_view& closing) {
  std::string kept;
  while (!line.empty()) {
    std::size_t length = 2;
    if (!closing.empty()) {
      const auto end = line.find(closing);
      if (end == std::string_view::npos) break;
      length += end;
      closing = {};
    } else if (line.starts_with("(*") || line.starts_with("/*")) {
      closing = line[0] == '(' ? "*)" : "*/";
      kept += ' ';
    } else if (begins_comment(line, kept.find_first_not_of(' ') == std::string::npos
                                        ? std::string_view()
                                        : kept)) {
      break;
    } else if (line.starts_with(R"(\\)")) {
      kept += ',';
    } else {
      length = static_cast<std::size_t>(
          std::find_if(line.begin() + 1, line.end(), [](char c) { return !is_digit(c); }) -
          line.begin());
      kept += line.substr(0, length);
    }
    line.remove_prefix(length);
  }
  return std::string(without_blanks(kept));
}

}  // namespace

std::vector<ValueLine> content_lines(std::string_view text) {
  const std::string plain = plain_text(text);
  std::vector<ValueLine> lines;
  std::string_view closing;
  long opened = 0;
  long number = 0;
  for (std::string_view rest = plain; !rest.empty();) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), whole.size() + 1));
    ++number;
    if (closing.empty()) opened = number;
    std::string line = uncommented(whole, closing);
    if (line.find_first_not_of("-=_~+|:` ") == std::string::npos) continue;
    // Maple, Mathematica and bc break a long number with a backslash.
    if (!lines.empty() && lines.back().text.ends_with('\\')) {
      lines.back().text.pop_back();
      lines.back().text += line;
    } else {
      lines.push_back({number, std::move(line)});
    }
  }
  if (!closing.empty())
    refuse_as_ambiguous(opened, closing == "*)" ? "(*" : "/*", "opens a comment that does not end");
  return lines;
}

}  // namespace pisigma::io
