// How a value is written: term by term in its constants, with the arguments of gamma where they
// make it shortest, and with square roots below the bar where people put them.

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/length.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/periods/periods.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

Expr with_roots_below(Constants& constants, const Fraction& x) {
  Args candidates{write(constants, x)};
  for (Variable v : x.variables()) {
    const Expr root = constants.meaning(v).definition;
    if (!is_algebraic(v) || !is_call(root, fn::sqrt) || v->approximate) continue;
    const Fraction below = constants.placeholder({root});
    for (const long times : {1, 3}) {
      const Fraction above = x * pow(Fraction::of(v), times);
      candidates.push_back(write(constants, substitute(above, v, below) / pow(below, times)));
    }
  }
  return shortest(candidates);
}

Expr laid_out(Constants& constants, const Fraction& x) {
  const bool is_number = is_numeric(x);
  const auto separates = [&](Variable v) { return is_opaque(v) || (is_number && is_algebraic(v)); };
  if (x.den().split(separates).size() > 1) return with_roots_below(constants, x);
  Args terms;
  for (const auto& [powers, c] : x.num().split(separates))
    terms.push_back(
        with_roots_below(constants, Fraction(c * Polynomial::monomial(powers)) / x.den()));
  const Expr apart = add_neatly(std::move(terms));
  if (is_number && !has_variable(x.den(), is_opaque)) return apart;
  return shortest({apart, with_roots_below(constants, x), write_product(constants, x)});
}

/// The sums over the roots of one polynomial become one.
Fraction with_merged_rootsums(Constants& constants, Fraction x) {
  std::map<Expr, RootSum> merged;
  for (Variable v : x.variables()) {
    const auto roots = as_rootsum(constants.meaning(v).definition);
    if (!roots || x.den().has(v) || degree(x, v) != 1 || leading_coefficient(x, v).has(is_opaque))
      continue;
    RootSum& all = merged.try_emplace(roots->polynomial, RootSum{roots->polynomial, roots->root, 0})
                       .first->second;
    all.body = all.body + write(constants, leading_coefficient(x, v)) * roots->body;
    x = substitute(x, v, 0);
  }
  for (auto& [polynomial, roots] : merged) {
    Constants own;
    roots.body = write(own, Evaluator(own)(roots.body));
    x += constants.placeholder({rename_indices(roots.expr(), "")});
  }
  return x;
}

}  // namespace

Expr Field::present(const Fraction& x) {
  // Laying out a long value for each neighbour would take far longer than finding it did.
  constexpr long many_terms = 40;
  const bool is_long = x.num().length() > many_terms;
  const auto cost = [&](const Fraction& y) {
    // gamma(a + 1) is longer than a*gamma(a), but has a value at 0.
    constexpr long per_factor = 3;
    return (is_long ? y.num().length() + y.den().length()
                    : static_cast<long>(reading_cost(laid_out(constants, y)))) +
           per_factor * (y.num().total_degree() + y.den().total_degree());
  };
  Fraction best = with_merged_rootsums(constants, x);
  for (Variable v : x.variables()) {
    const Expr e = constants.meaning(v).definition;
    if ((!is_call(e, fn::gamma) && !is_call(e, fn::polygamma)) ||
        evaluate(e.args().back()).is_rational())
      continue;
    Args args = e.args();
    Numbers candidates{best};
    for (const long step : {-1, 1, -2, 2, -3, 3}) {
      args.back() = evaluate.written(evaluate(e.args().back()) + step);
      const Expr neighbour = with_args(e, args);
      const Coefficients c = coefficients(evaluate(neighbour), v);
      if (c.size() == 2)
        candidates.push_back(
            substitute(best, v, (constants.placeholder({neighbour}) - c[0]) / c[1]));
    }
    std::vector<long> costs;
    std::ranges::transform(candidates, std::back_inserter(costs), cost);
    best = candidates[static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin())];
  }
  return laid_out(constants, best);
}

}  // namespace pisigma
