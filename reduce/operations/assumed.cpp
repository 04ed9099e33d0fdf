#include "reduce/operations/assumed.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/points.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/operations/input.hpp"

namespace pisigma {
namespace {

bool is_false(const Expr& fact) {
  Constants constants;
  Evaluator evaluate(constants);
  return !has_parameters(fact) && !holds_at(fact, evaluate, {});
}

}  // namespace

Assumed::Assumed(const Assumptions& assume, const std::vector<Expr>& inputs, std::string var)
    : var_(std::move(var)) {
  Args facts;
  for (const auto& fact : assume) {
    if (!is_condition(fact))
      fail(ErrorCode::request,
           "an assumption must be a relation or integer(...), not " + quote(fact));
    facts.push_back(map_args(fact, [](const Expr& side) { return prepare(side); }));
  }
  for (const auto& input : inputs) {
    if (std::ssize(input.node().free) == (depends_on(input, var_) ? 1 : 0)) continue;
    for (const auto& name : integer_names(input)) {
      if (name != var_ && depends_on(input, name)) facts.push_back(fn::integer({symbol(name)}));
    }
  }
  std::erase_if(facts, [&](const Expr& fact) { return solve((*this)(fact)); });
  for (const auto& fact : facts) domain_.require((*this)(fact));
  if (assume.empty()) return;
  if (std::ranges::any_of(domain_.relations(), is_false) || (domain_ & Domain{0}).is_empty(var_)) {
    fail(ErrorCode::request,
         "the assumptions contradict each other, or that names in limits and exponents are "
         "integers" +
             (var_.empty() ? "" : " and " + var_ + " >= 0"));
  }
}

bool Assumed::solve(const Expr& fact) {
  const auto relation = as_relation(fact);
  if (!relation || relation->sign != "=") return false;
  std::vector<std::string> names = fact.node().free;
  std::ranges::stable_partition(
      names, [&](const std::string& name) { return depends_on(relation->left, name); });
  for (const auto& name : names) {
    const auto form = name == var_ ? std::nullopt : linear_form(relation->difference(), name);
    // Only a number is divided, or the limits of a sum might become fractions.
    if (!form || form->slope == 0 || (std::abs(form->slope) != 1 && has_parameters(form->offset)))
      continue;
    const Expr solution = linear_form(-form->offset / form->slope, name).value().offset;
    for (auto& [other, x] : values_) x = substitute(x, name, solution);
    return values_.emplace(name, solution).second;
  }
  return false;
}

Expr Assumed::operator()(const Expr& e) const {
  const Expr result = substitute(e, values_);
  return result == e ? e : sorted(tidy_arguments(result));
}

std::vector<Expr> Assumed::operator()(std::vector<Expr> all) const {
  for (auto& e : all) e = (*this)(e);
  return all;
}

}  // namespace pisigma
