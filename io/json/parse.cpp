// JSON is read by nlohmann/json, which turns big integers and decimals into doubles and rejects
// those past 1e308. So such numbers are lifted out of the text first, and put back as digits.

#include <fmt/format.h>

#include <deque>
#include <nlohmann/json.hpp>
#include <set>

#include "io/json/json.hpp"
#include "io/read/scanner.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

bool is_json_number(std::string_view text) {
  const auto skip = [&](std::string_view any_of) {
    const bool found = !text.empty() && any_of.find(text[0]) != std::string_view::npos;
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto digits = [&] {
    const auto before = text.size();
    while (!text.empty() && is_digit(text[0])) text.remove_prefix(1);
    return text.size() < before;
  };
  skip("-");
  if (!skip("0") && !digits()) return false;
  if (skip(".") && !digits()) return false;
  if (!skip("eE")) return text.empty();
  skip("+-");
  return digits() && text.empty();
}

/// The length of the string at this place, with its quotes, if it is a value that
/// holds a long rational number. Else 0.
std::size_t long_numeral_at(std::string_view text, std::size_t place) {
  constexpr std::size_t least_length = 64;
  const auto* end = std::find_if_not(text.begin() + place + 1, text.end(),
                                     [](char c) { return is_digit(c) || c == '/' || c == '-'; });
  const std::string_view rest(end, text.end());
  const std::size_t length = text.size() - rest.size() + 1 - place;
  return length >= least_length && (rest.starts_with("\",") || rest.starts_with("\"]")) ? length
                                                                                        : 0;
}

struct LiftedText {
  std::string text;
  std::deque<Json> numbers;
};

/// Puts a 0 for each number. With `keeps_places` spaces fill it up, which keeps every place in the
/// text. Without, long numbers in strings go too: the parser would take a second for 60 MB of them.
LiftedText lift_numbers(std::string_view text, bool keeps_places) {
  LiftedText lifted;
  std::size_t copied = 0;
  const auto lift = [&](std::size_t place, std::size_t length, Json value) {
    lifted.numbers.push_back(std::move(value));
    lifted.text.append(text.substr(copied, place - copied)).append("0");
    lifted.text.append(keeps_places ? length - 1 : 0, ' ');
    copied = place + length;
    return copied - 1;
  };
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') {
      const bool may_lift = !in_string && !keeps_places && i > 0 &&
                            (text[i - 1] == '[' || text[i - 1] == ',' || text[i - 1] == ' ');
      if (const std::size_t length = may_lift ? long_numeral_at(text, i) : 0; length > 0) {
        i = lift(i, length, text.substr(i + 1, length - 2));
      } else {
        in_string = !in_string;
      }
    } else if (in_string && text[i] == '\\') {
      ++i;
    } else if (!in_string && (is_digit(text[i]) || text[i] == '-')) {
      const auto length = std::min(text.find_first_not_of("0123456789+-.eE", i), text.size()) - i;
      if (!is_json_number(text.substr(i, length))) break;  // The parser will stop here too.
      i = lift(i, length, Json::number(std::string(text.substr(i, length))));
    }
  }
  lifted.text += text.substr(copied);
  return lifted;
}

class Builder : public nlohmann::json_sax<nlohmann::json> {
 public:
  Builder(std::string_view text, std::deque<Json> numbers, long nesting)
      : text_(text), numbers_(std::move(numbers)), nesting_(nesting) {}

  Json result;

  bool null() override { return put(Json()); }
  bool boolean(bool value) override { return put(value); }
  bool number_integer(number_integer_t /*value*/) override { return put_number(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return put_number(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
    return put_number();
  }
  bool string(string_t& text) override { return put(std::move(text)); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (!open_.back().seen.insert(name).second) {
      throw Error(ErrorCode::syntax, fmt::format("the key \"{}\" is given twice", name), 1, 1);
    }
    open_.back().key = std::move(name);
    return true;
  }

  bool parse_error(std::size_t place, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    std::string_view why = error.what();
    if (const auto dash = why.find(" - "); dash != std::string_view::npos)
      why.remove_prefix(dash + 3);
    why = why.substr(0, why.find("; last read"));
    if (why.find("UTF-8") != std::string_view::npos) {
      why = "the text is not in UTF-8; save it as UTF-8 or UTF-16";
    } else if (why.find("after backslash") != std::string_view::npos) {
      why = "a backslash in a string must be written twice";
    } else if (why.find("U+000A") != std::string_view::npos ||
               why.find("U+000D") != std::string_view::npos) {
      why = "the line ends inside a string";
    }
    Source(text_).syntax_error(place == 0 ? 0 : place - 1, std::string(why));
  }

 private:
  struct Open {
    Json value;
    std::string key{};
    std::set<std::string> seen{};
  };

  bool put(Json value) {
    if (open_.empty()) {
      result = std::move(value);
    } else if (open_.back().value.is(Json::Kind::array)) {
      open_.back().value.push(std::move(value));
    } else {
      open_.back().value.add(std::move(open_.back().key), std::move(value));
    }
    return true;
  }

  bool put_number() {
    if (numbers_.empty()) return put(Json());  // The first part of a malformed number.
    put(std::move(numbers_.front()));
    numbers_.pop_front();
    return true;
  }

  bool open(Json value) {
    if (std::ssize(open_) >= nesting_) {
      fail(ErrorCode::limit,
           fmt::format("the nesting of the JSON is past {} (limit \"nesting\")", nesting_));
    }
    open_.push_back({std::move(value)});
    return true;
  }

  bool close() {
    Json value = std::move(open_.back().value);
    open_.pop_back();
    return put(std::move(value));
  }

  std::string_view text_;
  std::deque<Json> numbers_;
  long nesting_;
  std::vector<Open> open_;
};

}  // namespace

Json parse_json(std::string_view text, long nesting) {
  if (const auto zero = text.find('\0'); zero != std::string_view::npos) {
    Source(text).syntax_error(zero, "the text holds a zero byte");  // The parser would stop there.
  }
  const auto parse = [&](bool keeps_places) {
    LiftedText lifted = lift_numbers(text, keeps_places);
    Builder builder(text, std::move(lifted.numbers), nesting);
    nlohmann::json::sax_parse(lifted.text, &builder);
    return std::move(builder.result);
  };
  try {
    return parse(false);
  } catch (const Error&) {
    return parse(true);  // For the place of the error.
  }
}

}  // namespace pisigma::io
