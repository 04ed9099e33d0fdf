#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pisigma::io {

/// A JSON value whose numbers keep their digits, and whose objects keep their order.
class Json {
 public:
  enum class Kind : std::uint8_t { null, boolean, number, string, array, object };

  Json() = default;
  Json(std::string text) : kind_(Kind::string), text_(std::move(text)) {}
  Json(std::string_view text) : Json(std::string(text)) {}
  Json(const char* text) : Json(std::string(text)) {}
  template <std::integral T>
  Json(T value) : kind_(Kind::number), text_(std::to_string(value)) {}
  Json(bool value) : kind_(Kind::boolean), text_(value ? "true" : "false") {}
  static Json number(std::string digits);
  static Json array(std::vector<Json> items = {});
  static Json object(std::vector<std::pair<std::string, Json>> members = {});

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is(Kind kind) const { return kind_ == kind; }
  [[nodiscard]] bool is_true() const { return kind_ == Kind::boolean && text_ == "true"; }
  /// The characters of a string, or a number or boolean as it was written.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// The elements of an array, or the values of an object.
  [[nodiscard]] const std::vector<Json>& items() const { return items_; }
  [[nodiscard]] const std::vector<std::string>& keys() const { return keys_; }
  /// Null where there is no such key.
  [[nodiscard]] const Json& operator[](std::string_view key) const;
  [[nodiscard]] bool has(std::string_view key) const { return !(*this)[key].is(Kind::null); }

  void push(Json item) { items_.push_back(std::move(item)); }
  /// Appends a member.
  void add(std::string key, Json value);

 private:
  Kind kind_ = Kind::null;
  std::string text_;
  std::vector<Json> items_;
  std::vector<std::string> keys_;
};

/// Throws `syntax` with the place, or `limit` for arrays and objects deeper than `nesting`.
[[nodiscard]] Json parse_json(std::string_view text, long nesting);
/// On one line.
[[nodiscard]] std::string dump(const Json& value);

}  // namespace pisigma::io
