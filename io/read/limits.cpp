#include "io/read/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/names.hpp"
#include "reduce/functions/function.hpp"

namespace pisigma::io {
namespace {

/// A rough order of growth in x, which takes every function of x for linear.
Fraction rough_degree(const Expr& e, const std::string& x) {
  if (!depends_on(e, x)) return 0;
  if (const auto power = as_power(e); power && is_number(power->exponent))
    return rough_degree(power->base, x) * value(power->exponent);
  if (e.kind() != Expr::Kind::add && e.kind() != Expr::Kind::multiply) return 1;
  Fraction degree = rough_degree(e.args().front(), x);
  for (const auto& part : std::span(e.args()).subspan(1)) {
    const Fraction own = rough_degree(part, x);
    degree = e.kind() == Expr::Kind::add ? std::max(degree, own) : degree + own;
  }
  return degree;
}

/// Whether a term that leads for large x has a minus sign: so in 1 - x, but not in 1 - 1/x.
bool may_be_negative(const Expr& e, const std::string& x) {
  if (const auto power = as_power(e)) return may_be_negative(power->base, x);
  if (e.kind() != Expr::Kind::add && e.kind() != Expr::Kind::multiply) return is_negative(e);
  const Fraction degree = rough_degree(e, x);
  return std::ranges::any_of(e.args(), [&](const Expr& part) {
    return (e.kind() == Expr::Kind::multiply || rough_degree(part, x) == degree) &&
           may_be_negative(part, x);
  });
}

bool is_complex(const Expr& e) {
  return any_node(
      e, [](const Expr& part) { return part == symbol("I") || is_call(part, fn::root_of_unity); });
}

bool may_oscillate(const Expr& e, const std::string& x) {
  if (!depends_on(e, x)) return false;
  if (const auto power = as_power(e))
    return depends_on(power->exponent, x) && (is_complex(e) || may_be_negative(power->base, x));
  if (function_of(e) == nullptr) return false;
  const std::string& name = e.node().name;
  if (among(name, "sin cos tan cot")) return true;
  if (among(name, "exp sinh cosh tanh coth")) return is_complex(e);
  // binomial(a, x) has gamma(a - x + 1) in its denominator.
  if (is_call(e, fn::binomial) && !depends_on(e.args().front(), x)) return true;
  const auto falls = [&](const Expr& argument) {
    return Fraction(0) < rough_degree(argument, x) && may_be_negative(argument, x);
  };
  return among(name,
               "gamma factorial double_factorial binomial pochhammer polygamma harmonic zeta") &&
         std::ranges::any_of(e.args(), falls);
}

}  // namespace

bool looks_like_infinity(const Expr& e) {
  return e.kind() == Expr::Kind::symbol && looks_like_infinity(e.name());
}

bool looks_like_infinity(const std::string& name) {
  std::string lower = name;
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower != name && among(lower, "inf infty infinity oo");
}

void check_ends(const Expr& e, const std::set<std::string>& known, Source& source) {
  const auto check = [&](const Expr& part) {
    if (looks_like_infinity(part) && !known.contains(part.name()))
      source.warn(part.name() + " was read as a parameter; for an endless range write infinity");
  };
  visit(e, [&](const Expr& part) {
    const auto range = as_range(part);
    if (!range) return;
    visit(range->low, check);
    visit(range->high, check);
  });
}

void check_real_limits(const Expr& e, const std::set<std::string>& real_indices, Source& source) {
  visit(e, [&](const Expr& part) {
    if (!is_limit(part)) return;
    const std::string x = bound_name(part);
    if (!real_indices.contains(x) || among(x, "n k m j N") ||
        !any_node(part.args().front(), [&](const Expr& inner) { return may_oscillate(inner, x); }))
      return;
    source.warn(
        fmt::format("the limit in {0} was read as one along the integers; for real {0} it "
                    "may not exist, since its term may oscillate",
                    x));
  });
}

}  // namespace pisigma::io
