#include "io/protocol/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

#include "io/protocol/validation.hpp"
#include "io/values/fields.hpp"
#include "io/values/value_list.hpp"
#include "reduce/expression/expression.hpp"
#include "reduce/functions/roles.hpp"
#include "ringcore/budget.hpp"
#include "ringcore/parallel.hpp"

namespace pisigma::io {
namespace {

constexpr long most_count = 1'000'000;
constexpr long most_limit = 1'000'000'000'000'000'000;
constexpr long most_threads = 4096;
constexpr double most_seconds = 1e8;

std::string pointer(std::string_view parent, std::string_view key) {
  std::string path = std::string(parent) + '/';
  for (const char c : key) path += c == '/' ? "~1" : c == '~' ? "~0" : std::string(1, c);
  return path;
}

/// An integer or a quotient of two, which is the same in every notation and needs no reader.
std::optional<Expr> plain_number(std::string_view text) {
  const auto slash = std::min(text.find('/'), text.size());
  const std::string_view below = slash < text.size() ? text.substr(slash + 1) : "1";
  if (std::ssize(text) > limits().size || !is_signed_integer(text.substr(0, slash)) ||
      !is_signed_integer(below) || below[0] == '-' || below[0] == '0')
    return std::nullopt;
  return number(text);
}

}  // namespace

void Allowance::update(const Json& keys) {
  if (keys.has("timeout")) {
    seconds = std::min(most_seconds, std::strtod(keys["timeout"].text().c_str(), nullptr));
  }
  if (keys.has("threads")) threads = integer_between(keys["threads"], "threads", 0, most_threads);
  const std::vector<std::string_view> names{"size", "nesting", "degree", "bits", "terms", "memory"};
  const std::array slots{&limits.size, &limits.nesting, &limits.degree,
                         &limits.bits, &limits.terms,   &memory};
  const Json& given = keys["limits"];
  for (const auto& name : given.keys()) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) refuse_unknown("limit", name, names);
    *slots.at(static_cast<std::size_t>(found - names.begin())) = integer_between(
        given[name], name, name == "memory" ? 0 : 1, name == "nesting" ? most_nesting : most_limit);
  }
}

long Allowance::request_bytes() const {
  // A request may hold several expressions, and escapes lengthen them.
  return 4 * std::max(limits.size, Limits().size);
}

Request::Request(const Json& keys, const Json& defaults)
    : keys_(keys), defaults_(defaults), operation_(&validate(keys)) {
  allowance_.update(defaults);
  allowance_.update(keys);
  control_.limits = allowance_.limits;
  if (allowance_.seconds) {
    using Clock = std::chrono::steady_clock;
    const std::chrono::duration<double> allowed(*allowance_.seconds);
    control_.deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(allowed);
  }
  if (const auto syntax = place_of_choice("syntax")) context_.syntax = static_cast<Format>(*syntax);
  if (const Json& var = (*this)["var"]; !var.is(Json::Kind::null)) {
    context_.var = checked_name(var.text(), "var");
  }
  context_.is_analysis =
      operation_->name == "asymptotic" || keys.has("digits") || flag("conjecture");
  for (const auto& name : keys["at"].keys()) context_.given.insert(checked_name(name, "at"));
}

const Json& Request::operator[](std::string_view key) const {
  return keys_.has(key) ? keys_[key] : defaults_[key];
}

bool Request::flag(std::string_view key, bool otherwise) const {
  return keys_.has(key) ? keys_[key].is_true() : otherwise;
}

int Request::count(std::string_view key, int otherwise, int least) const {
  if (!keys_.has(key)) return otherwise;
  return static_cast<int>(integer_between(keys_[key], key, least, most_count));
}

std::vector<std::string> Request::names(std::string_view key) const {
  std::vector<std::string> all;
  for (const auto& item : keys_[key].items()) all.push_back(checked_name(item.text(), key));
  return all;
}

std::map<std::string, int> Request::integers(std::string_view key) const {
  std::map<std::string, int> all;
  for (const auto& name : keys_[key].keys()) {
    all[checked_name(name, key)] =
        static_cast<int>(integer_between(keys_[key][name], name, 0, most_count));
  }
  return all;
}

std::optional<std::size_t> Request::place_of_choice(std::string_view key) const {
  const auto& choices = std::ranges::find(operation_->keys, key, &Key::name)->choices;
  const auto found = std::ranges::find(choices, (*this)[key].text());
  if (found == choices.end()) return std::nullopt;
  return static_cast<std::size_t>(found - choices.begin());
}

void Request::turn_to_analysis() {
  context_.is_analysis = true;
  if (!has_read_) return;
  context_.sequences.clear();
  context_.facts.clear();
  free_.clear();
  counting_.clear();
  remarks_ = {};
  throw ReadAgain();
}

