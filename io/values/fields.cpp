#include "io/values/fields.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/scanner.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

constexpr std::string_view list_separators = ",;|&";

bool is_among(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }
int bracket_step(char c) { return is_among(c, "([{") ? 1 : is_among(c, ")]}") ? -1 : 0; }

std::vector<std::string_view> cut_at(std::string_view text, std::vector<std::size_t> places) {
  std::vector<std::string_view> parts;
  places.push_back(text.size());
  std::size_t from = 0;
  for (const std::size_t place : places) {
    parts.push_back(without_blanks(text.substr(from, place - from)));
    from = place + 1;
  }
  return parts;
}

/// A sign that touches its number belongs to it: 1 -2 is two values, and 1 - 2 is one.
std::vector<std::size_t> separating_blanks(std::string_view text) {
  auto places = outer_places(text, " ");
  std::erase_if(places, [&](std::size_t place) {
    if (is_among(text[place - 1], " +-*/^=:>")) return true;
    const std::string_view next = without_blanks(text.substr(place));
    return is_among(next[0], "*/^=:") ||
           (is_among(next[0], "+-") && (next.size() == 1 || is_among(next[1], " >")));
  });
  return places;
}

bool has_adjacent_numbers(std::string_view field) {
  return std::ranges::any_of(separating_blanks(field), [&](std::size_t place) {
    const std::string_view next = without_blanks(field.substr(place));
    return is_digit(field[place - 1]) && is_digit(next[next[0] == '-' ? 1 : 0]);
  });
}

/// As in 429, 1,430, 4,862: some commas have a blank after them, and the others just three digits.
bool may_group_digits(std::string_view text, const std::vector<std::size_t>& commas) {
  const auto is_spaced = [&](std::size_t place) { return text[place + 1] == ' '; };
  const auto is_group = [&](std::size_t place) {
    const std::string_view next = text.substr(place + 1, 4);
    return std::ranges::find_if_not(next, is_digit) - next.begin() == 3;
  };
  const auto spaced = std::ranges::count_if(commas, is_spaced);
  const auto groups = std::ranges::count_if(commas, is_group);
  return spaced > 0 && groups > 0 && spaced + groups == std::ssize(commas);
}

}  // namespace

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(' ')));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

bool has_letter(std::string_view text) {
  return std::ranges::any_of(
      text, [](char c) { return is_letter(c) || static_cast<unsigned char>(c) >= 0x80; });
}

bool is_signed_integer(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && std::ranges::all_of(text, [](char c) { return is_digit(c); });
}

std::vector<std::size_t> outer_places(std::string_view text, std::string_view any_of) {
  std::vector<std::size_t> places;
  long depth = 0;
  bool is_quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (is_digit(c)) continue;
    if (c == '"') is_quoted = !is_quoted;
    if (is_quoted) continue;
    depth += bracket_step(c);
    if (depth <= 0 && is_among(c, any_of)) places.push_back(i);
  }
  return places;
}

std::optional<std::string_view> inside_brackets(std::string_view text) {
  if (text.empty() || bracket_step(text[0]) != 1) return std::nullopt;
  if (outer_places(text, ")]}") != std::vector{text.size() - 1}) return std::nullopt;
  return without_blanks(text.substr(1, text.size() - 2));
}

bool ends_with_separator(std::string_view line) {
  return !line.empty() && is_among(line.back(), list_separators);
}

std::vector<std::string_view> fields_of(std::string_view text, long line) {
  if (!text.empty() && is_among(text[0], ",|")) text = without_blanks(text.substr(1));
  while (ends_with_separator(text)) text = without_blanks(text.substr(0, text.size() - 1));
  if (text.empty()) return {};
  const auto places = outer_places(text, list_separators);
  if (std::ranges::any_of(places, [&](std::size_t i) { return text[i] != text[places[0]]; }))
    refuse_as_ambiguous(line, text, "has two kinds of separator; write 3/2 for a decimal comma");
  if (may_group_digits(text, places))
    refuse_as_ambiguous(line, text, "has commas that may group digits; write numbers without them");
  auto fields = cut_at(text, places.empty() ? separating_blanks(text) : places);
  for (auto& field : fields) {
    if (field.size() > 1 && is_among(field[0], "\"'") && field.back() == field[0])
      field = without_blanks(field.substr(1, field.size() - 2));
    if (field.empty()) refuse_as_ambiguous(line, text, "lacks a value between two separators");
    if (!places.empty() && has_adjacent_numbers(field))
      refuse_as_ambiguous(line, text,
                          "separates numbers both by blanks and by a sign; use one way");
    if (field.size() == 3 && field[0] == '0' && is_signed_integer(field))
      refuse_as_ambiguous(line, text, "seems to have digits in groups; write numbers in one piece");
  }
  return fields;
}

std::optional<IndexedValue> as_indexed(std::string_view field) {
  if (const auto inside = inside_brackets(field)) {
    const auto parts = cut_at(*inside, outer_places(*inside, ","));
    if (parts.size() != 2 || !is_signed_integer(parts[0])) return std::nullopt;
    return IndexedValue{parts[0], parts[1]};
  }
  const auto signs = outer_places(field, "=:>");
  if (signs.empty()) return std::nullopt;
  std::string_view index = field.substr(0, signs[0]);
  if (field[signs[0]] == '>') {
    if (!index.ends_with('-')) return std::nullopt;
    index.remove_suffix(1);
  }
  index = without_blanks(index);
  if (!is_signed_integer(index)) {
    const auto name_end = index.find_first_of("([_");
    if (name_end == std::string_view::npos ||
        !std::ranges::all_of(index.substr(0, name_end), is_word))
      return std::nullopt;
    index.remove_prefix(name_end + (index[name_end] == '_' ? 1 : 0));
    index = inside_brackets(index).value_or(index);
  }
  const auto from = field.find_first_not_of("=:> ", signs[0]);
  if (!is_signed_integer(index) || from == std::string_view::npos) return std::nullopt;
  return IndexedValue{index, field.substr(from)};
}

void refuse_as_ambiguous(long line, std::string_view text, std::string_view why) {
  const std::string_view start = text.substr(0, 200);
  fail(ErrorCode::request, fmt::format("the values are ambiguous: line {}, \"{}\", {}", line,
                                       Source(start).excerpt(0, start.size()), why));
}

}  // namespace pisigma::io
