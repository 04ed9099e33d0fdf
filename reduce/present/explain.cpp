#include "reduce/present/explain.hpp"

#include <algorithm>

#include "extensions/dependencies.hpp"
#include "reduce/constants/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/to_ring/decision.hpp"

namespace pisigma {
namespace {

void explain_tower(Workspace& workspace, const Element& value, std::vector<Step>& steps) {
  Ring& ring = workspace.ring();
  const std::string& var = workspace.convert.settings().var;
  Step ground{"Work over the rational functions in", {}};
  for (Variable x : ring.field().levels())
    ground.formulas.push_back(workspace.constants().meaning(x).definition);
  steps.push_back(std::move(ground));
  const std::string caveat = caveat_on_independence(workspace);
  Step sums{caveat.empty() ? "Adjoin these sums, in this order. Each passes the Σ-check, so they "
                             "are algebraically independent:"
                           : "Adjoin these sums, in this order. They need not be independent, as " +
                                 caveat + ":",
            {}};
  std::vector<SumId> shown = sums_in(workspace.sums.in_basis(value));
  if (workspace.sums.words() == nullptr) {
    shown = sub_tower(ring, shown);
  } else {
    sums.text = "The quasi-shuffle product gives the answer in these sums:";
  }
  std::set<ProductId> products;
  for (const auto& [monomial, c] : value) products.insert(monomial.product);
  for (const SumId t : shown) {
    for (const auto& [monomial, c] : ring.sum(t).summand) products.insert(monomial.product);
    if (workspace.sums.is_settled(t) && workspace.sums.is_replaced(t)) continue;
    sums.formulas.push_back(rename_indices(workspace.written(t), var));
  }
  products.erase(0);
  Step adjoined{doubtful_constant(workspace.convert, {})
                    ? "Adjoin these products:"
                    : "Adjoin these products, which are linearly independent over that field:",
                {}};
  for (const ProductId m : products) {
    adjoined.formulas.push_back(workspace.write(element({workspace.products.unit(m), m})));
  }
  for (auto& step : {adjoined, sums}) {
    if (!step.formulas.empty()) steps.push_back(step);
  }
}

}  // namespace

std::string caveat_on_independence(Workspace& workspace) {
  if (!workspace.reduction().base().with_distant_stations().empty())
    return "poles that are far apart were not moved together";
  if (const auto tie = unused_tie(workspace.convert))
    return "the assumption " + quote(*tie) + " gives no parameter its value";
  const auto doubtful = doubtful_constant(workspace.convert, {});
  return doubtful
             ? "unknown relations may hold in " + quote(write(workspace.constants(), *doubtful))
             : "";
}

void explain_reduction(Workspace& workspace, const Element& value, const Expr& result,
                       const std::vector<Constraint>& constraints, std::vector<Step>& steps) {
  explain_tower(workspace, value, steps);
  const Expr& var = workspace.convert.var();
  const Sequence g(fresh_name("G", names_in(result)));
  for (const auto& [name, difference] : constraints) {
    steps.push_back({"One coefficient has no antidifference in the ring. Let " + name + " be one:",
                     {equation(Sequence(name)[var + 1] - Sequence(name)[var], difference)}});
  }
  for (const auto& sum : std::vector(workspace.convert.sums())) {
    const Expr certificate = workspace.write(sum.value.element - element(sum.constant));
    const Expr written = rename_indices(sum.expr, var.name());
    if (certificate == written || nesting_depth(written) == 0) continue;
    steps.push_back({"Complete reduction of the next summand gives a certificate:",
                     {equation(g[var] - g[var - 1], workspace.write(sum.summand)),
                      equation(g[var], certificate)}});
    const long point = sum.value.domain.from > always ? sum.value.domain.from : 0;
    steps.push_back({"The value at " + var.name() + " = " + std::to_string(point) +
                         " fixes the constant of summation:",
                     {equation(written, g[var] + write(workspace.constants(), sum.constant))}});
  }
}

Expr applied_to(const std::string& name, const std::string& var,
                const std::vector<Expr>& coefficients) {
  std::vector<Expr> terms;
  for (long i = std::ssize(coefficients); i-- > 0;) {
    const Expr& c = coefficients[static_cast<std::size_t>(i)];
    if (c != 0) terms.push_back(c * Sequence(name)[symbol(var) + i]);
  }
  return add(terms);
}

}  // namespace pisigma
