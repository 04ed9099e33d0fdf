#include "reduce/expression/shape.hpp"
#include "reduce/present/explain.hpp"
#include "reduce/strategies/creative_telescoping.hpp"
#include "reduce/strategies/recurrence_solver.hpp"
#include "reduce/strategies/strategy.hpp"

namespace pisigma {
namespace {

Attempt solve_own_recurrence(const Problem& problem) {
  const std::string& var = problem.var;
  const Plan& plan = problem.plan;
  Attempt by_blocks;
  const auto [recurrence, code, why] = creative_telescoping(problem.range, var, plan, false, [&] {
    plan.journal->past_max_order.insert(Journal::key(problem.expr, var));
    by_blocks = by_master_sums(problem);
    return by_blocks.found.has_value();
  });
  if (by_blocks.found) return by_blocks;
  if (!recurrence && code == ErrorCode::limit)
    plan.journal->past_max_order.insert(Journal::key(problem.expr, var));
  if (!recurrence)
    return {.reason = "the search stopped: " + why +
                      (code == ErrorCode::limit ? "; raise max_order to search further" : "")};
  plan.journal->recurrences.insert_or_assign(Journal::key(problem.expr, var), *recurrence);
  const std::string name = fresh_name("S", names_in(problem.expr));
  const Expr entry = Sequence(name)[symbol(var)];
  plan.explain("Creative telescoping gives a recurrence for the definite sum:",
               {equation(entry, problem.expr),
                equation(applied_to(name, var, recurrence->coefficients), recurrence->rhs.expr)});
  const std::string its =
      "its recurrence of order " + std::to_string(recurrence->coefficients.size() - 1);
  if (has_definite(recurrence->rhs.expr, var))
    return {.reason = "the search stopped: the right side of " + its +
                      " has a sum without a closed form"};
  const auto solutions =
      solve_recurrence(*recurrence, var, plan.inner(), [&](Evaluator& evaluate, long n) {
        return evaluate(problem.expr, {{var, n}});
      });
  if (solutions.fitted) {
    plan.explain("Its d'Alembertian solutions, fitted to initial values, give",
                 {equation(entry, solutions.fitted->expr)});
    return {solutions.fitted};
  }
  if (!solutions.gap.empty())
    return {.reason = "the search stopped: " + its + " was not solved, as " + solutions.gap};
  return {.reason = std::string("no closed form exists in nested sums and products") +
                    (has_parameters(problem.expr, var) ? " for generic parameters" : "") +
                    ": none that solves " + its + " has its values"};
}

}  // namespace

Attempt by_recurrence(const Problem& problem) {
  if (!problem.is_growing_sum()) return {};
  auto& unsolved = problem.plan.journal->unsolved;
  const Journal::Key key = Journal::key(problem.expr, problem.var);
  if (const auto known = unsolved.find(key); known != unsolved.end())
    return {.reason = known->second};
  Attempt attempt = solve_own_recurrence(problem);
  if (!attempt.found) unsolved.emplace(key, attempt.reason);
  return attempt;
}

}  // namespace pisigma
