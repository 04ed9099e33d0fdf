#include "reduce/present/tidy.hpp"

#include "reduce/constants/evaluator.hpp"
#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/expression/shape.hpp"

namespace pisigma {
namespace {

Expr collected(Constants& constants, const Expr& e) {
  Expr result = map_args(e, [&](const Expr& arg) { return collected(constants, arg); });
  const bool adds = result.kind() == Expr::Kind::add;
  if (!adds && result.kind() != Expr::Kind::multiply) return result;
  const auto join = [&](const std::vector<Expr>& parts) {
    return adds ? add(parts) : multiply(parts);
  };
  std::vector<Expr> plain;
  std::vector<Expr> others;
  for (const auto& part : result.args())
    (is_rational_expression(part) ? plain : others).push_back(part);
  const auto together =
      plain.size() > 1 ? Evaluator(constants).try_value(join(plain)) : std::nullopt;
  if (!together) return result;
  others.insert(
      adds && !is_rational_expression(result.args().front()) ? others.end() : others.begin(),
      write(constants, *together));
  return shortest({join(others), result});
}

Expr up_to_var(Constants& constants, const Expr& e, const std::string& var) {
  const auto range = as_range(e);
  if (!range) return map_args(e, [&](const Expr& arg) { return up_to_var(constants, arg, var); });
  const auto high = linear_form(range->high, var);
  if (!high || high->slope != 1 || is_number(high->offset)) return e;
  const Expr index = symbol(fresh_name("j", names_in(e)));
  const Range moved{range->at(index + high->offset), index, range->low - high->offset, symbol(var),
                    range->is_product};
  return shortest({tidy_arguments(constants, moved.expr()), e});
}

}  // namespace

Range from_fixed_start(const Range& range) {
  if (range.low.node().free.empty()) return range;
  const Expr index = symbol(fresh_name("j", names_in(range.expr())));
  const Range moved{range.at(range.low + index), index, 0, range.high - range.low,
                    range.is_product};
  return *as_range(tidy_arguments(moved.expr()));
}

Expr tidy(const Expr& e, const std::string& var) {
  Constants constants(e.node().free);
  return rename_indices(up_to_var(constants, tidy_arguments(constants, e), var), var);
}

Expr collected(const Expr& e) {
  Constants constants(e.node().free);
  return collected(constants, e);
}

}  // namespace pisigma
