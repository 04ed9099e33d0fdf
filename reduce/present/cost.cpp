#include "reduce/present/cost.hpp"

#include <algorithm>
#include <limits>

#include "reduce/constants/normal_form.hpp"
#include "reduce/expression/length.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {
namespace {

void add_ranges(const Expr& e, const std::string& var, std::set<Expr>& seen, Cost& cost) {
  const auto range = as_range(e);
  const bool is_open = is_definite(e, var);
  const bool is_fixed = range && !depends_on(e, var) && !range->length().node().free.empty();
  if (!range) {
    for (const auto& arg : e.args()) add_ranges(arg, var, seen, cost);
  }
  if (!is_open && !is_fixed) return;
  const Expr own = canonical(e, var);
  if (!seen.insert(own).second) return;
  (is_open ? cost.open_length : cost.fixed_length) += reading_cost(as_range(own)->term);
  if (is_open) cost.open_depth = std::max(cost.open_depth, nesting_depth(e));
}

}  // namespace

Cost cost_of(const Expr& form, const std::vector<Expr>& bounds, const Expr& input,
             const std::string& var) {
  Cost cost;
  std::set<Expr> seen;
  add_ranges(form, var, seen, cost);
  cost.depth = std::min(nesting_depth(form), nesting_depth(input));
  const bool has_ranges = any_node(form, is_range);
  cost.has_ranges = has_ranges && any_node(input, is_range);
  cost.is_cut_short = !has_ranges && std::ranges::any_of(bounds, [&](const Expr& bound) {
    return linear_form(bound, var).value_or(LinearForm()).slope < 0;
  });
  cost.is_burdened = !bounds.empty();
  cost.length = reading_cost(form);
  for (const auto& bound : bounds) cost.length += reading_cost(bound);
  // A normal form of sums shows their relations, which is worth bounds and this much more to read.
  constexpr std::size_t leeway = 3;
  cost.is_unwieldy = cost.is_burdened && has_ranges && cost.depth == nesting_depth(input) &&
                     cost.length > leeway * reading_cost(input);
  return cost;
}

Cost cost_of_input(const Expr& input, const std::string& var) {
  Cost cost = cost_of(input, {}, input, var);
  cost.is_burdened = true;
  if (cost.depth > 0) cost.length = std::numeric_limits<std::size_t>::max();
  return cost;
}

}  // namespace pisigma
