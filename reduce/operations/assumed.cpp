#include "reduce/operations/assumed.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/points.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/operations/exponents.hpp"
#include "reduce/operations/input.hpp"

namespace pisigma {
namespace {

bool is_false(const Expr& fact) {
  Constants constants;
  Evaluator evaluate(constants);
  return !has_parameters(fact) && !holds_at(fact, evaluate, {});
}

bool is_equation(const Expr& fact) {
  const auto relation = as_relation(fact);
  return relation && relation->sign == "=";
}

bool is_linear(const Expr& equation) {
  return std::ranges::all_of(equation.node().free, [&](const std::string& name) {
    return linear_form(as_relation(equation)->difference(), name).has_value();
  });
}

Domain domain_of(const Args& facts) {
  Domain domain;
  for (const auto& fact : facts) domain.require(fact);
  return domain;
}

}  // namespace

Assumed::Assumed(const Assumptions& assume, const std::vector<Expr>& inputs, std::string var)
    : var_(std::move(var)) {
  if (uses_analysis(inputs) || uses_analysis(assume)) constants_ = named_constants({var_});
  Args facts;
  for (const auto& fact : assume) {
    if (!is_condition(fact))
      fail(ErrorCode::request,
           "an assumption must be a relation or integer(...), not " + quote(fact));
    facts.push_back(
        map_args(fact, [&](const Expr& side) { return prepare(substitute(side, constants_)); }));
  }
  for (const auto& input : inputs) {
    if (std::ssize(input.node().free) == (depends_on(input, var_) ? 1 : 0)) continue;
    for (const auto& name : declared_integers(input)) {
      if (name != var_ && depends_on(input, name)) facts.push_back(fn::integer({symbol(name)}));
    }
  }
  for (const auto& input : constants_.empty() ? Args() : inputs)
    require_whole_exponents(input, assume, var_);
  if (assume.empty()) {
    domain_ = domain_of(facts);
    return;
  }
  const Domain stated = domain_of(facts);
  // Bounds without room between them are an equation.
  for (const auto& bound : stated.bounds) {
    if (stated.implies(is_natural(-bound))) facts.push_back(equation(bound, 0));
  }
  std::erase_if(facts, [&](const Expr& fact) { return solve((*this)(fact), stated.integers()); });
  facts = (*this)(std::move(facts));
  for (const auto& fact : facts) {
    if (is_equation(fact) && has_parameters(fact, var_)) ties_.push_back(fact);
    if (!is_equation(fact) || !has_parameters(fact) || is_linear(fact)) domain_.require(fact);
  }
  if (std::ranges::any_of(facts, is_false) || (domain_of(facts) & Domain{0}).is_empty(var_)) {
    fail(ErrorCode::request,
         "the assumptions contradict each other, or that names in limits and exponents are "
         "integers" +
             (var_.empty() ? "" : " and " + var_ + " >= 0"));
  }
}

bool Assumed::solve(const Expr& fact, const std::set<std::string>& integers) {
  if (!is_equation(fact)) return false;
  const auto relation = as_relation(fact);
  std::vector<std::string> names = fact.node().free;
  std::ranges::stable_partition(
      names, [&](const std::string& name) { return depends_on(relation->left, name); });
  for (const auto& name : names) {
    const auto form = name == var_ ? std::nullopt : linear_form(relation->difference(), name);
    // For an integer only a number is divided, or the limits of a sum might become fractions.
    if (!form || form->slope == 0 ||
        (std::abs(form->slope) != 1 && has_parameters(form->offset) && integers.contains(name)))
      continue;
    const Expr solution = linear_form(-form->offset / form->slope, name).value().offset;
    for (auto& [other, x] : values_) x = substitute(x, name, solution);
    return values_.emplace(name, solution).second;
  }
  return false;
}

Expr Assumed::operator()(const Expr& e) const {
  const Expr result = substitute(substitute(e, constants_), values_);
  return result == e ? e : sorted(tidy_arguments(result));
}

std::vector<Expr> Assumed::operator()(std::vector<Expr> all) const {
  for (auto& e : all) e = (*this)(e);
  return all;
}

}  // namespace pisigma
