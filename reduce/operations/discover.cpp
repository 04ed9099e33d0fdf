// Section 6.2 of Paule and Schneider: from one generic identity to many concrete ones.

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/operations/assumed.hpp"
#include "reduce/operations/input.hpp"
#include "reduce/present/sum_choice.hpp"
#include "reduce/present/tidy.hpp"
#include "reduce/to_ring/decision.hpp"

namespace pisigma {
namespace {

Expr specialise(const Expr& e, const Substitution& values) {
  std::set<std::string> incoming;
  for (const auto& [entry, value] : values) {
    for (const auto& name : value.node().free) {
      if (!depends_on(entry, name)) incoming.insert(name);
    }
  }
  Expr result = e;
  if (const auto range = as_range(e); range && incoming.contains(range->name())) {
    incoming.merge(names_in(e));
    const Expr index = symbol(fresh_name("j", incoming));
    result = Range{range->at(index), index, range->low, range->high, range->is_product}.expr();
  }
  result = map_args(result, [&](const Expr& arg) { return specialise(arg, values); });
  for (const auto& [entry, value] : values) {
    if (e.kind() == Expr::Kind::entry && entry.name() == e.name()) {
      return substitute(value, as_entry(entry)->index.name(), as_entry(result)->index);
    }
  }
  return result;
}

Substitution checked(const Substitution& values, const Expr& input, const Assumed& assumed) {
  if (values.empty()) fail(ErrorCode::request, "substitute must name at least one sequence");
  Substitution result;
  std::set<std::string> seen;
  for (const auto& [entry, value] : values) {
    if (entry.kind() != Expr::Kind::entry || as_entry(entry)->index.kind() != Expr::Kind::symbol) {
      fail(ErrorCode::request, "substitute needs entries such as X[k], not " + quote(entry));
    }
    const auto is_entry = [&, name = entry.name()](const Expr& part) {
      return part.kind() == Expr::Kind::entry && part.name() == name;
    };
    if (!any_node(input, is_entry) || !seen.insert(entry.name()).second) {
      fail(ErrorCode::request, "the sequence " + entry.name() +
                                   " must occur in the expression, and once in substitute");
    }
    auto fixed = assumed.values();
    fixed.erase(as_entry(entry)->index.name());
    result.emplace(entry, prepare(substitute(value, fixed)));
  }
  return result;
}

/// Solves the constraints one after another. Each is linear in the constants that are still free.
class ConstraintSolver {
 public:
  ConstraintSolver(Workspace& workspace, const ReduceResult& identity)
      : workspace_(workspace), identity_(identity) {
    for (const auto& name : identity.constants)
      constants_.push_back(workspace.constants().parameter(name));
    unknowns_ = constants_;
  }

  /// Where there is no solution, what that rests on.
  Evidence evidence;

  std::optional<Substitution> solve(Substitution known) {
    const Expr& var = workspace_.convert.var();
    std::vector<Element> sequences;
    for (const auto& [name, difference] : identity_.constraints) {
      const Element f = workspace_.convert(sorted(specialise(difference, known))).element;
      const auto [g, remainder] = workspace_.reduction().decompose(f);
      for (const auto& [coordinate, c] : remainder) {
        if (require_zero(c)) continue;
        evidence.independent = {{{0, resolved(c)}}};
        return std::nullopt;
      }
      sequences.push_back(
          without_constant(workspace_.ring().field(), workspace_.ring().shift(g, -1)));
      keep_written_sums(workspace_);
      known.emplace(Sequence(name)[var], workspace_.write(sequences.back()));
    }
    for (const auto& unknown : unknowns_) require_zero(unknown);
    Substitution solution;
    for (std::size_t i = 0; i < sequences.size(); ++i) {
      Element y;
      for (const auto& [monomial, c] : sequences[i]) add_term(y, monomial, resolved(c));
      solution.emplace(Sequence(identity_.constraints[i].sequence)[var], workspace_.write(y));
      solution.emplace(symbol(identity_.constants[i]),
                       write(workspace_.constants(), constants_[i]));
    }
    return solution;
  }

 private:
  [[nodiscard]] Fraction resolved(Fraction x) const {
    for (std::size_t i = 0; i < unknowns_.size(); ++i)
      x = substitute(x, unknowns_[i].variables()[0], constants_[i]);
    return x;
  }

  bool require_zero(const Fraction& form) {
    const Fraction x = resolved(form);
    for (auto unknown = unknowns_.rbegin(); unknown != unknowns_.rend(); ++unknown) {
      Variable c = unknown->variables()[0];
      if (!x.has(c)) continue;
      const Fraction value = *unknown - x / leading_coefficient(x, c);
      for (auto& known : constants_) known = substitute(known, c, value);
      return true;
    }
    return x.is_zero();
  }

