#include "reduce/operations/exponents.hpp"

#include <algorithm>

#include "reduce/constants/evaluator.hpp"
#include "reduce/expression/views.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {
namespace {

using IntegerNames = std::set<std::string>;

bool has_integer_name(const Expr& e, const IntegerNames& integers) {
  return std::ranges::any_of(e.node().free,
                             [&](const std::string& name) { return integers.contains(name); });
}

/// The coefficient of each monomial in the integer names, if e is a polynomial in them.
std::optional<std::vector<std::pair<Expr, Expr>>> by_monomials(const Expr& e,
                                                               const IntegerNames& integers) {
  const auto is_bent = [&](const Expr& part) {
    const auto power = as_power(part);
    const bool is_polynomial = power ? is_integer(power->exponent) && !is_negative(power->exponent)
                                     : part.kind() < Expr::Kind::call;
    return is_infinity(part) || (!is_polynomial && has_integer_name(part, integers));
  };
  if (any_node(e, is_bent)) return std::nullopt;
  Constants constants;
  constants.integers = integers;
  Evaluator evaluate(constants);
  std::vector<std::pair<Expr, Expr>> all;
  for (const auto& [powers, c] :
       split(evaluate(e), [&](Variable v) { return constants.is_integer_name(v); }))
    all.emplace_back(evaluate.written(Polynomial::monomial(powers)), evaluate.written(c));
  return all;
}

Expr split_power(const std::optional<Expr>& base, const Expr& exponent,
                 const IntegerNames& integers) {
  const auto principal = [&](const Expr& x) {
    return base ? fn::principal_power({*base, x}) : fn::exp({x});
  };
  const auto terms = by_monomials(exponent, integers);
  if (!terms) return principal(exponent);
  if (base && std::ranges::all_of(*terms, [](const auto& term) { return is_number(term.second); }))
    return pow(*base, exponent);
  if (base && has_integer_name(*base, integers)) return principal(exponent);
  Args factors;
  for (const auto& [monomial, c] : *terms)
    factors.push_back(base && is_integer(c) ? pow(*base, c * monomial)
                                            : pow(principal(c), monomial));
  return multiply(factors);
}

}  // namespace

bool uses_analysis(const Args& all) {
  return std::ranges::any_of(all, [](const Expr& e) {
    return any_node(e, [](const Expr& part) {
      return field_of(part, &Function::vocabulary) == Vocabulary::analysis || is_limit(part);
    });
  });
}

std::map<std::string, Expr> named_constants(const std::set<std::string>& taken) {
  std::map<std::string, Expr> all;
  for (const Function* constant : {&fn::pi, &fn::euler_gamma, &fn::catalan}) {
    if (!taken.contains(std::string(constant->name))) all.emplace(constant->name, (*constant)({}));
  }
  return all;
}

void require_whole_exponents(const Expr& e, const Args& assume, const std::string& var) {
  const auto counting = counting_names(e);
  visit(e, [&](const Expr& part) {
    const auto power = as_power(part);
    if (!power || (is_number(power->base) && !is_negative(power->base))) return;
    for (const auto& name : power->exponent.node().free) {
      const bool is_whole = name == var || !depends_on(e, name) || counting.contains(name) ||
                            std::ranges::count(assume, fn::integer({symbol(name)})) > 0;
      if (!is_whole)
        refuse(part, "beside a function of analysis, this operation needs the assumption integer(" +
                         name + ")");
    }
  });
}

Expr with_principal_powers(const Expr& e, std::set<std::string> integers) {
  const auto outer = integers;
  if (is_range(e) || is_limit(e)) integers.insert(bound_name(e));
  std::size_t place = 0;
  Expr result = map_args(e, [&](const Expr& arg) {
    return with_principal_powers(arg, is_in_scope(e.node().binder, place++) ? integers : outer);
  });
  if (const auto power = as_power(result); power && !is_number(power->exponent))
    return split_power(power->base, power->exponent, integers);
  if (is_call(result, fn::exp) && has_integer_name(result, integers))
    return split_power(std::nullopt, result.args().front(), integers);
  return result;
}

}  // namespace pisigma
