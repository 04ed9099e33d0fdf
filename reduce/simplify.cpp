#include "reduce/simplify.hpp"

#include <algorithm>

#include "reduce/constraints.hpp"
#include "reduce/definite/definite_sum.hpp"
#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/explain.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/from_ring/familiar_functions.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/claim.hpp"

namespace pisigma {
namespace {

/// The upper limit less the lower, of a range or a harmonic number.
std::optional<Expr> extent(const Expr& e) {
  if (is_range(e)) return e.args()[3] - e.args()[2];
  if (is_call(e, "harmonic")) return e.args()[0];
  if (is_call(e, "harmonic_sum")) return e.args().back();
  return std::nullopt;
}

/// The parameters P, if every outermost sum that moves with var has var + P + a number of terms.
std::optional<Expr> common_offset(const Expr& e, const std::string& var) {
  std::set<Expr> offsets;
  const std::function<void(const Expr&)> collect = [&](const Expr& part) {
    if (!depends_on(part, var)) return;
    const auto own = extent(part);
    if (!own) return void(std::ranges::for_each(part.args(), collect));
    const auto form = linear_form(*own, var);
    std::vector<Expr> terms = form && form->slope == 1 && !is_definite(part, var)
                                  ? terms_of(form->offset)
                                  : std::vector<Expr>();
    std::erase_if(terms, is_number);
    offsets.insert(add(terms));
  };
  collect(e);
  if (offsets.size() != 1 || is_number(*offsets.begin())) return std::nullopt;
  return *offsets.begin();
}

/// A sum from m to n is a sum from 0 to t = n - m, where m is a parameter like any other.
Simplified in_length(const Expr& e, const std::string& var, const Expr& offset, const Plan& plan) {
  const std::function<Expr(const Expr&)> restart = [&](const Expr& part) {
    return is_range(part) ? from_fixed_start(part) : map_args(part, restart);
  };
  const Expr moved = tidy(restart(substitute(e, var, symbol(var) - offset)), "");
  Plan own = plan;
  own.steps = nullptr;
  const Simplified found = simplify(moved, var, own);
  const auto back = [&](const Expr& part) {
    return tidy(substitute(part, var, symbol(var) + offset), var);
  };
  Simplified result{back(found.expr)};
  std::ranges::transform(found.assumptions, std::back_inserter(result.assumptions), back);
  if (found.from > always) {
    const long from = lowest_valid_index(
        {var, {{moved, found.expr}}, found.from, {}, found.constraints}, std::min(found.from, -1L));
    result.assumptions.push_back(back(symbol(var) - from));
  }
  result.constants = found.constants;
  if (!found.constraints.empty()) {
    own.constraints.clear();  // Their indices would count from the lower limit.
    return in_length(e, var, offset, own);
  }
  return result;
}

Simplified in_one_ring(const Expr& e, const std::string& var, const Plan& plan) {
  RingSettings settings{var, plan.adjoining, {}, plan.weights};
  settings.reduction.reach = plan.reach;
  settings.reduction.letters = plan.letters;
  settings.anchors_symbolic_ranges = plan.anchors_symbolic_ranges;
  return in_ring({e}, settings, [&](Workspace& workspace) {
    report_progress("reduction");
    ConstraintExtractor extractor(workspace.convert, plan.constraints, names_in(e));
    const Converted value = workspace.convert(e);
    workspace.convert.outermost = nullptr;
    if (extractor.ran_out()) {
      Plan without = plan;
      without.constraints.clear();
      return in_one_ring(e, var, without);
    }
    report_progress("writing");
    choose_sums(workspace.writer, value.element, plan.style);
    Simplified result = write_and_confirm(workspace, value);
    result.constraints = extractor.constraints(workspace.writer);
    result.constants = extractor.constants();
    if (plan.steps != nullptr) explain_reduction(workspace, value.element, result, *plan.steps);
    return result;
  });
}

/// A range that does not move with var: a sequence in a name of its limits, or just very long.
Simplified close_constant_range(const Expr& range, const Plan& plan) {
  const Expr limits = range.args()[3] - range.args()[2];
  const auto length = linear_form(limits, "_");
  constexpr long many_terms = 2000;
  if (!length || (is_number(length->offset) && (value(length->offset) - many_terms).sign() < 0))
    return {range};
  Simplified result;
  if (is_number(length->offset)) {
    const std::string name = fresh_name("t", names_in(range));
    result = by_telescoping(range, name, plan).value_or(Simplified{range});
  } else {
    const auto& upper = range.args()[3].node().free;
    const std::string name = upper.empty() ? limits.node().free[0] : upper[0];
    result = simplify(range, name, plan.inner());
    const long from =
        std::max(result.safe_from(), resolve_assumptions(result.assumptions, name).from);
    result.assumptions = resolve_assumptions(result.assumptions, name).open;
    if (from > always) {
      result.assumptions.push_back(
          symbol(name) -
          lowest_valid_index({name, {{range, result.expr}}, from}, std::min(from, -1L)));
    }
  }
  const bool has_unnamed = any_node(result.expr, is_range);
  if (has_unnamed && nesting_depth(result.expr) >= nesting_depth(range)) return {range};
  return {result.expr, always, {}, result.assumptions};
}

Simplified close_range(const Expr& range, const std::string& var, const Plan& plan) {
  if (!depends_on(range, var)) return close_constant_range(range, plan);
  const auto length = linear_form(range.args()[3] - range.args()[2], var);
  if (!length) return {range};  // The converter says what is wrong with it.
  if (is_definite(range, var)) return close_definite(range, var, plan);
  if (is_number(length->offset) || plan.anchors_symbolic_ranges) return {range};
  if (common_offset(range, var)) return simplify(range, var, plan.inner());
  return by_telescoping(range, var, plan).value_or(Simplified{range});
}

Simplified close_each(const Expr& e, const std::function<Simplified(const Expr&)>& close) {
  Simplified result;
  result.expr = map_args(e, [&](const Expr& arg) {
    const Simplified part = close(arg);
    result.inherit(part);
    return part.expr;
  });
  return result;
}

}  // namespace

Plan Plan::inner() const {
  Plan plan;
  plan.max_order = max_order;
  plan.reach = reach;
  plan.is_users_text = false;
  return plan;
}

void Simplified::inherit(const Simplified& part) {
  from = std::max(from, part.from);
  poles.insert(part.poles.begin(), part.poles.end());
  assumptions.insert(assumptions.end(), part.assumptions.begin(), part.assumptions.end());
}

long Simplified::safe_from() const { return Converted{{}, from, poles}.safe_from(); }

Simplified close_inside(const Expr& range, const std::string& var, const Plan& plan) {
  const auto& a = range.args();
  Plan inside = plan.inner();
  inside.anchors_symbolic_ranges = true;
  const Simplified body = close_sums(a[0], a[1].name(), inside);
  if (body.expr == a[0]) return {range};
  const Bounds own = resolve_assumptions(body.assumptions, a[1].name());
  long from = std::max(own.from, body.safe_from());
  const auto low = is_number(a[2]) ? value(a[2]).to_long() : std::nullopt;
  from = from == always ? from
                        : lowest_valid_index({a[1].name(), {{a[0], body.expr}}, from},
                                             std::min(from, low.value_or(0)));
  Expr closed = with_args(range, {body.expr, a[1], a[2], a[3]});
  Simplified result{closed, always, {}, over_range(own.open, closed)};
  if (low && *low < from) {
    // The first terms stay as they are.
    const Expr head = with_args(range, {a[0], a[1], a[2], from - 1});
    closed = with_args(range, {body.expr, a[1], from, a[3]});
    result.expr = is_call(range, "sum") ? head + closed : head * closed;
    result.assumptions.push_back(a[3] - (from - 1));
  } else if (from > always) {
    result.assumptions.push_back(a[2] - from);
  }
  return resolve_assumptions(result.assumptions, var).fails ? Simplified{range} : result;
}

Simplified close_sums(const Expr& e, const std::string& var, const Plan& plan) {
  if (!is_range(e))
    return close_each(e, [&](const Expr& arg) { return close_sums(arg, var, plan); });
  const auto length = linear_form(e.args()[3] - e.args()[2] + 1, var);
  constexpr long few_terms = 24;
  if (length && length->slope == 0 && is_number(length->offset) && is_definite(e, var) &&
      value(length->offset).is_integer() && (value(length->offset) - few_terms).sign() <= 0) {
    std::vector<Expr> terms;
    for (long i = 0; i < small_integer(value(length->offset)); ++i)
      terms.push_back(term_at(e, e.args()[2] + i));
    return close_sums(is_call(e, "sum") ? add(terms) : multiply(terms), var, plan);
  }
  const Simplified inside = close_inside(e, var, plan);
  if (inside.expr == e) return close_range(e, var, plan);
  try {
    const auto close = [&](const Expr& part) {
      return is_range(part) ? close_range(part, var, plan) : Simplified{part};
    };
    Simplified result = is_range(inside.expr) ? close(inside.expr) : close_each(inside.expr, close);
    result.inherit(inside);
    return result;
  } catch (const Error& error) {
    // The closed form of an inner sum may have a pole in the range that the sum itself lacks.
    if (error.code() != ErrorCode::pole) throw;
    return close_range(e, var, plan);
  }
}

Simplified simplify(const Expr& e, const std::string& var, const Plan& plan) {
  if (const auto offset = plan.anchors_symbolic_ranges || !plan.closes_sums
                              ? std::nullopt
                              : common_offset(e, var)) {
    Plan shifted = plan;
    shifted.anchors_symbolic_ranges = true;
    return in_length(e, var, *offset, shifted);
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
  // The ring does not know that ((-1)^m)^2 is 1, nor how opaque sums shift. The self-check does.
  const Element difference = again.element - input.element;
  const auto has_unknown_relations = [&](Variable v) {
    const auto& meaning = workspace.constants().meaning(v);
    if (is_generic(v)) return meaning.definition.kind() != Expr::Kind::entry;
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
  return var.empty() ? result : rename_indices(reindex(result), var);
}

}  // namespace pisigma
