#include "reduce/operations/input.hpp"

#include <algorithm>

#include "reduce/constants/relations.hpp"
#include "reduce/domain/support.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/operations/exponents.hpp"
#include "reduce/strategies/driver.hpp"

namespace pisigma {
namespace {

/// The free names of e in the places of each kind: upper limits and indices, then exponents and the
/// last arguments of functions.
void collect_places(const Expr& e, const std::set<std::string>& free,
                    std::array<std::set<std::string>, 2>& places) {
  const auto take = [&](std::size_t kind, const Expr& part) {
    std::ranges::set_intersection(part.node().free, free,
                                  std::inserter(places.at(kind), places.at(kind).end()));
  };
  if (const auto range = as_range(e))
    return take(0, range->high.node().free.empty() ? range->low : range->high);
  if (const auto entry = as_entry(e)) take(0, entry->index);
  if (const auto power = as_power(e)) take(1, power->exponent);
  if (const Function* record = function_of(e)) {
    const bool is_limit = record->summation != nullptr && !record->is_analytic;
    take(is_limit ? 0 : 1,
         add((record->variables != nullptr ? record->variables : last_argument)(e.args())));
  }
  for (const auto& arg : e.args()) collect_places(arg, free, places);
}

Expr with_replacements(const Expr& e) {
  Expr result = map_args(e, with_replacements);
  const auto replacement = field_of(result, &Function::replacement);
  if (replacement == nullptr || !std::ranges::all_of(result.args(), is_rational_expression))
    return result;
  Constants constants(result.node().free);
  Evaluator evaluate(constants);
  Numbers args;
  for (const auto& arg : result.args()) args.push_back(evaluate(arg));
  return replacement(evaluate, args).value_or(result);
}

}  // namespace

std::string choose_var(const std::vector<Expr>& exprs, const std::string& var) {
  if (var == "I") fail(ErrorCode::request, "var must not be I, the imaginary unit");
  if (!var.empty()) return symbol(var).name();
  std::set<std::string> free;
  for (const auto& e : exprs) free.insert(e.node().free.begin(), e.node().free.end());
  for (const auto& [name, constant] :
       uses_analysis(exprs) ? named_constants({}) : std::map<std::string, Expr>())
    free.erase(name);
  if (free.empty()) return "n";
  std::array<std::set<std::string>, 2> places;
  for (const auto& e : exprs) collect_places(e, free, places);
  const auto has_range = [](const Expr& e) { return any_node(e, is_range); };
  // In the sum of x^k from 0 to 5, x is no integer variable.
  if (places[0].empty() && places[1].empty() && std::ranges::any_of(exprs, has_range))
    return fresh_name("n", free);
  const auto& candidates = !places[0].empty() ? places[0] : !places[1].empty() ? places[1] : free;
  if (candidates.size() == 1) return *candidates.begin();
  std::string names;
  for (const auto& name : candidates) names += (names.empty() ? "" : " or ") + name;
  fail(ErrorCode::request, "give var: the variable could be " + names);
}

Expr prepare(const Expr& e) {
  if (any_node(e, is_condition)) {
    fail(ErrorCode::request, "an expression is wanted, not the relation " + quote(e));
  }
  return sorted(with_replacements(e));
}

std::vector<Expr> prepare(const std::vector<Expr>& exprs) {
  std::vector<Expr> all;
  for (const auto& e : exprs) all.push_back(prepare(e));
  return all;
}

Identity sides(const Expr& equation) {
  const auto both = as_relation(equation);
  if (!both || both->sign != "=")
    fail(ErrorCode::request, "an equation with = is wanted, not " + quote(equation));
  return {prepare(both->left), prepare(both->right)};
}

void add_identity(Claim& claim, const Expr& input, const Form& found) {
  claim.identities.push_back({input, found.expr});
  claim.domain &= found.domain;
}

std::vector<Expr> indefinite_forms(const std::vector<Expr>& exprs, Claim& claim) {
  std::vector<Expr> all;
  Plan plan;
  plan.anchors_symbolic_ranges = true;
  for (const auto& e : exprs) {
    Form closed =
        close_sums(with_related_constants(e, claim.var, claim.given.integers()), claim.var, plan);
    if (claim.given.has_relations())
      closed.expr = without_vanishing_terms(closed.expr, claim.var, claim.given, closed.domain);
    visit(closed.expr, [&](const Expr& part) {
      if (is_definite(part, claim.var) && has_definite(closed.expr, claim.var)) {
        refuse(part,
               claim.var + " stands in its terms, and it has no form in nested sums and products");
      }
    });
    claim.domain &= closed.domain & Domain{closed.domain.safe_from()};
    all.push_back(closed.expr);
  }
  return all;
}

Expr forward_difference(const Expr& e, const std::string& var) {
  return substitute(e, var, symbol(var) + 1) - e;
}

}  // namespace pisigma
