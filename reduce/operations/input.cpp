#include "reduce/operations/input.hpp"

#include <algorithm>

#include "reduce/expression/shape.hpp"
#include "reduce/validity/assumptions.hpp"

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
  if (is_range(e)) return take(0, e.args()[3].node().free.empty() ? e.args()[2] : e.args()[3]);
  if (e.kind() == Expr::Kind::entry || is_call(e, "harmonic")) take(0, e.args()[0]);
  if (is_call(e, "harmonic_sum")) take(0, e.args().back());
  if (is_call(e, "qbinomial")) take(1, e.args()[0] + e.args()[1]);
  if (is_call(e, "binomial")) take(1, e.args()[0]);
  if (e.kind() == Expr::Kind::power ||
      (e.kind() == Expr::Kind::call && !is_call(e, "sqrt") && !is_call(e, "qbinomial"))) {
    take(1, e.args().back());
  }
  for (const auto& arg : e.args()) collect_places(arg, free, places);
}

Expr without_double_factorials(const Expr& e) {
  Expr result = map_args(e, without_double_factorials);
  if (!is_call(result, "double_factorial") || result.node().free.empty()) return result;
  std::vector<Expr> half;
  Expr rest = result.args()[0];
  for (const auto& name : result.node().free) {
    const auto form = linear_form(rest, name);
    if (!form || form->slope % 2 != 0) return result;
    half.push_back(form->slope / 2 * symbol(name));
    rest = form->offset;
  }
  if (!is_number(rest) || !value(rest).is_integer()) return result;
  const Fraction constant = floor((value(rest) + 1) / 2);
  const Expr m = add(half) + number(constant);
  if (2 * constant == value(rest)) return pow(Expr(2), m) * factorial(m);
  return factorial(tidy(2 * m + 0, "")) / (pow(Expr(2), m) * factorial(m));
}

}  // namespace

std::string choose_var(const std::vector<Expr>& exprs, const std::string& var) {
  if (var == "I") fail(ErrorCode::request, "var must not be I, the imaginary unit");
  if (!var.empty()) return symbol(var).name();
  std::set<std::string> free;
  for (const auto& e : exprs) free.insert(e.node().free.begin(), e.node().free.end());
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
  if (any_node(e, [](const Expr& part) { return part.kind() == Expr::Kind::relation; })) {
    fail(ErrorCode::request, "an expression is wanted, not the relation " + quote(e));
  }
  return sorted(without_double_factorials(e));
}

std::vector<Expr> prepare(const std::vector<Expr>& exprs) {
  std::vector<Expr> all;
  for (const auto& e : exprs) all.push_back(prepare(e));
  return all;
}

Identity sides(const Expr& equation) {
  if (equation.kind() != Expr::Kind::relation || equation.name() != "=") {
    fail(ErrorCode::request, "an equation with = is wanted, not " + quote(equation));
  }
  return {prepare(equation.args()[0]), prepare(equation.args()[1])};
}

void add_identity(Claim& claim, const Expr& input, const Simplified& found) {
  claim.identities.push_back({input, found.expr});
  claim.witnesses.insert(claim.witnesses.end(), found.witnesses.begin(), found.witnesses.end());
  claim.from = std::max(claim.from, found.from);
  claim.assumptions.insert(claim.assumptions.end(), found.assumptions.begin(),
                           found.assumptions.end());
  claim.constraints.insert(claim.constraints.end(), found.constraints.begin(),
                           found.constraints.end());
}

std::vector<Expr> indefinite_forms(const std::vector<Expr>& exprs, Claim& claim) {
  std::vector<Expr> all;
  Plan plan;
  plan.anchors_symbolic_ranges = true;
  for (const auto& e : exprs) {
    const Simplified closed = close_sums(e, claim.var, plan);
    visit(closed.expr, [&](const Expr& part) {
      if (is_range(part) && is_definite(part, claim.var) && has_definite(closed.expr, claim.var)) {
        refuse(part,
               claim.var + " stands in its terms, and it has no form in nested sums and products");
      }
    });
    claim.from = std::max(claim.from, closed.safe_from());
    claim.assumptions.insert(claim.assumptions.end(), closed.assumptions.begin(),
                             closed.assumptions.end());
    claim.witnesses.insert(claim.witnesses.end(), closed.witnesses.begin(), closed.witnesses.end());
    all.push_back(closed.expr);
  }
  return all;
}

Expr forward_difference(const Expr& e, const std::string& var) {
  return substitute(e, var, symbol(var) + 1) - e;
}

}  // namespace pisigma
