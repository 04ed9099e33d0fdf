#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/operations/input.hpp"

namespace pisigma {

EvaluateResult evaluate(const Expr& expr, const EvaluateOptions& options) {
  const Budget budget(options.control);
  std::map<std::string, Expr> values;
  for (const auto& [name, x] : options.at) {
    if (name == "I") fail(ErrorCode::request, "I is the imaginary unit, and takes no value");
    values.emplace(symbol(name).name(), prepare(x));
  }
  const Expr input = prepare(expr);
  Constants constants(substitute(input, values).node().free);
  Evaluator plain(constants);
  plain.largest_harmonic = limits().terms;
  Bindings at;
  for (const auto& [name, x] : values) at.emplace(name, plain(x));
  EvaluateResult result;
  result.result = rename_indices(write(constants, plain(input, at)), "");
  for (const auto& length : plain.assumptions())
    result.conditions.push_back(relation(write(constants, length), ">=", 0));
  return result;
}

}  // namespace pisigma
