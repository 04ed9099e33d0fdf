// From the innermost sum outwards, until every sum is indefinite in the index around it.

#include <algorithm>

#include "reduce/definite/definite_sum.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/symbolic_limits.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/claim.hpp"
#include "reduce/validity/self_check.hpp"

namespace pisigma {
namespace {

/// The number of terms, if it is the same for all values of the names.
std::optional<long> fixed_length(const Expr& range) {
  const auto length = linear_form(range.args()[3] - range.args()[2] + 1, "_");
  if (!length || !is_number(length->offset) || !value(length->offset).is_integer())
    return std::nullopt;
  return small_integer(value(length->offset));
}

/// The same sum with var only in its limits and in a factor before it, if moving or reflecting the
/// index gives that: the sum of 1/(n + k) is one of 1/k.
std::optional<Expr> separated(const Expr& range, const std::string& var) {
  const auto& a = range.args();
  const Expr index = symbol(fresh_name("j", names_in(range)));
  std::vector<Expr> outside;
  std::vector<Expr> inside;
  for (const auto& factor : factors_of(a[0])) {
    (depends_on(factor, a[1].name()) || !is_call(range, "sum") ? inside : outside)
        .push_back(factor);
  }
  for (const long multiple : {0, 1, -1, 2, -2}) {
    for (const long sign : {1, -1}) {
      const Expr offset = multiple * symbol(var);
      const Expr term = tidy(substitute(multiply(inside), a[1].name(), sign * index + offset), "");
      if (depends_on(term, var)) continue;
      const Expr low = sign > 0 ? a[2] - offset : offset - a[3];
      const Expr high = sign > 0 ? a[3] - offset : offset - a[2];
      return multiply(outside) * tidy(with_args(range, {term, index, low, high}), "");
    }
  }
  return std::nullopt;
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

/// The outermost ranges of e, whose inner sums are closed already.
Simplified close_outermost(const Expr& e, const std::string& var, const Plan& plan) {
  if (!is_range(e))
    return close_each(e, [&](const Expr& arg) { return close_outermost(arg, var, plan); });
  const auto length = linear_form(e.args()[3] - e.args()[2], var);
  if (!length) return {e};  // The converter says what is wrong with it.
  const bool is_symbolic = !is_number(length->offset);
  if (!is_definite(e, var)) {
    constexpr long many_terms = 2000;
    if (!depends_on(e, var) && fixed_length(e) > many_terms) {
      const auto closed = by_telescoping(e, var, plan);
      return closed && !any_node(closed->expr, is_range) ? *closed : Simplified{e};
    }
    const bool is_anchored = plan.anchors_symbolic_ranges && depends_on(e, var);
    return is_symbolic && !is_anchored ? close_symbolic_range(e, var, plan) : Simplified{e};
  }
  if (const auto moved = separated(e, var)) {
    if (plan.is_users_text)
      require_defined(e, var, 0);  // Names the pole by the index as it was given.
    return close_outermost(*moved, var, plan);
  }
  return is_symbolic ? close_symbolic_range(e, var, plan) : close_definite(e, var, plan);
}

/// Whether the steps by which the inner sums were closed are defined all through the range.
bool is_defined_throughout(const std::vector<Expr>& witnesses, const std::string& var) {
  try {
    for (const auto& witness : witnesses) require_defined(witness, var, 0);
    return true;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::pole) throw;
    return false;
  }
}

}  // namespace

Simplified close_inside(const Expr& range, const std::string& var, const Plan& plan) {
  const auto& a = range.args();
  const std::string index = a[1].name();
  Plan inside = plan.inner();
  inside.anchors_symbolic_ranges = true;
  const Simplified body = close_sums(a[0], index, inside);
  if (body.expr == a[0]) return {range};
  const Bounds own = resolve_assumptions(body.assumptions, index);
  long from = std::max(own.from, body.safe_from());
  const auto low = is_number(a[2]) ? value(a[2]).to_long() : std::nullopt;
  if (from > always)
    from = lowest_valid_index({index, {{a[0], body.expr}}, from}, std::min(from, low.value_or(0)));
  const bool has_head = low && *low < from;
  const Expr closed = with_args(range, {body.expr, a[1], has_head ? from : a[2], a[3]});
  // var was a generic parameter for the inner sums.
  const auto continuous = continuous_from(range, var);
  Simplified result{closed, continuous.value_or(always), {}, over_range(own.open, closed)};
  for (const auto& witness : body.witnesses)
    result.witnesses.push_back(sum(witness, a[1], closed.args()[2], a[3]));
  if (has_head) {
    // The first terms stay as they are.
    const Expr head = with_args(range, {a[0], a[1], a[2], from - 1});
    result.expr = is_call(range, "sum") ? head + closed : head * closed;
    result.assumptions.push_back(a[3] - (from - 1));
  } else if (from > always) {
    result.assumptions.push_back(a[2] - from);
  }
  const bool holds = continuous && !resolve_assumptions(result.assumptions, var).fails &&
                     is_defined_throughout(result.witnesses, var);
  return holds ? result : Simplified{range};
}

Simplified close_sums(const Expr& e, const std::string& var, const Plan& plan) {
  if (!is_range(e))
    return close_each(e, [&](const Expr& arg) { return close_sums(arg, var, plan); });

  if (const auto count = is_definite(e, var) ? fixed_length(e) : std::nullopt;
      count && *count <= few_terms) {
    return close_sums(written_out(e, *count), var, plan);
  }
  const Simplified inside = close_inside(e, var, plan);
  if (inside.expr == e) return close_outermost(e, var, plan);
  try {
    Simplified result = close_outermost(inside.expr, var, plan);
    // The ring would meet the same pole, but could no longer go back.
    if (result.expr == inside.expr &&
        linear_form(e.args()[3] - e.args()[2], var).value_or(LinearForm()).slope > 0) {
      require_defined(inside.expr, var, std::max(inside.from, 0L));
    }
    result.inherit(inside);
    return result;
  } catch (const Error& error) {
    // The closed form of an inner sum may have a pole in the range that the sum itself lacks.
    if (error.code() != ErrorCode::pole) throw;
    return close_outermost(e, var, plan);
  }
}

}  // namespace pisigma
