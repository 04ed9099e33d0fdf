#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/infinite/decimal.hpp"
#include "reduce/operations/analysis.hpp"
#include "reduce/operations/exponents.hpp"
#include "reduce/operations/input.hpp"

namespace pisigma {

namespace {

EvaluateResult evaluate_analytic(const Expr& expr, const Assumptions& assume, long digits) {
  // No name is a var here, as no range of one is shown.
  Analysis request({expr}, assume, fresh_name("n", names_in(expr + add(assume))));
  // A double sum has digits only as a single one.
  request.close.prefers_masters = digits > 0 && any_node(expr, [](const Expr& e) {
                                    return is_sum(e) && has_infinity(as_range(e)->term);
                                  });
  const Form form = request.closed(request.input(), true);
  EvaluateResult result;
  const bool is_plain = !has_infinity(form.expr) && any_node(form.expr, is_range);
  const Expr x = is_plain ? request.field.present(request.field.value(form.expr)) : form.expr;
  result.result = worded(rename_indices(x, ""));
  Domain domain = form.domain;
  for (const auto& length : request.field.evaluate.assumptions())
    domain.require_natural({request.field.evaluate.written(length)});
  request.add_conditions(domain, result);

  result.var.clear();

  if (digits == 0) return result;
  const bool is_zero = x.node().free.empty() && !has_infinity(x) &&
                       vanishes(request.field.constants, request.field.value(x));
  result.decimal = decimal(is_zero ? 0 : x, digits);
  return result;
}

EvaluateResult evaluate_finite(const Expr& expr, const std::map<std::string, Expr>& given,
                               const Assumptions& assume) {
  const Assumed assumed(assume, {}, "");
  const Expr input = assumed(prepare(expr));
  std::map<std::string, Expr> values;
  for (const auto& [name, x] : given) values.emplace(name, assumed(x));
  Constants constants(substitute(input, values).node().free);
  Evaluator plain(constants);
  plain.tests_divisors = true;
  plain.largest_harmonic = limits().terms;
  Bindings at;
  for (const auto& [name, x] : values) at.emplace(name, plain(x));
  EvaluateResult result;
  const Fraction x = plain(input, at);
  result.result = vanishes(constants, x) ? 0 : rename_indices(write(constants, x), "");
  for (const auto& length : plain.assumptions()) {
    const Expr condition = is_natural(write(constants, length));
    if (!assumed.domain().implies(condition)) result.conditions.push_back(condition);
  }
  return result;
}

}  // namespace

EvaluateResult evaluate(const Expr& expr, const EvaluateOptions& options) {
  const Budget budget(options.control);
  if (options.digits < 0) fail(ErrorCode::request, "digits must not be negative");
  check_digits(0, options.digits);
  std::map<std::string, Expr> values;
  Args all{expr};
  for (const auto& [name, x] : options.at) {
    if (name == "I") fail(ErrorCode::request, "I is the imaginary unit, and takes no value");
    all.push_back(values.emplace(symbol(name).name(), prepare(x)).first->second);
  }
  Assumptions assume;
  for (const auto& fact : options.assume) assume.push_back(substitute(fact, values));
  if (options.digits == 0 && !uses_analysis(all) && !uses_analysis(assume))
    return evaluate_finite(expr, values, assume);
  return evaluate_analytic(substitute(expr, values), assume, options.digits);
}

}  // namespace pisigma
