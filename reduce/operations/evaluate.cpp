#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/operations/assumed.hpp"
#include "reduce/operations/input.hpp"

namespace pisigma {

EvaluateResult evaluate(const Expr& expr, const EvaluateOptions& options) {
  const Budget budget(options.control);
  std::map<std::string, Expr> values;
  for (const auto& [name, x] : options.at) {
    if (name == "I") fail(ErrorCode::request, "I is the imaginary unit, and takes no value");
    values.emplace(symbol(name).name(), prepare(x));
  }
  Assumptions assume;
  for (const auto& fact : options.assume) assume.push_back(substitute(fact, values));
  const Assumed assumed(assume, {}, "");
  const Expr input = assumed(prepare(expr));
  for (auto& [name, x] : values) x = assumed(x);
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

}  // namespace pisigma
