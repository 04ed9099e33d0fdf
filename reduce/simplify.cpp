#include "reduce/simplify.hpp"

#include <algorithm>

#include "reduce/constraints.hpp"

#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/explain.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/from_ring/familiar_functions.hpp"
#include "reduce/symbolic_limits.hpp"
#include "reduce/validity/assumptions.hpp"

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
  return in_ring({e}, settings, [&](Workspace& workspace) {
    report_progress("reduction");
    ConstraintExtractor extractor(workspace.convert, plan.constraints, names_in(e));
    Converted value = workspace.convert(e);
    for (auto& [monomial, c] : value.element) c = workspace.constants().without_squared_signs(c);
    std::erase_if(value.element, [](const auto& term) { return term.second.is_zero(); });
    workspace.convert.outermost = nullptr;
    const auto unconstrained = [&] {
      Plan without = plan;
      without.constraints.clear();
      return in_one_ring(e, var, without);
    };
    if (extractor.ran_out()) return unconstrained();
    if (!plan.outer_var.empty() && has_sum_of_products_in(workspace, value.element, plan.outer_var))
      return Simplified{e};
    report_progress("writing");
    choose_sums(workspace.writer, value.element, plan.style);
    Simplified result = write_and_confirm(workspace, value);
    result.constraints = extractor.constraints(workspace.writer);
    for (const auto& constraint : result.constraints) {
      if (workspace.convert.quietly(constraint.difference).safe_from() > std::max(value.from, 0L))
        return unconstrained();
    }
    result.constants = extractor.constants();
    if (plan.steps != nullptr) explain_reduction(workspace, value.element, result, *plan.steps);
    return result;
  });
}

}  // namespace

Plan Plan::inner() const {
  Plan plan;
  plan.max_order = max_order;
  plan.reach = reach;
  plan.counting = counting;
  plan.is_users_text = false;
  return plan;
}

void Simplified::inherit(const Simplified& part) {
  from = std::max(from, part.from);
  poles.insert(part.poles.begin(), part.poles.end());
  assumptions.insert(assumptions.end(), part.assumptions.begin(), part.assumptions.end());
  witnesses.insert(witnesses.end(), part.witnesses.begin(), part.witnesses.end());
}

long Simplified::safe_from() const { return Converted{{}, from, poles}.safe_from(); }

Simplified simplify(const Expr& e, const std::string& var, const Plan& plan) {
  if (const auto offset = plan.anchors_symbolic_ranges || !plan.closes_sums
                              ? std::nullopt
                              : common_offset(e, var)) {
    return in_length(e, var, *offset, plan);
  }
  const Simplified closed = plan.closes_sums ? close_sums(e, var, plan) : Simplified{e};
  Simplified result = in_one_ring(closed.expr, var, plan);
  if (closed.expr != e) result.from = result.safe_from();
  result.inherit(closed);
  // Sums over a symbolic range turn up among the constants of summation.
  const auto is_new_constant = [&](const Expr& part) {
    return is_range(part) && !depends_on(part, var) && !part.node().free.empty();
  };
  if (plan.closes_sums && plan.closes_constants &&
      std::ranges::any_of(terms_of(result.expr),
                          [&](const Expr& term) {
                            return std::ranges::any_of(factors_of(term), is_new_constant);
                          }) &&
      result.constraints.empty()) {
    Plan again = plan;
    again.closes_constants = false;
    again.steps = nullptr;
    Simplified better = simplify(result.expr, var, again);
    better.inherit(result);
    return better;
  }
  return result;
}

Simplified confirm(Workspace& workspace, const Converted& input, const Expr& answer) {
  Simplified result{answer, input.from, input.poles, workspace.convert.assumptions()};
  const Converted again = workspace.convert.quietly(result.expr);
  // The ring does not know that ((-1)^m)^2 is 1, nor how the limits of opaque sums move. The
  // self-check does.
  const Element difference = again.element - input.element;
  const auto has_unknown_relations = [&](Variable v) {
    const auto& meaning = workspace.constants().meaning(v);
    if (is_generic(v)) return meaning.definition.kind() != Expr::Kind::entry;
    if (is_range(meaning.definition)) return true;
    return is_opaque(v) && meaning.power &&
           (meaning.power->base == -1 || meaning.power->base.num().has_algebraic());
  };
  const auto is_opaque_term = [&](const auto& term) {
    const auto in_summand = [&](SumId t) {
      return std::ranges::any_of(workspace.ring().sum(t).summand, [&](const auto& own) {
        return own.second.has(has_unknown_relations);
      });
    };
    return term.second.has(has_unknown_relations) ||
           std::ranges::any_of(sums_in({term}), in_summand);
  };
  if (!difference.empty() && std::ranges::none_of(difference, is_opaque_term)) {
    fail(ErrorCode::internal,
         "a self-check failed: " + quote(result.expr) + " does not read back as the ring element");
  }
  result.from = std::max(result.from, again.from);
  for (const long pole : again.poles) {
    if (!input.poles.contains(pole)) result.from = std::max(result.from, pole + 1);
  }
  return result;
}

Expr from_fixed_start(const Expr& range) {
  const auto& a = range.args();
  if (a[2].node().free.empty()) return range;
  std::set<std::string> taken = names_in(range);
  const Expr index = symbol(fresh_name("j", taken));
  return tidy(with_args(range, {term_at(range, a[2] + index), index, 0, a[3] - a[2]}), "");
}

Expr tidy(const Expr& e, const std::string& var) {
  Constants constants(e.node().free);
  const std::function<Expr(const Expr&)> reindex = [&](const Expr& part) {
    if (!is_range(part)) return map_args(part, reindex);
    const auto& a = part.args();
    const auto high = linear_form(a[3], var);
    if (!high || high->slope != 1 || is_number(high->offset)) return part;
    const Expr index = symbol(fresh_name("j", names_in(part)));
    const Expr moved = with_args(
        part, {term_at(part, index + high->offset), index, a[2] - high->offset, symbol(var)});
    return shortest({tidy_arguments(constants, moved), part});
  };
  const Expr result = tidy_arguments(constants, e);
  if (var.empty()) return result;
  return rename_indices(reindex(result), var);
}

}  // namespace pisigma
