#include <algorithm>

#include "reduce/constants/evaluator.hpp"
#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/relations.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {
namespace {

using Names = std::set<std::string>;

/// Changes each symbolic power, and each named constant that shapes a sequence and is no mere
/// factor. In a definite sum a factor shapes the recurrence.
Expr map_constants(const Expr& e, const Names& moving, bool shapes,
                   const std::function<Expr(const Expr&)>& f) {
  if (e.args().empty() || as_rootsum(e)) return e;
  const auto power = as_power(e);
  const bool is_named =
      power ? !is_integer(power->exponent)
            : function_of(e) != nullptr &&
                  (function_of(e)->definition != nullptr || function_of(e)->ball != nullptr) &&
                  (!is_any_sum(e) || function_of(e)->is_analytic);
  if (is_named && std::ranges::none_of(e.node().free, [&](const std::string& name) {
        return moving.contains(name);
      }))
    return shapes || (power && !is_number(power->exponent)) ? f(e) : e;
  if (const auto range = as_range(e)) {
    const bool is_open =
        std::ranges::any_of(moving, [&](const std::string& name) { return is_definite(e, name); });
    Names inner = moving;
    inner.insert(range->name());
    const Expr term = map_constants(range->term, inner, shapes || range->is_product || is_open, f);
    return term == range->term ? e : range->of(term).expr();
  }
  const bool is_polynomial = power ? is_integer(power->exponent) && !is_negative(power->exponent)
                                   : e.kind() != Expr::Kind::call;
  return map_args(
      e, [&](const Expr& arg) { return map_constants(arg, moving, shapes || !is_polynomial, f); });
}

std::vector<Variable> opaque_in(const std::map<Expr, Fraction>& values) {
  std::set<Variable, ByRank> all;
  for (const auto& [e, x] : values)
    std::ranges::copy_if(x.variables(), std::inserter(all, all.end()), is_opaque);
  return {all.begin(), all.end()};
}

}  // namespace

Expr with_related_constants(const Expr& e, const std::string& var, Names integers) {
  Constants constants;
  Evaluator evaluate(constants);
  std::map<Expr, Fraction> values;
  static_cast<void>(map_constants(e, {var}, false, [&](const Expr& part) {
    if (const auto x = evaluate.value_if_any(part)) values.emplace(part, *x);
    return part;
  }));
  const std::vector<Variable> before = opaque_in(values);
  if (before.size() < 2) return e;
  constants.integers = std::move(integers);
  constants.integers.merge(integer_names(e));
  if (are_independent(constants, before)) return e;
  std::map<Expr, Fraction> related = values;
  for (Relations found; !(found = relations_among(constants, opaque_in(related))).empty();) {
    constants.impose(found);
    for (auto& [part, x] : related) x = constants.modulo_torsion(substitute(x, found));
  }
  if (opaque_in(related).size() >= before.size()) return e;
  return map_constants(e, {var}, false, [&](const Expr& part) {
    return values.contains(part) && related.at(part) != values.at(part)
               ? write(constants, related.at(part))
               : part;
  });
}

}  // namespace pisigma
