#include "reduce/functions/roles.hpp"

#include <algorithm>

namespace pisigma {
namespace {

void take_names(std::set<std::string>& names, const Args& parts) {
  for (const auto& part : parts) names.insert(part.node().free.begin(), part.node().free.end());
}

}  // namespace

std::optional<Range> underlying_range(const Expr& e) {
  const auto summation = field_of(e, &Function::summation);
  return summation != nullptr ? summation(e.args(), index_for(e.args())) : as_range(e);
}

std::optional<GammaQuotient> as_gamma_quotient(const Expr& e) {
  const auto quotient = field_of(e, &Function::quotient);
  if (quotient == nullptr) return std::nullopt;
  return quotient(e.args(), index_for(e.args()));
}

bool is_q_product(const Expr& e) {
  const auto quotient = as_gamma_quotient(e);
  return quotient && quotient->base;
}

bool is_any_sum(const Expr& e) { return is_sum(e) || field_of(e, &Function::summation) != nullptr; }

bool is_infinite(const Expr& e) {
  const auto is_end = [](const Expr& arg) {
    return is_infinity(arg) ||
           (arg.kind() == Expr::Kind::multiply && is_infinity(arg.args().back()));
  };
  return is_limit(e) || ((is_range(e) || is_any_sum(e)) && std::ranges::any_of(e.args(), is_end));
}

long nesting_depth(const Expr& e) {
  long inner = 0;
  for (const auto& arg : e.args()) inner = std::max(inner, nesting_depth(arg));
  if (!is_any_sum(e)) return inner;
  // A named sum nests once for each of its orders.
  const auto orders = field_of(e, &Function::orders);
  return inner + (orders == nullptr ? 1 : std::max(std::ssize(orders(e.args())), 1L));
}

std::set<std::string> integer_names(const Expr& e) {
  std::set<std::string> names;
  visit(e, [&](const Expr& part) {
    if (const auto range = as_range(part)) take_names(names, {range->low, range->high});
    const auto power = as_power(part);
    if (power && (!is_number(power->base) || value(power->base).sign() <= 0))
      take_names(names, {power->exponent});
    if (is_entry(part)) take_names(names, part.args());
    if (const auto counts = field_of(part, &Function::counts))
      take_names(names, counts(part.args()));
  });
  return names;
}

std::set<std::string> declared_integers(const Expr& input) {
  std::set<std::string> names = integer_names(input);
  visit(input, [&](const Expr& part) {
    if (const auto power = as_power(part)) take_names(names, {power->exponent});
  });
  return names;
}

std::set<std::string> counting_names(const Expr& e) {
  std::set<std::string> names;
  visit(e, [&](const Expr& part) {
    if (const auto range = as_range(part)) take_names(names, {range->low, range->high});
    if (field_of(part, &Function::jumps) != nullptr)
      take_names(names, {as_gamma_quotient(part)->factors->high});
  });
  return names;
}

}  // namespace pisigma
