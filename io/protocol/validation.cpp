#include "io/protocol/validation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "io/read/meaning.hpp"
#include "io/read/tokens.hpp"
#include "reduce/expression/expression.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

using Kind = Json::Kind;
using Type = Key::Type;

std::string shown(const Json& value) {
  const std::string text = dump(value);
  return Source(text).excerpt(0, text.size());
}

[[noreturn]] void refuse(std::string_view key, std::string_view wanted, const Json& value) {
  fail(ErrorCode::request, fmt::format("\"{}\" must be {}, not {}", key, wanted, shown(value)));
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const auto replaced = diagonal + (c == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1, replaced}));
    }
  }
  return row.back();
}

bool is_expression(const Json& value) { return !value.is(Kind::null) && !value.is(Kind::boolean); }
bool is_string(const Json& value) { return value.is(Kind::string); }
bool is_numeral(const Json& value) { return value.is(Kind::number); }

bool holds(const Json& value, Kind container, bool (*fits)(const Json&)) {
  return value.is(container) && std::ranges::all_of(value.items(), fits);
}

bool is_values(const Json& value) { return holds(value, Kind::object, is_expression); }

/// What the value should have been; empty if it fits.
std::string_view misfit(Type type, const Json& value) {
  switch (type) {
    case Type::expression:
      return is_expression(value) ? "" : "a string or a MathJSON tree";
    case Type::expressions:
      return holds(value, Kind::array, is_expression) ? "" : "an array of expressions";
    case Type::sequence:
      return is_string(value) || holds(value, Kind::array, is_expression)
                 ? ""
                 : "an array of expressions, or the text of a list";
    case Type::name:
    case Type::choice:
      return is_string(value) ? "" : "a string";
    case Type::names:
      return holds(value, Kind::array, is_string) ? "" : "an array of names";
    case Type::flag:
      return value.is(Kind::boolean) ? "" : "true or false";
    case Type::count:
      return is_numeral(value) ? "" : "an integer";
    case Type::seconds:
      return is_numeral(value) && std::strtod(value.text().c_str(), nullptr) > 0
                 ? ""
                 : "a positive number of seconds";
    case Type::integers:
      return holds(value, Kind::object, is_numeral) ? "" : "an object of integers";
    case Type::values:
      return is_values(value) ? "" : "an object of expressions";
    case Type::substitutions:
      return is_values(value) || (holds(value, Kind::array, is_values) && !value.items().empty())
                 ? ""
                 : "an object of expressions, or an array of such objects";
    default:
      return "";
  }
}

template <class Named>
const Named& find_named(const std::vector<Named>& all, std::string_view what,
                        std::string_view name) {
  const auto found = std::ranges::find(all, name, &Named::name);
  if (found != all.end()) return *found;
  std::vector<std::string_view> known(all.size());
  std::ranges::transform(all, known.begin(), &Named::name);
  refuse_unknown(what, name, known);
}

}  // namespace

void refuse_unknown(std::string_view what, std::string_view given,
                    const std::vector<std::string_view>& known) {
  constexpr std::size_t longest = 40;
  const auto distance = [&](std::string_view name) {
    return edit_distance(given.substr(0, longest), name);
  };
  const auto nearest = std::ranges::min(known, {}, distance);
  const std::string hint = distance(nearest) <= (nearest.size() + 1) / 3
                               ? fmt::format("did you mean \"{}\"?", nearest)
                               : fmt::format("choose from {}", fmt::join(known, ", "));
  fail(ErrorCode::request, fmt::format("unknown {} {}; {}", what, shown(given), hint));
}

void check_type(const Key& key, const Json& value) {
  const auto wanted = misfit(key.type, value);
  if (!wanted.empty()) refuse(key.name, wanted, value);
  if (key.type == Type::choice && std::ranges::count(key.choices, value.text()) == 0) {
    refuse_unknown(key.name, value.text(), key.choices);
  }
}

const Operation& validate(const Json& request) {
  if (!request.is(Kind::object)) {
    fail(ErrorCode::request, "a request must be a JSON object, not " + shown(request));
  }
  if (!request.has("op")) fail(ErrorCode::request, "the key \"op\" is missing");
  if (!is_string(request["op"])) refuse("op", "a string", request["op"]);
  const Operation& operation = find_named(operations(), "op", request["op"].text());
  for (std::size_t i = 0; i < request.keys().size(); ++i) {
    if (request.keys()[i] == "op") continue;
    const Key& key = find_named(operation.keys, "key", request.keys()[i]);
    if (!request.items()[i].is(Kind::null)) check_type(key, request.items()[i]);
  }
  for (const Key& key : operation.keys) {
    if (key.required && !request.has(key.name)) {
      fail(ErrorCode::request, fmt::format("{} needs the key \"{}\"", operation.name, key.name));
    }
  }
  return operation;
}

long integer_between(const Json& value, std::string_view key, long lo, long hi) {
  // The double only screens out exponents that would be costly to expand.
  const double rough = std::strtod(value.text().c_str(), nullptr);
  const bool is_small = value.text() == "0" || (std::abs(rough) >= 1 && std::abs(rough) < 1e19);
  const auto exact = is_small ? exact_decimal(value.text()) : std::nullopt;
  const auto integer = exact ? pisigma::value(*exact).to_long() : std::nullopt;
  if (!integer || *integer < lo || *integer > hi) {
    refuse(key, fmt::format("an integer from {} to {}", lo, hi), value);
  }
  return *integer;
}

std::string checked_name(const std::string& text, std::string_view key) {
  try {
    const auto tokens = linear_tokens(Source(text));
    if (tokens.size() == 2 && tokens[0].is_name() && tokens[0].text != "I") {
      return symbol(tokens[0].text).name();
    }
  } catch (const Error& error) {
    if (error.code() != ErrorCode::syntax) throw;
  }
  fail(ErrorCode::request,
       fmt::format("\"{}\" needs a name other than I, not {}", key, shown(text)));
}

}  // namespace pisigma::io
