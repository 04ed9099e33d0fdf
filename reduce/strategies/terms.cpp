#include "reduce/expression/shape.hpp"
#include "reduce/strategies/driver.hpp"
#include "reduce/strategies/le.hpp"

namespace pisigma {

Attempt by_terms(const Problem& problem) {
  const Range& range = problem.range;
  if (!problem.is_growing_sum() || range.term.kind() != Expr::Kind::add) return {};
  // Reflection has already taken a rational function apart, pole by pole.
  if (has_rational_summand(range, problem.var)) return {};
  Form result;
  std::vector<Expr> parts;
  std::vector<Expr> open;
  for (const auto& term : range.term.args()) {
    const Form part = close_outermost(range.of(term).expr(), problem.var, problem.plan);
    if (has_definite(part.expr, problem.var)) {
      open.push_back(term);
    } else {
      parts.push_back(part.expr);
      result.domain &= part.domain;
    }
  }
  if (!open.empty()) parts.push_back(range.of(add(open)).expr());
  result.expr = add(parts);
  return {result};
}

}  // namespace pisigma
