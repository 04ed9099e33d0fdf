#include "reduce/strategies/le.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/from_ring/workspace.hpp"
#include "reduce/strategies/driver.hpp"
#include "reduce/strategies/telescoping.hpp"
#include "ringcore/algebra/partial_fractions.hpp"

namespace pisigma {

namespace {

/// The same sum, with poles reflected by k -> lo + hi - k onto the classes of other poles, so that
/// indefinite summation can cancel them.
Range reflect_poles(const Range& range, const std::string& var) {
  // The index may hide a name in the limits.
  const Expr index = symbol(fresh_name("j", names_in(range.expr())));
  const Expr summand = range.at(index);
  return in_ring({summand}, {index.name()}, [&](Workspace& workspace) {
    Ring& ring = workspace.ring();
    Variable k = ring.field().index();
    const auto ground = [&](const Expr& e) {
      return as_ground(workspace.convert(e).element).value();
    };
    const Fraction mirror = ground(range.low + range.high - index);
    Variable n = workspace.constants().parameter_variable(symbol(var));
    const auto parts = partial_fractions(ground(summand), k, ring.field().factorizer());
    std::set<int> occupied;
    for (const auto& pole : parts.poles) occupied.insert(ring.orbits().locate(pole.p).orbit);
    // Of two classes that mirror each other, one free of var is kept, and else the simpler.
    const auto rank = [&](int orbit) {
      const Fraction& p = ring.orbits().representative(orbit);
      return std::tuple(p.has(n), p.num().total_degree(), p.num().length(), orbit);
    };
    std::vector<Expr> terms{write(workspace.constants(), parts.polynomial)};
    for (const auto& pole : parts.poles) {
      const Fraction image = substitute(pole.p, k, mirror);
      const int own = ring.orbits().locate(pole.p).orbit;
      const int other = ring.orbits().locate(image / leading_coefficient(image, k)).orbit;
      const Fraction reflected = substitute(pole.value(), k, mirror);
      const bool moves = rank(other) < rank(own) && (occupied.contains(other) || !image.has(n));
      terms.push_back(write(workspace.constants(), own == other ? (pole.value() + reflected) / 2
                                                   : moves      ? reflected
                                                                : pole.value()));
    }
    return Range{add(terms), index, range.low, range.high};
  });
}

}  // namespace

bool has_rational_summand(const Range& range, const std::string& var) {
  const auto moves = [&](const Expr& e) {
    return depends_on(e, var) || depends_on(e, range.name());
  };
  return !any_node(range.term, [&](const Expr& part) {
    const auto power = as_power(part);
    return power ? moves(power->exponent) : part.kind() >= Expr::Kind::call && moves(part);
  });
}

Attempt by_reflection(const Problem& problem) {
  const std::string& var = problem.var;
  if (!problem.is_growing_sum() || !has_rational_summand(problem.range, var)) return {};
  report_progress("definite sum");
  Attempt attempt = telescoped(reflect_poles(problem.range, var), var, problem.plan, true);
  if (!attempt.found) return attempt;
  // What is left has one sum for each pole.
  const std::function<Expr(const Expr&)> close = [&](const Expr& part) {
    if (!is_definite(part, var)) return map_args(part, close);
    const auto own = problem_of(part, var, problem.plan);
    const auto closed = own ? by_recurrence(*own).found : std::nullopt;
    if (closed) attempt.found->domain &= closed->domain;
    return closed ? closed->expr : part;
  };
  attempt.found->expr = close(attempt.found->expr);
  problem.plan.explain("Le's reflection and telescoping give",
                       {equation(problem.expr, attempt.found->expr)});
  return attempt;
}

}  // namespace pisigma
