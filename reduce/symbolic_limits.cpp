#include "reduce/symbolic_limits.hpp"

#include <algorithm>

#include "reduce/definite/definite_sum.hpp"
#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/expression/quotient.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/claim.hpp"
#include "reduce/validity/self_check.hpp"

namespace pisigma {
namespace {

/// The upper limit less the lower, of a range or a harmonic number.
std::optional<Expr> extent(const Expr& e) {
  if (is_range(e)) return e.args()[3] - e.args()[2];
  if (is_call(e, "harmonic")) return e.args()[0];
  if (is_call(e, "harmonic_sum")) return e.args().back();
  return std::nullopt;
}

/// Turns where `found` holds into an assumption, for a context with another variable.
void bound_variable(Simplified& found, const Expr& input, const std::string& name) {
  const Bounds bounds = resolve_assumptions(found.assumptions, name);
  const long from = std::max(found.safe_from(), bounds.from);
  found.assumptions = bounds.open;
  if (from > always) {
    found.assumptions.push_back(
        symbol(name) -
        lowest_valid_index({name, {{input, found.expr}}, from}, std::min(from, -1L)));
  }
  found.from = always;
  found.poles.clear();
}

/// After a substitution, rational terms and factors may merge. This is for finished answers only:
/// on the way to one, a factor that cancels would take its pole with it.
Expr collected(Constants& constants, const Expr& e) {
  Expr result = map_args(e, [&](const Expr& arg) { return collected(constants, arg); });
  const bool is_sum = result.kind() == Expr::Kind::add;
  if (!is_sum && result.kind() != Expr::Kind::multiply) return result;
  const auto join = [&](const std::vector<Expr>& parts) {
    return is_sum ? add(parts) : multiply(parts);
  };
  std::vector<Expr> plain;
  std::vector<Expr> others;
  for (const auto& part : result.args())
    (is_rational_expression(part) ? plain : others).push_back(part);
  const auto together =
      plain.size() > 1 ? Evaluator(constants).try_value(join(plain)) : std::nullopt;
  if (!together) return result;
  others.insert(is_sum && !is_rational_expression(result.args()[0]) ? others.end() : others.begin(),
                write(constants, *together));
  return shortest({join(others), result});
}

/// Where the divisors of e that have var alone are past their last zero.
long past_plain_poles(const Expr& e, const std::string& var) {
  if (e.node().free == std::vector{var} &&
      (is_reciprocal(e) || is_call(e, "gamma") || is_call(e, "factorial"))) {
    return simplify(e, var, Plan().inner()).safe_from();
  }
  long from = always;
  for (const auto& arg : e.args()) from = std::max(from, past_plain_poles(arg, var));
  return from;
}

}  // namespace

std::optional<Expr> common_offset(const Expr& e, const std::string& var) {
  std::set<Expr> offsets;
  const std::function<void(const Expr&)> collect = [&](const Expr& part) {
    if (!depends_on(part, var)) return;
    const auto own = extent(part);
    if (!own) return void(std::ranges::for_each(part.args(), collect));
    const auto form = linear_form(*own, var);
    std::vector<Expr> terms =
        form && form->slope == 1 ? terms_of(form->offset) : std::vector<Expr>();
    std::erase_if(terms, is_number);
    offsets.insert(add(terms));
  };
  collect(e);
  if (offsets.size() != 1 || is_number(*offsets.begin())) return std::nullopt;
  return *offsets.begin();
}

Simplified in_length(const Expr& e, const std::string& var, const Expr& offset, Plan plan) {
  const std::function<Expr(const Expr&)> restart = [&](const Expr& part) {
    return is_range(part) ? from_fixed_start(part) : map_args(part, restart);
  };
  const Expr moved = tidy(restart(substitute(e, var, symbol(var) - offset)), "");
  plan.anchors_symbolic_ranges = true;
  plan.steps = nullptr;
  plan.on_recurrence = nullptr;
  plan.constraints.clear();  // Their indices would count from the lower limit.
  Simplified result;
  try {
    result = simplify(moved, var, plan);
  } catch (const Error& error) {
    // Outside the limits the offset is generic, which can make a pole that integers lack.
    if (error.code() != ErrorCode::pole || !has_definite(moved, var)) throw;
    require_defined(e, var, 0);
    return {e};
  }
  bound_variable(result, moved, var);
  // What was proved for generic parameters is wanted at integers.
  std::ranges::copy(continuity_at_integers(moved + result.expr, var, names_in(offset)),
                    std::back_inserter(result.assumptions));
  const auto back = [&](Expr& part) {
    part = tidy(substitute(part, var, symbol(var) + offset), var);
  };
  back(result.expr);
  Constants constants(result.expr.node().free);
  result.expr = collected(constants, result.expr);
  std::ranges::for_each(result.assumptions, back);
  std::ranges::for_each(result.witnesses, back);
  // The offset is an integer, so it cannot approach a pole that a later step cancels.
  result.witnesses.push_back(result.expr);
  // The offset hid these among the generic poles.
  result.from = past_plain_poles(result.expr, var);
  return result;
}

Simplified close_symbolic_range(const Expr& range, const std::string& var, const Plan& plan) {
  const Expr length = range.args()[3] - range.args()[2];
  std::vector<std::string> names = length.node().free;
  std::erase_if(names, [&](const std::string& name) {
    const auto form = linear_form(length, name);
    return !form || form->slope < 1 || (form->slope > 1 && !is_number(form->offset));
  });
  Simplified result;
  if (names.empty()) {
    result = by_telescoping(range, var, plan).value_or(Simplified{range});
  } else {
    const std::string name = std::ranges::count(names, var) > 0 ? var : names[0];
    result = simplify(range, name, plan.inner());
    bound_variable(result, range, name);
    // A pole may yet cancel, but a name in a limit cannot approach it continuously.
    if (depends_on(range, var)) result.witnesses.push_back(result.expr);
  }
  const bool is_no_gain =
      any_node(result.expr, is_range) && nesting_depth(result.expr) >= nesting_depth(range) &&
      (has_definite(result.expr, var) || !depends_on(range, var) || !is_call(range, "sum"));
  std::ranges::copy(continuity_at_integers(range + result.expr, "_", {var}),
                    std::back_inserter(result.assumptions));
  return is_no_gain || resolve_assumptions(result.assumptions, var).fails ? Simplified{range}
                                                                          : result;
}

}  // namespace pisigma
