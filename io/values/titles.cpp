// A title that is taken for a value would shift every index, and so would the reverse. Words tell
// them apart: a line is a title if it has prose, or names that the values further down lack.

#include "io/values/titles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/read/scanner.hpp"
#include "io/values/fields.hpp"

namespace pisigma::io {
namespace {

constexpr std::string_view how_to_mark = "put # before a title, or brackets around the values";

bool is_name_part(char c) { return has_letter({&c, 1}); }

/// The runs of letters, as parts of the text.
std::vector<std::string_view> words_in(std::string_view text) {
  std::vector<std::string_view> words;
  if (!has_letter(text)) return words;
  for (const auto* end = text.begin();;) {
    const auto* begin = std::find_if(end, text.end(), is_name_part);
    if (begin == text.end()) return words;
    end = std::find_if_not(begin, text.end(), is_name_part);
    words.emplace_back(begin, end);
  }
}

/// A word that is neither a function, nor a command of LaTeX, nor the head of a MathJSON tree.
bool is_bare(std::string_view word, std::string_view text) {
  const auto from = static_cast<std::size_t>(word.data() - text.data());
  const std::string_view after = text.substr(from + word.size());
  return !text.substr(0, from).ends_with('\\') && !text.substr(0, from).ends_with("[\"") &&
         !after.starts_with('(') && !after.starts_with('[');
}

/// Two bare words with just a blank between them. Short ones may be a product, as x y.
bool has_prose(std::string_view text) {
  const auto words = words_in(text);
  return std::ranges::adjacent_find(words, [&](std::string_view a, std::string_view b) {
           return a.end() + 1 == b.begin() && *a.end() == ' ' && a.size() + b.size() > 5 &&
                  std::min(a.size(), b.size()) > 1 && is_bare(a, text) && is_bare(b, text);
         }) != words.end();
}

bool is_date(std::string_view text) {
  return text.size() >= 10 && text[4] == '-' && text[7] == '-' &&
         is_signed_integer(text.substr(0, 4)) && is_signed_integer(text.substr(4, 3)) &&
         is_signed_integer(text.substr(7, 3));
}

bool leaves_bracket_open(std::string_view text) {
  return outer_places(std::string(text) + '\n', "\n").empty() &&
         text.find_first_of("([{") != std::string_view::npos;
}

bool begins_as_value(std::string_view text) {
  return !text.empty() && (is_digit(text[0]) ||
                           std::string_view("-+([{$\\").find(text[0]) != std::string_view::npos);
}

/// What follows a label, or the whole line.
std::string_view after_label(std::string_view line) {
  if (line.starts_with("(%o")) return without_blanks(line.substr(line.find(')') + 1));
  const auto signs = outer_places(line.substr(0, line.find_last_not_of(":; ") + 1), "=:");
  if (!signs.empty()) return without_blanks(line.substr(signs.back() + 1));
  const bool has_oeis_number =
      line.size() > 8 && line[0] == 'A' && line[7] == ' ' && is_signed_integer(line.substr(1, 6));
  return has_oeis_number ? without_blanks(line.substr(line[8] == ',' ? 9 : 8)) : line;
}

/// Whether the line begins as a(0) = 1 does. Out[1]= {1, 2} only looks so.
bool begins_indexed(std::string_view line) {
  const auto commas = outer_places(line, ",;");
  const auto entry = as_indexed(line.substr(0, commas.empty() ? line.size() : commas[0]));
  return entry && !line.starts_with("Out[");
}

bool is_title(const ValueLine& line, const std::set<std::string_view>& later_words) {
  const std::string_view text = line.text;
  if (is_date(text)) return true;
  if (!has_letter(text) || begins_indexed(text)) return false;
  const std::string_view tail = after_label(text);
  if (!has_prose(tail) &&
      (leaves_bracket_open(tail) || (ends_with_separator(tail) && begins_as_value(tail))))
    return false;
  const auto digits = std::ranges::count_if(tail, is_digit);
  const bool may_hold_values =
      ends_with_separator(tail) ? digits > 0
                                : !has_letter(tail) && tail.find("..") == std::string_view::npos &&
                                      outer_places(tail, ",; ").size() > 3;
  if (may_hold_values && later_words.empty())
    refuse_as_ambiguous(line.number, text,
                        fmt::format("may be a title or values; {}", how_to_mark));
  if (has_prose(text) || tail.size() < text.size() || text.ends_with(':') || text.ends_with('='))
    return true;
  const auto words = words_in(text);
  if (later_words.contains(words[0])) return false;
  if (std::ranges::any_of(words, [&](auto word) { return word.size() > 3 && is_bare(word, text); }))
    return true;
  const bool is_formula = text.find_first_of("+*/^") != std::string_view::npos ||
                          (digits > 0 && text.find_first_of("([") != std::string_view::npos);
  return !begins_as_value(text) && !is_formula;
}

}  // namespace

std::vector<std::string> remove_titles(std::vector<ValueLine>& lines) {
  std::vector<std::string> warnings;
  if (lines.empty()) return warnings;
  const std::string_view last = lines.back().text;
  const auto later_words = words_in(begins_indexed(last) ? after_label(last) : last);
  const std::set<std::string_view> later(later_words.begin(), later_words.end());
  auto first = lines.begin();
  for (; first + 1 != lines.end() && is_title(*first, later); ++first) {
    if (first->text.size() <= 2)
      warnings.push_back(
          fmt::format("line {}, \"{}\", was taken for a title", first->number, first->text));
  }
  lines.erase(lines.begin(), first);
  if (!begins_indexed(lines[0].text)) lines[0].text = std::string(after_label(lines[0].text));
  for (const auto& line : lines) {
    if (has_prose(line.text))
      refuse_as_ambiguous(line.number, line.text,
                          "has words among the values; put # before a comment");
  }
  return warnings;
}

}  // namespace pisigma::io
