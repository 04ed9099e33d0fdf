#include "io/read/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/notation/names.hpp"
#include "io/read/limits.hpp"
#include "io/read/meaning.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

Expr logarithm(const Expr& x, const Expr& base) { return fn::log({x}) / fn::log({base}); }

// clang-format off
constexpr auto analysis_rewrites = std::to_array<Rewrite>({
    {"sec", 1, [](const Args& a) { return 1 / fn::cos(a); }},
    {"csc", 1, [](const Args& a) { return 1 / fn::sin(a); }},
    {"sech", 1, [](const Args& a) { return 1 / call("cosh", a); }},
    {"csch", 1, [](const Args& a) { return 1 / call("sinh", a); }},
    {"acoth", 1, [](const Args& a) { return fn::atanh({1 / a[0]}); }},
    {"log", 2, [](const Args& a) { return logarithm(a[0], a[1]); }},
    {"log2", 1, [](const Args& a) { return logarithm(a[0], 2); }},
    {"log10", 1, [](const Args& a) { return logarithm(a[0], 10); }},
    {"dilog", 1, [](const Args& a) { return fn::polylog({2, a[0]}); }},
    {"exp", 1, [](const Args& a) { return fn::exp(a); }},
    {"limit", 3, [](const Args& a) { return limit_at(a[0], a[1], a[2]); }},
});
// clang-format on

/// An infinite limit without the number that was added to it.
Expr without_shift(const Expr& end) {
  const Args terms = terms_of(end);
  if (terms.size() != 2 || !std::ranges::any_of(terms, is_number)) return end;
  const Expr& other = is_number(terms.front()) ? terms.back() : terms.front();
  return is_infinity(other) || is_infinity(-other) ? other : end;
}

}  // namespace

Expr apply_analysis(std::string_view function, Args args) {
  for (const auto& rewrite : analysis_rewrites) {
    if (rewrite.function == function && rewrite.arity == args.size()) return rewrite.rule(args);
  }
  return apply_function(function, std::move(args));
}

Expr limit_at(const Expr& f, const Expr& index, const Expr& point) {
  if (is_infinity(point) || looks_like_infinity(point)) return limit(f, index);
  fail(ErrorCode::unsupported,
       fmt::format("a limit at {} is not supported: only limits at infinity, along the integers, "
                   "can be taken",
                   quote(point)));
}

Expr infinity_spelt(std::string_view name) {
  if (among(name, "zoo ComplexInfinity"))
    fail(ErrorCode::unsupported, fmt::format("{} has no direction; write infinity", name));
  return among(name, "minf NegativeInfinity -Infinity") ? -infinity() : infinity();
}

Expr endless_qpochhammer(const Expr& a, const Expr& q) {
  const Expr j = index_for({a, q});
  return product(1 - a * pow(q, j), j, 0, infinity());
}

Expr in_standard_form(const Expr& e) {
  Expr own = map_args(e, in_standard_form);
  if (is_call(own, fn::exp)) return as_root_of_unity(own.args().front()).value_or(own);
  if (is_call(own, fn::qpochhammer) && is_infinity(own.args().back()))
    return endless_qpochhammer(own.args()[0], own.args()[1]);
  const auto range = as_range(own);
  if (!range ||
      (without_shift(range->low) == range->low && without_shift(range->high) == range->high))
    return own;
  return range->between(without_shift(range->low), without_shift(range->high)).expr();
}

}  // namespace pisigma::io
