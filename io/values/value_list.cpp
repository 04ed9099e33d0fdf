// Comments and titles come off first. What is left is one list in brackets, or else rows, whose
// widths tell a table of indices and values from a list that is broken into lines.

#include "io/values/value_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "io/read/scanner.hpp"
#include "io/values/fields.hpp"
#include "io/values/titles.hpp"

namespace pisigma::io {
namespace {

struct ValueRow {
  long line;
  std::string_view text;
  std::vector<std::string_view> fields;
};
using ValueRows = std::vector<ValueRow>;

constexpr auto list_heads = std::to_array<std::string_view>(
    {"List", "list", "Vector", "vector", "Vec", "Array", "array", "Matrix", "Tuple"});
constexpr auto list_dots =
    std::to_array<std::string_view>({"...", R"(\ldots)", R"(\dots)", R"(\cdots)"});

std::optional<long> small_index(std::string_view text) {
  long index = 0;
  if (text.size() > 10 || !is_signed_integer(text)) return std::nullopt;
  std::from_chars(text.data(), text.data() + text.size(), index);
  return index;
}

/// Without the signs that end a statement or a sentence, or that set off a formula.
std::string_view without_ending(std::string_view text) {
  if (text.starts_with(R"(\[)") && text.ends_with(R"(\])")) text = text.substr(2, text.size() - 4);
  text.remove_prefix(std::min(text.size(), text.find_first_not_of("$ ")));
  text = text.substr(0, text.find_last_not_of(";:$~ ") + 1);
  if (text.ends_with('.') && !text.ends_with("..")) text.remove_suffix(1);
  return without_blanks(text);
}

/// The brackets of LaTeX as plain ones, and without its small spaces.
std::string without_latex_layout(std::string text) {
  if (text.find('\\') == std::string::npos) return text;
  std::string out;
  for (std::string_view rest = text; !rest.empty();) {
    std::size_t dropped = 0;
    for (const std::string_view word :
         {R"(\left)", R"(\right)", R"(\quad)", R"(\ )", R"(\,)", R"(\;)"}) {
      if (rest.starts_with(word)) dropped = word.size();
    }
    if (rest.starts_with(R"(\{)") || rest.starts_with(R"(\})")) dropped = 1;
    if (dropped == 0) out += rest[0];
    rest.remove_prefix(std::max<std::size_t>(dropped, 1));
  }
  return out;
}

/// What stands inside [...], {...}, (...) or List(...), however many of these enclose it.
std::optional<std::string_view> list_body(std::string_view text) {
  std::optional<std::string_view> body;
  for (int depth = 0; depth < 4; ++depth) {
    const std::string_view head(text.begin(), std::ranges::find_if_not(text, is_letter));
    if (std::ranges::count(list_heads, head) > 0) text.remove_prefix(head.size());
    const auto inside = inside_brackets(text);
    if (!inside) break;
    body = text = *inside;
  }
  return body;
}

/// The place of the first text that does not count on from the one before; 0 if none is an index.
std::size_t end_of_counting(const std::vector<std::string_view>& texts) {
  const auto first = small_index(texts[0]);
  std::size_t i = 0;
  while (first && i < texts.size() && small_index(texts[i]) == *first + static_cast<long>(i)) ++i;
  return i;
}

std::vector<std::string_view> first_column(const ValueRows& rows) {
  std::vector<std::string_view> column;
  for (const auto& row : rows) column.push_back(row.fields[0]);
  return column;
}

ValueList from_table(const ValueRows& rows) {
  const auto indices = first_column(rows);
  if (const auto end = end_of_counting(indices); end < rows.size()) {
    refuse_as_ambiguous(rows[end].line, rows[end].text,
                        "does not begin with the next index; a table needs every index in rising "
                        "order, and a list needs a comma at the end of each line");
  }
  ValueList list{{}, small_index(indices[0])};
  for (const auto& row : rows) list.values.emplace_back(row.fields[1]);
  return list;
}

/// Each field is a value, or else each is an index with its value.
ValueList from_fields(const ValueRows& rows) {
  ValueList list;
  ValueRows table;
  for (const auto& row : rows) {
    for (const auto field : row.fields) {
      if (const auto entry = as_indexed(field)) {
        table.push_back({row.line, field, {entry->index, entry->value}});
      } else {
        list.values.emplace_back(field);
      }
      if (!table.empty() && !list.values.empty())
        refuse_as_ambiguous(row.line, field, "mixes values with and without an index");
    }
  }
  return table.empty() ? list : from_table(table);
}

/// Dots may stand for the values after the last, but for no others.
void remove_dots(ValueRows& rows) {
  for (auto& row : rows) {
    for (auto& field : row.fields) {
      for (const auto dots : list_dots) {
        if (!field.ends_with(dots)) continue;
        if (&field != &rows.back().fields.back())
          refuse_as_ambiguous(row.line, row.text, "leaves out values; give all up to the last");
        field = without_blanks(field.substr(0, field.size() - dots.size()));
      }
    }
    std::erase(row.fields, "");
  }
  std::erase_if(rows, [](const ValueRow& row) { return row.fields.empty(); });
}

/// One name among numbers is more likely a stray word than a parameter.
void check_for_stray_word(const ValueRows& rows) {
  std::vector<std::pair<long, std::string_view>> named;
  std::size_t count = 0;
  for (const auto& row : rows) {
    count += row.fields.size();
    for (const auto field : row.fields) {
      if (has_letter(field)) named.emplace_back(row.line, field);
    }
  }
  if (count > 3 && named.size() == 1 &&
      (is_letter(named[0].second[0]) || has_letter(rows[0].fields[0]))) {
    refuse_as_ambiguous(named[0].first, named[0].second,
                        "may be a value or a remark; put # before a remark, or brackets around "
                        "the values");
  }
}

ValueList from_rows(const ValueRows& rows) {
  const std::size_t width = rows[0].fields.size();
  const auto odd =
      std::ranges::find_if(rows, [&](const ValueRow& row) { return row.fields.size() != width; });
  const bool is_even = odd == rows.end();
  if (rows.size() == 1 || (is_even && width == 1) || as_indexed(rows[0].fields[0]))
    return from_fields(rows);
  const bool is_continued = std::all_of(rows.begin(), rows.end() - 1, [](const ValueRow& row) {
    return ends_with_separator(row.text);
  });
  const bool is_counted = end_of_counting(first_column(rows)) == rows.size();
  if (is_even && width == 2 && (is_counted || !is_continued)) return from_table(rows);
  if (is_counted && rows.size() > 2 && is_even) {
    refuse_as_ambiguous(
        rows[0].line, rows[0].text,
        fmt::format("begins a table of {} columns; keep the index and one column of values",
                    width));
  }
  if (is_continued) return from_fields(rows);
  if (width <= 2) {
    refuse_as_ambiguous(
        odd->line, odd->text,
        fmt::format("has {} entries, and the lines above it have {}; give one value, or an "
                    "index and a value, on each line, with no separators inside a number",
                    odd->fields.size(), width));
  }
  if (is_even && rows.size() == 2 && end_of_counting(rows[0].fields) == width &&
      end_of_counting({rows[0].fields.back(), rows[1].fields[0]}) < 2)
    refuse_as_ambiguous(rows[0].line, rows[0].text,
                        "may be indices or values; give the values alone");
  return from_fields(rows);
}

ValueList from_lines(const std::vector<ValueLine>& lines) {
  std::string whole;
  for (const auto& line : lines) (whole += line.text) += ' ';
  whole = without_latex_layout(std::move(whole));
  const auto body = list_body(without_ending(without_blanks(whole)));
  ValueRows rows;
  if (body) {
    rows.push_back({lines[0].number, *body, fields_of(*body, lines[0].number)});
    auto& fields = rows[0].fields;
    if (!fields.empty() && fields[0] == "List") fields.erase(fields.begin());  // MathJSON.
  } else {
    for (const auto& [number, text] : lines) {
      const std::string_view own =
          &text == &lines[0].text && lines.size() == 1 ? std::string_view(whole) : text;
      rows.push_back(
          {number, own,
           fields_of(number == lines.back().number ? without_ending(without_blanks(own)) : own,
                     number)});
    }
  }
  remove_dots(rows);
  if (rows.empty()) return {};
  if (!body) check_for_stray_word(rows);
  return from_rows(rows);
}

}  // namespace

ValueList read_value_list(std::string_view text) {
  auto lines = content_lines(text);
  auto warnings = remove_titles(lines);
  ValueList list = from_lines(lines);
  list.warnings = std::move(warnings);
  return list;
}

}  // namespace pisigma::io
