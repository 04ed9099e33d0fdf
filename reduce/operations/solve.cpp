#include <algorithm>

#include "reduce/check/self_check.hpp"
#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/operations/assumed.hpp"
#include "reduce/operations/input.hpp"
#include "reduce/operations/linear_equation.hpp"
#include "reduce/strategies/recurrence_solver.hpp"

namespace pisigma {
namespace {

/// The sequence of the initial values, and else the first of those with the most entries.
std::string unknown_sequence(const Expr& equation, const std::vector<Expr>& initial) {
  if (!initial.empty() && sides(initial[0]).input.kind() == Expr::Kind::entry)
    return sides(initial[0]).input.name();
  std::vector<std::string> names;
  std::map<std::string, std::set<Expr>> entries;
  visit(equation, [&](const Expr& part) {
    if (part.kind() != Expr::Kind::entry) return;
    names.push_back(part.name());
    entries[part.name()].insert(part);
  });
  if (names.empty())
    fail(ErrorCode::request, "the equation has no sequence such as A[n] to solve for");
  return std::ranges::max(names, {}, [&](const std::string& name) { return entries[name].size(); });
}

/// Runs the recurrence forward from the initial values. An entry that they leave open stays a
/// constant such as A[1], until a later equation or initial value fixes it.
class Unrolled {
 public:
  Unrolled(const LinearEquation& equation, const std::vector<Expr>& initial) : equation_(equation) {
    for (const auto& condition : initial) {
      const auto [entry, given] = sides(condition);
      const auto index = is_entry_of(entry, equation.name) && is_number(as_entry(entry)->index)
                             ? value(as_entry(entry)->index).to_long()
                             : std::nullopt;
      if (!index || depends_on(given, equation.var) || !initial_.emplace(*index, given).second) {
        fail(ErrorCode::request, "initial values must be like " + equation.name +
                                     "[0] = 1, one for each index, not " + quote(condition));
      }
    }
  }

  [[nodiscard]] long first() const { return initial_.begin()->first; }

  /// From the first index to `last` at least.
  std::map<long, Fraction> values(Constants& constants, long last) const {
    std::map<long, Fraction> known;
    std::vector<Variable> open;
    Evaluator evaluate(constants);
    const auto entry = [&](long i) {
      if (!known.contains(i) && initial_.contains(i))
        known[i] = Evaluator(constants)(initial_.at(i));
      if (!known.contains(i))
        open.push_back((known[i] = constants.opaque({Sequence(equation_.name)[i]})).variables()[0]);
      return known.at(i);
    };
    evaluate.entries = [&](const std::string& name, const Fraction& index) {
      return name == equation_.name ? std::optional(entry(small_integer(index))) : std::nullopt;
    };
    last = std::max(last, initial_.rbegin()->first);
    check_terms(static_cast<double>(last - first()) * 100);
    for (long n = first(); n <= last; ++n) {
      for (long i = 0; i <= equation_.order(); ++i) entry(n + i);
      const Fraction residual = equation_.residual(evaluate, n).value_or(0);
      const auto free =
          std::find_if(open.rbegin(), open.rend(), [&](Variable v) { return residual.has(v); });
      if (free != open.rend()) {
        const Fraction solution =
            Fraction::of(*free) - residual / leading_coefficient(residual, *free);
        for (auto& [i, x] : known) x = substitute(x, *free, solution);
      } else if (!vanishes(constants, residual)) {
        fail(ErrorCode::request, "the initial values contradict the recurrence at " +
                                     equation_.name + "[" + std::to_string(n + equation_.order()) +
                                     "]");
      }
    }
    return known;
  }

  /// Everything that the true values divide by, up to var.
  [[nodiscard]] Expr divisors(const Expr& leading) const {
    const Expr index = symbol(equation_.var);
    std::vector<Expr> parts{
        sum(equation_.at(0) / leading, index, first(), index - equation_.order())};
    for (const auto& [i, given] : initial_) parts.push_back(given);
    return add(parts);
  }

