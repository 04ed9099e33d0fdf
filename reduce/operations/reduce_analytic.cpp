// The infinite parts are closed first. What is left is finite, and is reduced as any other input.

#include "reduce/domain/conditions.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/infinite/conjecture.hpp"
#include "reduce/operations/analysis.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

Expr with_conjectures(Field& field, const Expr& e, bool& is_proved) {
  if (!has_infinity(e)) return e;
  const bool is_whole = is_infinite(e) || infinite_parts(e).size() > 1;
  if (const auto found = is_whole ? conjectured_value(field, e) : std::nullopt) {
    is_proved = false;
    return *found;
  }
  return is_infinite(e) ? e : map_args(e, [&](const Expr& arg) {
    return with_conjectures(field, arg, is_proved);
  });
}

}  // namespace

ReduceResult reduce_analytic(const Expr& expr, const ReduceOptions& options) {
  Analysis request({expr}, options.assume, options.var);
  request.close.max_order = options.max_order;
  const std::string& var = request.var();
  Form form = request.closed(request.input(), options.conjecture);
  bool is_proved = true;
  if (options.conjecture)
    form.expr =
        request.with_normal_constants(with_conjectures(request.field, form.expr, is_proved));

  ReduceResult result;
  result.result = form.expr;
  if (!has_infinity(form.expr) && (depends_on(form.expr, var) || any_node(form.expr, is_range))) {
    ReduceOptions finite = options;
    finite.var = var;
    finite.assume = request.assume();
    const auto pass = [&](const Expr& e) { return reduce_finite(e, finite); };
    // The value of an infinite sum is an answer even if it lies outside the rings.
    result = has_infinity(expr)
                 ? unless_unsupported([&] { return pass(form.expr); }).value_or(result)
                 : pass(form.expr);
    // The ring may have brought in constants such as polygamma(0, 1).
    const auto is_special = [&](const Expr& part) {
      return is_call(part, fn::polygamma) && part.node().free.empty();
    };
    if (any_node(result.result, is_special) && result.constraints.empty()) {
      form.domain.require_natural({symbol(var) - result.valid_from});
      for (const auto& condition : result.conditions) form.domain.require(condition);
      result = pass(request.with_normal_constants(result.result));
    }
  } else if (has_parameters(form.expr) &&
             canonical(form.expr, var) != canonical(request.input(), var)) {
    const auto more =
        where_defined(form.expr, request.input(), form.domain & request.given() & Domain{0}, var);
    if (more) form.domain &= *more;
    if (more && more->from > 0) form.domain.require_natural({symbol(var) - more->from});
  }
  request.add_conditions(form.domain, result);
  for (const auto& open : infinite_parts(result.result))
    result.unclosed.push_back({rename_indices(worded(open), var), request.close.reason_for(open)});
  for (auto& open : result.unclosed) {
    if (options.conjecture && open.sum.node().free.empty())
      open.reason = "it converges, but neither a proof nor an integer relation gave its value";
  }
  // In a basis the text must not depend on whether the input had s_sum or spelt it out.
  const auto is_analysis = [](const Expr& part) {
    return is_limit(part) ||
           (field_of(part, &Function::vocabulary) == Vocabulary::analysis && !is_any_sum(part));
  };
  if (has_infinity(result.result)) result.result = rename_indices(result.result, var);
  if (options.basis == Basis::automatic || any_node(result.result, is_analysis))
    result.result = worded(result.result);
  result.proved = is_proved;
  if (options.explain && has_infinity(expr)) {
    result.steps.insert(
        result.steps.begin(),
        {"The expansion at infinity shows convergence, and its constant term is the value, which "
         "was checked numerically.",
         {equation(worded(request.input()), worded(form.expr))}});
  }
  return result;
}

}  // namespace pisigma
