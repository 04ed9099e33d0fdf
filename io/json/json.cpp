#include "io/json/json.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/source.hpp"

namespace pisigma::io {
namespace {

void write_string(std::string& out, std::string_view text) {
  if (text.size() > out.capacity()) out.reserve(out.size() + text.size() + text.size() / 8);
  out += '"';
  for (std::size_t place = 0; place < text.size();) {
    // Answers run to hundreds of megabytes, nearly all of it plain.
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    const std::string_view rest = text.substr(place);
    const std::string_view plain(rest.begin(), std::ranges::find_if_not(rest, is_plain));
    out += plain;
    place += plain.size();
    if (place == text.size()) break;
    const auto from = place;
    const char32_t c = next_character(text, place);
    if (c == '"' || c == '\\') {
      out += {'\\', static_cast<char>(c)};
    } else if (c == '\n') {
      out += "\\n";
    } else if (c < ' ' || c == 0xFFFD || c == 0x85 || c == 0x2028 || c == 0x2029) {
      // A stray byte must not spoil the line, nor any character that some readers end lines at.
      out += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(c));
    } else {
      out += text.substr(from, place - from);
    }
  }
  out += '"';
}

void write(std::string& out, const Json& value) {
  const bool is_object = value.is(Json::Kind::object);
  if (value.is(Json::Kind::string)) return write_string(out, value.text());
  if (!is_object && !value.is(Json::Kind::array)) {
    out += value.is(Json::Kind::null) ? "null" : value.text();
    return;
  }
  out += is_object ? '{' : '[';
  for (std::size_t i = 0; i < value.items().size(); ++i) {
    if (i > 0) out += ',';
    if (is_object) {
      write_string(out, value.keys()[i]);
      out += ':';
    }
    write(out, value.items()[i]);
  }
  out += is_object ? '}' : ']';
}

/// Enough, but for escapes.
std::size_t rough_size(const Json& value) {
  std::size_t size = value.text().size() + 5;
  for (const auto& key : value.keys()) size += key.size() + 3;
  for (const auto& item : value.items()) size += rough_size(item);
  return size;
}

}  // namespace

Json Json::number(std::string digits) {
  Json value(std::move(digits));
  value.kind_ = Kind::number;
  return value;
}

Json Json::array(std::vector<Json> items) {
  Json value;
  value.kind_ = Kind::array;
  value.items_ = std::move(items);
  return value;
}

Json Json::object(std::vector<std::pair<std::string, Json>> members) {
  Json value;
  value.kind_ = Kind::object;
  for (auto& member : members) value.add(std::move(member.first), std::move(member.second));
  return value;
}

const Json& Json::operator[](std::string_view key) const {
  static const Json null;
  const auto found = std::ranges::find(keys_, key);
  return found == keys_.end() ? null : items_[static_cast<std::size_t>(found - keys_.begin())];
}

void Json::add(std::string key, Json value) {
  keys_.push_back(std::move(key));
  items_.push_back(std::move(value));
}

std::string dump(const Json& value) {
  std::string out;
  out.reserve(rough_size(value));  // Growing would hold a long answer three times.
  write(out, value);
  return out;
}

}  // namespace pisigma::io
