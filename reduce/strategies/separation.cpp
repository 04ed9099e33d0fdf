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
  // One small divisor or call that keeps var settles most trials.
  std::optional<Expr> probe;
  const bool has_indices = any_node(range.term, is_binder);
  visit(multiply(inside), [&](const Expr& part) {
    if (!has_indices && part.kind() >= Expr::Kind::power && depends_on(part, problem.var) &&
        (!probe || part.node().leaves < probe->node().leaves))
      probe = part;
  });
  for (const long multiple : {0, 1, -1, 2, -2}) {
    for (const long sign : {1, -1}) {
      const Expr offset = multiple * symbol(problem.var);
      const auto moved_part = [&](const Expr& part) {
        return tidy_arguments(substitute(part, range.name(), sign * index + offset));
      };
      if (probe && depends_on(moved_part(*probe), problem.var)) continue;
      const Expr term = moved_part(multiply(inside));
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
