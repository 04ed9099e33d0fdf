#include "io/read/meaning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/notation/names.hpp"
#include "io/read/analysis.hpp"
#include "io/read/scanner.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/functions/function.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

bool all_digits(std::string_view text) { return std::ranges::all_of(text, is_digit); }

/// Removes and returns what follows the first of `marks`.
std::optional<std::string_view> cut(std::string_view& text, std::string_view marks) {
  const auto at = text.find_first_of(marks);
  if (at == std::string_view::npos) return std::nullopt;
  const auto rest = text.substr(at + 1);
  text = text.substr(0, at);
  return rest;
}

bool cut_minus(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

Fraction integer(std::string_view digits) { return value(number('0' + std::string(digits))); }

Fraction power_of_ten(const Fraction& exponent) {
  const long times = small_integer(exponent);
  check_bits(std::abs(static_cast<double>(times)) * std::log2(10.0));
  return pow(Fraction(10), times);
}

Expr turned(const Expr& exponent) {
  if (auto root = as_root_of_unity(exponent)) return *root;
  refuse_function("exp");
}

Expr multinomial(const Args& parts) {
  Expr e = factorial(add(parts));
  for (const auto& part : parts) e = e / factorial(part);
  return e;
}

Expr general_factorial(const Args& args) {
  const auto& [x, count, step] = named<3>(args);
  if (step != 2 || tidy_arguments(factorial(2 * count)) != tidy_arguments(factorial(x)))
    refuse_function("genfact");
  return call("double_factorial", {x});
}

Expr qnumber(const Expr& n, const Expr& q) { return (1 - pow(q, n)) / (1 - q); }
Expr qfactorial(const Expr& n, const Expr& q) { return qpochhammer(q, q, n) / pow(1 - q, n); }

Expr element(const Args& args) {
  const auto& [x, set] = named<2>(args);
  if (set != symbol("Integers"))
    refuse_function("Element", "the only set that is known is Integers");
  return fn::integer({x});
}

// clang-format off
constexpr auto rewrites = std::to_array<Rewrite>({
    {"polygamma", 1, [](const Args& a) { return call("polygamma", {0, a[0]}); }},
    {"digamma", 1, [](const Args& a) { return call("polygamma", {0, a[0]}); }},
    {"trigamma", 1, [](const Args& a) { return call("polygamma", {1, a[0]}); }},
    {"harmonic_order_first", 1, [](const Args& a) { return harmonic(a[0]); }},
    {"catalan_number", 1, [](const Args& a) { return binomial(2 * a[0], a[0]) / (a[0] + 1); }},
    {"genfact", 3, general_factorial},
    {"qpochhammer_length_first", 3, [](const Args& a) { return qpochhammer(a[1], a[2], a[0]); }},
    {"qnumber", 2, [](const Args& a) { return qnumber(a[0], a[1]); }},
    {"qfactorial", 2, [](const Args& a) { return qfactorial(a[0], a[1]); }},
    {"harmonic_order_first", 2, [](const Args& a) { return harmonic(a[1], a[0]); }},
    {"falling_factorial", 2, [](const Args& a) { return pochhammer(a[0] - a[1] + 1, a[1]); }},
    {"element", 2, element},
    {"exp", 1, [](const Args& a) { return turned(a[0]); }},
    {"power", 2, [](const Args& a) { return pow(a[0], a[1]); }},
    {"divide", 2, [](const Args& a) { return a[0] / a[1]; }},
    {"identity", 1, [](const Args& a) { return a[0]; }},
});
// clang-format on

}  // namespace

std::optional<Expr> exact_decimal(std::string_view text) {
  if (!text.empty() && all_digits(text)) return number(text);
  const bool negative = cut_minus(text);
  auto exponent = cut(text, "eE").value_or("0");
  const bool shrinks = cut_minus(exponent);
  auto period = cut(text, "(").value_or("0)");
  const auto decimals = cut(text, ".").value_or("");
  if (!period.ends_with(')')) return std::nullopt;
  period.remove_suffix(1);
  const std::string digits = std::string(text) + std::string(decimals);
  for (const auto part : {std::string_view(digits), exponent, period}) {
    if (part.empty() || !all_digits(part)) return std::nullopt;
  }
  const auto length = [](std::string_view part) { return static_cast<long>(part.size()); };
  const Fraction mantissa = integer(digits) + integer(period) / (power_of_ten(length(period)) - 1);
  const Fraction scale = (shrinks ? -integer(exponent) : integer(exponent)) - length(decimals);
  return number((negative ? -mantissa : mantissa) * power_of_ten(scale));
}

Expr apply_function(std::string_view function, std::vector<Expr> args) {
  for (const auto& rewrite : rewrites) {
    if (rewrite.function == function && rewrite.arity == args.size()) return rewrite.rule(args);
  }
  if (function == "add" && !args.empty()) return add(args);
  if (function == "multiply" && !args.empty()) return multiply(args);
  if (function == "multinomial") return multinomial(args);
  if (function == "qpochhammer" && args.size() == 2) return endless_qpochhammer(args[0], args[1]);
  if (find_function(function) != nullptr) return call(function, std::move(args));
  if (!is_letter(function[0]) && args.size() == 2) return relation(args[0], function, args[1]);
  fail(ErrorCode::syntax, fmt::format("this function does not take {} argument{}", args.size(),
                                      args.size() == 1 ? "" : "s"));
}

std::optional<Expr> as_root_of_unity(const Expr& exponent) {
  std::vector<Expr> powers;
  for (const auto& term : terms_of(exponent)) {
    Fraction turns = Fraction(1) / 2;
    std::vector<Expr> rest;
    std::string constants;
    for (const auto& factor : factors_of(term)) {
      if (is_number(factor)) {
        turns *= value(factor);
      } else if (factor.args().empty() && among(factor.node().name, "I pi Pi")) {
        constants += factor.name().back();
      } else {
        rest.push_back(factor);
      }
    }
    if (!among(constants, "Ii iI")) return std::nullopt;
    const bool is_whole = turns.is_integer() && !rest.empty();
    powers.push_back(pow(fn::root_of_unity({is_whole ? 2 : number(Fraction(turns.den()))}),
                         number(Fraction(turns.num()) * (is_whole ? 2 : 1)) * multiply(rest)));
  }
  return multiply(powers);
}

Expr golden_ratio() { return (call("sqrt", {5}) + 1) / 2; }

void refuse_infinity(std::string_view typed) {
  fail(ErrorCode::unsupported, fmt::format("{} has no place in a finite sum", typed));
}

void refuse_function(std::string_view typed, std::string_view hint) {
  fail(ErrorCode::unsupported,
       fmt::format("the function {} is not supported{}{}", typed, hint.empty() ? "" : "; ", hint));
}

Expr Names::exponential(const Expr& x) {
  const bool has_letter = !any_node(x, [](const Expr& part) { return part == symbol("I"); });
  has_imaginary_i = has_imaginary_i || has_letter;
  return turned(has_letter ? substitute(x, "i", symbol("I")) : x);
}

}  // namespace pisigma::io
