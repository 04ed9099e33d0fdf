#include "reduce/strategies/simplify.hpp"

#include <algorithm>

#include "reduce/expression/shape.hpp"
#include "reduce/present/explain.hpp"
#include "reduce/strategies/constraints.hpp"
#include "reduce/strategies/driver.hpp"
#include "reduce/strategies/symbolic_limits.hpp"

namespace pisigma {
namespace {

bool has_sum_of_products_in(Workspace& workspace, const Element& f, const std::string& name) {
  const auto has_name = [&](Variable v) {
    return !is_moving(v) && depends_on(workspace.constants().meaning(v).definition, name);
  };
  return std::ranges::any_of(sums_in(f), [&](SumId t) {
    return std::ranges::any_of(workspace.ring().sum(t).summand, [&](const auto& term) {
      return workspace.ring().products().quotient(term.first.product).has(has_name);
    });
  });
}

Simplified in_one_ring(const Expr& e, const std::string& var, const Plan& plan) {
  RingSettings settings{var, plan.adjoining, {}, plan.weights};
  settings.reduction.reach = plan.reach;
  settings.reduction.letters = plan.letters;
  settings.anchors_symbolic_ranges = plan.anchors_symbolic_ranges;
  settings.counting = plan.counting;
  settings.integers = plan.integers;
  settings.ties = plan.ties;
  settings.names_harmonic_numbers =
      plan.names_harmonic_numbers && plan.style.basis == Basis::automatic;
  return in_ring({e}, settings, [&](Workspace& workspace) {
    report_progress("reduction");
    ConstraintExtractor extractor(workspace.convert, plan.constraints, names_in(e));
    workspace.sums.use(plan.style.basis);
    const Converted value = workspace.read(e);
    workspace.convert.outermost = nullptr;
    const auto unconstrained = [&] {
      Plan without = plan;
      without.constraints.clear();
      return in_one_ring(e, var, without);
    };
    if (extractor.ran_out()) return unconstrained();
    if (!plan.outer_var.empty() && has_sum_of_products_in(workspace, value.element, plan.outer_var))
      return Simplified{{e}};
    report_progress("writing");
    const bool is_shown = plan.letters != Letters::raw && !sums_in(value.element).empty();
    const std::string caveat = is_shown ? caveat_on_independence(workspace) : "";
    SumStyle style = plan.style;
    style.prefer_written = style.prefer_written && !plan.journal->is_long_answer(e);
    choose_sums(workspace, value.element, style);
    Simplified result{write_and_confirm(workspace, value), extractor.constraints(workspace),
                      extractor.constants(), caveat,
                      is_shown && !workspace.reduction().base().with_distant_stations().empty()};
    for (const auto& constraint : result.constraints) {
      if (workspace.convert.quietly(constraint.difference).domain.safe_from() >
          std::max(value.domain.from, 0L))
        return unconstrained();
    }

    if (plan.steps != nullptr)
      explain_reduction(workspace, value.element, result.expr, result.constraints, *plan.steps);
    return result;
  });
}

/// Whether a sum over a symbolic range has turned up among the constants of summation.
bool has_new_constant(const Expr& e, const std::string& var) {
  const auto is_constant_range = [&](const Expr& part) {
    return is_range(part) && !depends_on(part, var) && !part.node().free.empty();
  };
  return std::ranges::any_of(terms_of(e), [&](const Expr& term) {
    return std::ranges::any_of(factors_of(term), is_constant_range);
  });
}

}  // namespace

Simplified simplify(const Expr& e, const std::string& var, const Plan& plan) {
  if (const auto offset = plan.anchors_symbolic_ranges || !plan.closes_sums
                              ? std::nullopt
                              : common_offset(e, var)) {
    if (auto found = in_length(e, var, *offset, plan)) return std::move(*found);
    return {{e}, {}, {}, "what holds for generic parameters fails at most integers in the limits"};
  }
  const Form closed = plan.closes_sums ? close_sums(e, var, plan) : Form{e};
  Simplified result = in_one_ring(closed.expr, var, plan);
  if (closed.expr != e) result.domain.start_at(result.domain.safe_from());
  result.domain &= closed.domain;
  if (!plan.closes_sums || !plan.closes_constants || !result.constraints.empty() ||
      !has_new_constant(result.expr, var))
    return result;
  Plan again = plan;
  again.closes_constants = false;
  again.steps = nullptr;
  Simplified better = simplify(result.expr, var, again);
  better.domain &= result.domain;
  return better;
}

}  // namespace pisigma