  Workspace& workspace_;
  const ReduceResult& identity_;
  std::vector<Fraction> unknowns_;
  std::vector<Fraction> constants_;  ///< Their values, in terms of those that are still free.
};

/// Theorem 5.7 is about one constraint on one sequence, whose sum is not in its ring already.
bool theorem_applies(Workspace& workspace, const Expr& input, const ReduceResult& identity,
                     const Substitution& values) {
  if (identity.constraints.size() != 1 || values.size() != 1) return false;
  bool is_new = true;
  visit(input, [&](const Expr& part) {
    if (!is_sum(part) || nesting_depth(part) != 1) return;
    const Element summand =
        workspace.convert(specialise(as_range(part)->at(workspace.convert.var()), values)).element;
    is_new = is_new && !workspace.reduction().decompose(summand).remainder.empty();
  });
  return is_new && nesting_depth(input) == 2;
}

void check_solution(const DiscoverResult& result, Substitution values, const Control& control) {
  std::map<std::string, Expr> constants;
  for (const auto& [key, value] : result.solution) {
    if (key.kind() == Expr::Kind::symbol) {
      constants.emplace(key.name(), value);
    } else {
      values.emplace(key, value);
    }
  }
  const std::string& var = result.identity.var;
  for (const auto& [name, difference] : result.identity.constraints) {
    const Expr holds = equation(forward_difference(Sequence(name)[symbol(var)], var),
                                substitute(difference, constants));
    ensure(verify(specialise(holds, values), {var, control}).equal,
           "the solution meets the constraints");
  }
}

void explain(DiscoverResult& result, const Expr& input, const Substitution& values,
             std::vector<Step> reduction) {
  auto& steps = result.steps;
  const Expr var = symbol(result.var);
  steps.push_back(
      {"For generic sequences, reduction gives", {equation(input, result.identity.result)}});
  Step constraints{"under the constraints", {}};
  for (const auto& [name, difference] : result.identity.constraints) {
    constraints.formulas.push_back(
        equation(forward_difference(Sequence(name)[var], result.var), difference));
  }
  if (!constraints.formulas.empty()) steps.push_back(constraints);
  const auto listed = [](const char* text, const Substitution& all) {
    Step step{text, {}};
    for (const auto& [key, value] : all) step.formulas.push_back(equation(key, value));
    return step;
  };
  steps.push_back(listed("Substitute", values));
  if (!result.found) {
    steps.push_back(
        {result.impossible
             ? "The constraint has no solution, so by Theorem 5.7 of Paule and Schneider no form "
               "in single sums exists."
             : "The constraints have no solution in this ring, which rules out no other form.",
         {}});
  } else if (!result.solution.empty()) {
    steps.push_back(listed("Parameterized telescoping solves the constraints:", result.solution));
  }
  steps.push_back({"Now reduce the specialised sum.", {result.specialised}});
  std::ranges::move(reduction, std::back_inserter(steps));
}

ReduceResult generic_identity(const Expr& input, const std::vector<Substitution>& choices,
                              const DiscoverOptions& options) {
  std::set<std::string> taken = names_in(input);
  for (const auto& values : choices) {
    for (const auto& [entry, value] : values) taken.merge(names_in(value));
  }
  ReduceOptions generic{.var = choose_var({input}, options.var),
                        .control = options.control,
                        .assume = options.assume};
  constexpr int most_constraints = 16;
  for (int i = 0; i < most_constraints; ++i)
    generic.constraints.push_back(*taken.insert(fresh_name("Y", taken)).first);
  ReduceResult identity = reduce(input, generic);
  // The constants must not be mistaken for parameters of the concrete sequences.
  std::map<std::string, Expr> renamed;
  for (auto& name : identity.constants) {
    const std::string old = std::exchange(name, *taken.insert(fresh_name("c", taken)).first);
    renamed.emplace(old, symbol(name));
  }
  identity.result = substitute(identity.result, renamed);
  for (auto& constraint : identity.constraints)
    constraint.difference = substitute(constraint.difference, renamed);
  return identity;
}

DiscoverResult discover_one(const Expr& input, const ReduceResult& identity,
                            const Substitution& values, const DiscoverOptions& options) {
  DiscoverResult result;
  result.identity = identity;
  result.specialised = tidy(specialise(input, values), identity.var);
  ReduceResult reduced = reduce(result.specialised, {.var = identity.var,
                                                     .explain = options.explain,
                                                     .control = options.control,
                                                     .assume = options.assume});
  static_cast<Validity&>(result) = reduced;
  result.result = reduced.result;
  for (const auto& [entry, value] : values) {
    if (depends_on(value, identity.var) && !depends_on(entry, identity.var)) {
      fail(ErrorCode::request,
           "the value of " + quote(entry) + " must not depend on " + identity.var);
    }
  }
  RingSettings settings{identity.var};
  settings.reduction.letters = Letters::raw;
  const auto solution = in_complete_ring({result.specialised}, settings, [&](Workspace& workspace) {
    for (const auto& [entry, value] : values)
      workspace.convert(substitute(value, as_entry(entry)->index.name(), workspace.convert.var()));
    ConstraintSolver solver(workspace, identity);
    auto found = solver.solve(values);
    result.impossible = !found && theorem_applies(workspace, input, identity, values) &&
                        !obstacle_to_verdict(workspace.convert, solver.evidence);
    return found;
  });
  result.found = solution.has_value();
  // Least depth is a second proof, and the two must agree before either is claimed.
  result.impossible =
      result.impossible && nesting_depth(result.result) == nesting_depth(result.specialised);
  result.solution = solution.value_or(Substitution());
  if (result.found) check_solution(result, values, options.control);
  if (options.explain) explain(result, input, values, std::move(reduced.steps));
  return result;
}

}  // namespace

std::vector<DiscoverResult> discover_each(const Expr& expr,
                                          const std::vector<Substitution>& choices,
                                          const DiscoverOptions& options) {
  const Budget budget(options.control);
  const Expr prepared = prepare(expr);
  const Assumed assumed(options.assume, {prepared}, choose_var({prepared}, options.var));
  const Expr input = assumed(prepared);
  const ReduceResult identity = generic_identity(input, choices, options);
  std::vector<DiscoverResult> results;
  for (const auto& values : choices) {
    results.push_back(discover_one(input, identity, checked(values, input, assumed), options));
    if (!assumed.ties().empty()) results.back().impossible = false;
  }
  return results;
}

DiscoverResult discover(const Expr& expr, const Substitution& substitute,
                        const DiscoverOptions& options) {
  return discover_each(expr, {substitute}, options)[0];
}

}  // namespace pisigma
