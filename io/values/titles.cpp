// A title that is taken for a value would shift every index, and so would the reverse. Words tell
// them apart: a line is a title if it has prose, or names that the values further down lack.

#include "io/values/titles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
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

/// What other systems print for a value that is undefined.
constexpr auto undefined_values = std::to_array<std::string_view>(
    {"Indeterminate", "ComplexInfinity", "Infinity", "infinity", "Inf", "inf", "NaN", "nan", "NA",
     "zoo", "undefined", "None", "null"});

bool is_numeral(std::string_view field) {
  return std::ranges::any_of(field, is_digit) &&
         field.find_first_not_of("+-/0123456789") == std::string_view::npos;
}

/// A title may mention a number or two, but it is no number itself and no list of them.
bool may_hold_values(std::string_view tail, const std::set<std::string_view>& later_words) {
  std::vector<std::string_view> fields;
  std::size_t start = 0;
  for (const std::size_t end : outer_places(std::string(tail) + ' ', ",; ")) {
    if (end > start) fields.push_back(tail.substr(start, end - start));
    start = end + 1;
  }
  if (fields.empty()) return false;
  if (std::ranges::count(undefined_values, fields[0]) != 0 && fields.size() == 1) return true;
  const auto numerals = std::ranges::count_if(fields, is_numeral);
  if (ends_with_separator(tail) && numerals > 0 && later_words.empty()) return true;
  // As in "n = 0..11" and in "12 values".
  const bool tells_count =
      tail.find("..") != std::string_view::npos || (fields.size() == 2 && fields[1].ends_with('s'));
  return !tells_count && (numerals > 2 || (is_numeral(fields[0]) && !has_prose(tail)));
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
  const auto words = words_in(text);
  // Values with names, such as 1, x, x^2.
  if (tail.size() == text.size() && !has_prose(text) && !text.ends_with(':') &&
      !text.ends_with('=') && later_words.contains(words[0]))
    return false;
  if (may_hold_values(tail, later_words))
    refuse_as_ambiguous(line.number, text,
                        fmt::format("may be a title or values; {}", how_to_mark));
  if (has_prose(text) || tail.size() < text.size() || text.ends_with(':') || text.ends_with('='))
    return true;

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
  std::set<std::string_view> later;
  // Some values may lack the names of the others, as 0 does.
  const std::size_t looked_at = std::clamp<std::size_t>(lines.size() / 3, 1, 4);
  for (auto line = lines.end() - static_cast<long>(looked_at); line != lines.end(); ++line) {
    for (const auto word :
         words_in(begins_indexed(line->text) ? after_label(line->text) : line->text))
      later.insert(word);
  }
  auto first = lines.begin();
  for (; first + 1 != lines.end() && is_title(*first, later); ++first) {
    if (first->text.size() <= 2)
      warnings.push_back(
          fmt::format("line {}, \"{}\", was taken for a title", first->number, first->text));
  }
  lines.erase(lines.begin(), first);
  const auto is_labelled = [](const ValueLine& line) {
    return !begins_indexed(line.text) && after_label(line.text).size() < line.text.size();
  };
  if (is_labelled(lines[0]) && lines.size() > 1 && is_labelled(lines.back()))
    refuse_as_ambiguous(lines[0].number, lines[0].text,
                        "has a label that may be an index; write a(1) = 2, or the values alone");
  if (is_labelled(lines[0])) lines[0].text = std::string(after_label(lines[0].text));
  const auto has_bullet = [](const ValueLine& line) { return line.text.starts_with("- "); };
  if (lines.size() > 1 && std::ranges::all_of(lines, has_bullet))
    refuse_as_ambiguous(lines[0].number, lines[0].text,
                        "begins with a bullet or a minus sign; take out the bullets, or the blanks "
                        "after the signs");
  for (const auto& line : lines) {
    if (has_prose(line.text))
      refuse_as_ambiguous(line.number, line.text,
                          "has words among the values; put # before a comment");
  }
  return warnings;
}

}  // namespace pisigma::io