Reading Request::read_at(const Json& value, const std::string& path, Purpose purpose) {
  const Budget budget(control_);
  context_.purpose = purpose;
  try {
    // A string is also the MathJSON tree of a symbol.
    const bool is_symbol = context_.syntax ? context_.syntax == Format::mathjson &&
                                                 recognise_markup(value.text()) != Format::mathjson
                                           : value.text() == "ImaginaryUnit";
    const bool is_text = value.is(Json::Kind::string) && !is_symbol;
    Reading reading = is_text ? read(value.text(), context_) : read_tree(value, context_);
    for (const auto& warning : reading.warnings) {
      if (std::ranges::count(remarks_.warnings, warning) == 0) remarks_.warnings.push_back(warning);
    }
    if (!context_.is_analysis && uses_analysis(reading)) turn_to_analysis();
    has_read_ = true;
    const Expr& e = reading.expr;
    visit(e, [&](const Expr& part) {
      if (part.kind() == Expr::Kind::entry) context_.sequences.insert(part.node().name);
    });
    free_.insert(e.node().free.begin(), e.node().free.end());
    if (purpose == Purpose::equation) counting_.merge(counting_names(e));
    return reading;
  } catch (const Error& error) {
    throw ExpressionError(error, path);
  }
}

Expr Request::formula_at(const Json& value, const std::string& path, Purpose purpose) {
  Reading reading = read_at(value, path, purpose);
  std::ranges::copy(reading.assume, std::back_inserter(remarks_.assume));
  std::ranges::copy(reading.initial, std::back_inserter(remarks_.initial));
  if (remarks_.var.empty()) remarks_.var = reading.var;
  if (remarks_.unknown.empty()) remarks_.unknown = reading.unknown;
  return reading.expr;
}

void Request::forget(const std::string& name) {
  for (auto* facts : {&context_.facts, &remarks_.assume})
    std::erase_if(*facts, [&](const Expr& fact) { return depends_on(fact, name); });
}

Validity Request::with_assumptions(Validity validity) const {
  for (const auto* facts : {&context_.facts, &remarks_.assume})
    std::ranges::copy(*facts, std::back_inserter(validity.conditions));
  return validity;
}

Expr Request::expression(std::string_view key, Purpose purpose) {
  return formula_at(keys_[key], pointer("", key), purpose);
}

std::vector<Expr> Request::expressions(std::string_view key, Purpose purpose) {
  std::vector<Expr> all;
  std::size_t place = 0;
  for (const auto& item : (*this)[key].items()) {
    const std::string path = fmt::format("/{}/{}", key, place++);
    if (purpose == Purpose::facts) {
      const Reading facts = read_at(item, path, purpose);
      all.push_back(facts.expr);
      std::ranges::copy(facts.assume, std::back_inserter(all));
    } else {
      all.push_back(formula_at(item, path, purpose));
    }
  }
  return all;
}

std::map<std::string, Expr> Request::values(std::string_view key) {
  std::map<std::string, Expr> all;
  for (const auto& name : keys_[key].keys()) {
    all[checked_name(name, key)] = formula_at(keys_[key][name], pointer(pointer("", key), name));
  }
  return all;
}

std::pair<std::vector<Expr>, std::optional<long>> Request::sequence(std::string_view key) {
  const Budget budget(control_);
  report_progress("reading the values");
  const bool is_text = keys_[key].is(Json::Kind::string);
  ValueList list = is_text ? read_value_list(keys_[key].text()) : ValueList();
  for (auto& warning : list.warnings) warn(std::move(warning));
  const std::vector<Json> listed(std::move_iterator(list.values.begin()),
                                 std::move_iterator(list.values.end()));
  std::span items(is_text ? listed : keys_[key].items());
  const std::size_t skipped = !items.empty() && items[0].text() == "List" ? 1 : 0;  // MathJSON.
  items = items.subspan(skipped);
  std::vector<std::optional<Expr>> numbers(items.size());
  parallel_for(items.size(), [&](std::size_t i) {
    checkpoint();
    numbers[i] = plain_number(items[i].text());
  });
  std::vector<Expr> all;
  for (std::size_t i = 0; i < items.size(); ++i) {
    try {
      all.push_back(numbers[i] ? *numbers[i]
                               : formula_at(items[i], fmt::format("/{}/{}", key, skipped + i)));
    } catch (const ExpressionError& error) {
      if (!is_text) throw;
      // No pointer leads into a text, so the message has to say where.
      const Source source(items[i].text());
      throw Error(error.code(), fmt::format("in value {}, \"{}\": {}", i + 1,
                                            source.excerpt(0, source.text().size()), error.what()));
    }
  }
  const auto is_decimal = [](const Json& item) {
    return item.text().find('.') != std::string::npos;
  };
  if (std::ranges::any_of(items, is_decimal))
    warn("decimals are taken as exact, and rounded values fit no recurrence; give fractions");
  return {std::move(all), list.start};
}

std::vector<Substitution> Request::substitutions(std::string_view key) {
  const bool is_list = keys_[key].is(Json::Kind::array);
  std::vector<Substitution> all;
  for (const Json& choice : is_list ? keys_[key].items() : std::vector{keys_[key]}) {
    const auto path = is_list ? fmt::format("/{}/{}", key, all.size()) : pointer("", key);
    all.emplace_back();
    for (const auto& entry : choice.keys()) {
      const Expr left = formula_at(entry, path);
      all.back()[left] = formula_at(choice[entry], pointer(path, entry));
    }
  }
  return all;
}

}  // namespace pisigma::io