 private:
  const LinearEquation& equation_;
  std::map<long, Expr> initial_;
};

Validity certify_solution(const LinearEquation& equation, const Unrolled& unrolled,
                          const Recurrence& recurrence, const Form& y, const Assumed& assumed) {
  const long floor = std::max(unrolled.first(), 0L);
  long from = std::max(y.domain.from, floor);
  Constants constants;
  const auto values = unrolled.values(constants, from + equation.order() + 2);
  const auto agrees = [&](long n) {
    const auto x = Evaluator(constants).try_value(y.expr, {{equation.var, n}});
    return x && vanishes(constants, *x - values.at(n));
  };
  while (from > floor && agrees(from - 1)) --from;

  const Expr leading =
      *std::find_if(recurrence.coefficients.rbegin(), recurrence.coefficients.rend(),
                    [](const Expr& c) { return c != 0; });
  const Claim claim{equation.var,
                    assumed.domain(),
                    {{unrolled.divisors(leading), y.expr}},
                    {.bounds = y.domain.bounds}};
  auto domain = where_continuous(claim);
  if (domain) domain = with_conditions(claim, *domain, std::max(from, domain->from));
  if (!domain) refuse_promise(claim);
  // One step of the recurrence needs the conditions at each of its entries.
  Domain of_step = *domain;
  for (long i = 1; i <= equation.order(); ++i) {
    Domain later = *domain & assumed.domain();
    later.transform(
        [&](const Expr& e) { return substitute(e, equation.var, symbol(equation.var) + i); });
    of_step &= later;
  }
  if (self_check({equation.var, assumed.domain(), {{equation.at(y.expr), 0}}}, of_step) == 0)
    refuse_promise(claim);
  return validity_of(*domain, equation.var);
}

}  // namespace

SolveResult solve(const Expr& equation, const SolveOptions& options) {
  const Budget budget(options.control);
  const Identity both = sides(equation);
  std::vector<Expr> inputs = options.initial;
  inputs.push_back(equation);
  const Assumed assumed(options.assume, inputs, choose_var({equation}, options.var));
  const LinearEquation linear(
      assumed(both.input - both.answer),
      options.unknown.empty() ? unknown_sequence(equation, options.initial) : options.unknown,
      assumed.var());
  const std::vector<Expr> initial = assumed(options.initial);
  Recurrence recurrence = linear.recurrence();
  SolveResult result;
  result.var = linear.var;
  Plan plan;
  plan.style.basis = options.basis;
  plan.integers = integer_names(equation);
  plan.integers.merge(assumed.domain().integers());
  plan.ties = assumed.ties();
  plan.counting = counting_names(equation);
  for (const auto& given : options.initial) plan.counting.merge(counting_names(given));
  if (!options.initial.empty()) {
    const Unrolled unrolled(linear, initial);
    recurrence.rhs.domain.start_at(unrolled.first());
    recurrence.rhs.domain.hold_at_every_step(linear.var, unrolled.first());
    const auto values = [&, known = std::map<long, Fraction>()](Evaluator& evaluate,
                                                                long n) mutable {
      if (!known.contains(n)) {
        const long last = n + std::max(linear.order() - 1, 0L);
        known = unrolled.values(evaluate.constants(), last);
        known.erase(known.upper_bound(last), known.end());
      }
      return known.at(n);
    };
    const auto found = solve_recurrence(recurrence, linear.var, plan, values);
    if (found.fitted) {
      static_cast<Validity&>(result) =
          certify_solution(linear, unrolled, recurrence, *found.fitted, assumed);
      result.solved = true;
      result.result = found.fitted->expr;
      return result;
    }
  }
  const auto found = solve_recurrence(recurrence, linear.var, plan, {});
  Claim claim = assumed.claim();
  // The answers stand where the check wants them defined; the inputs say where they need to be.
  const Expr right = -linear.at(0);
  for (const auto& y : found.homogeneous) {
    result.homogeneous.push_back(y.expr);
    add_identity(claim, 0 * right,
                 {linear.at(y.expr) + right, {.from = y.domain.from, .bounds = y.domain.bounds}});
  }
  if (const auto& y = found.particular) {
    result.particular = y->expr;
    add_identity(
        claim, right,
        {linear.at(y->expr) + right, {.from = y->domain.from, .bounds = y->domain.bounds}});
  }
  static_cast<Validity&>(result) = certify(claim);
  result.reason = found.shortfall;
  result.solved = options.initial.empty() && found.shortfall.empty();
  if (!options.initial.empty())
    result.reason += "; no solution that was found has these initial values";
  return result;
}

}  // namespace pisigma
