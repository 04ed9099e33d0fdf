#include "reduce/domain/generic_poles.hpp"
#include "reduce/strategies/driver.hpp"

namespace pisigma {

Attempt by_separation(const Problem& problem) {
  if (!problem.is_definite) return {};
  const Range& range = problem.range;
  const Expr index = symbol(fresh_name("j", names_in(problem.expr)));
  std::vector<Expr> outside;
  std::vector<Expr> inside;
  for (const auto& factor : factors_of(range.term))
    (depends_on(factor, range.name()) || range.is_product ? inside : outside).push_back(factor);
  for (const long multiple : {0, 1, -1, 2, -2}) {
    for (const long sign : {1, -1}) {
      const Expr offset = multiple * symbol(problem.var);
      const Expr term =
          tidy_arguments(substitute(multiply(inside), range.name(), sign * index + offset));
      if (depends_on(term, problem.var)) continue;
      const Range moved{term, index, sign > 0 ? range.low - offset : offset - range.high,
                        sign > 0 ? range.high - offset : offset - range.low, range.is_product};
      const Expr whole = multiply(outside) * tidy_arguments(moved.expr());
      // A factor that leaves an empty range brings its poles with it.
      if (generic_poles(whole, problem.var).endless) return {};
      return {close_outermost(whole, problem.var, problem.plan)};
    }
  }
  return {};
}

}  // namespace pisigma
