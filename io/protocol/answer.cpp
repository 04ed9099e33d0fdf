// From the keys of a request to the options of the C++ functions, whose defaults are the only ones.

#include "io/protocol/answer.hpp"

#include <map>

namespace pisigma::io {
namespace {

template <class Options>
Options options_of(Request& request) {
  Options options;
  options.var = request.var();
  options.control = request.control();
  options.assume = request.expressions("assume");
  return options;
}

Answer answer_reduce(Request& request) {
  auto options = options_of<ReduceOptions>(request);
  options.constraints = request.names("constraints");
  options.strategy = request.choice("strategy", options.strategy);
  options.weights = request.integers("weights");
  options.split_sums = request.flag("split_sums", options.split_sums);
  options.polygamma = request.flag("polygamma");
  options.max_order = request.count("max_order", options.max_order);
  options.explain = request.flag("explain");
  return reduce(request.expression("expr"), options);
}

Answer answer_discover(Request& request) {
  auto options = options_of<DiscoverOptions>(request);
  options.explain = request.flag("explain");
  const Expr expr = request.expression("expr");
  const auto choices = request.substitutions("substitute");
  if (request["substitute"].is(Json::Kind::array)) return discover_each(expr, choices, options);
  return discover(expr, choices[0], options);
}

Answer answer_telescope(Request& request) {
  auto options = options_of<TelescopeOptions>(request);
  options.solver = request.choice("solver", options.solver);
  return telescope(request.expressions("terms"), options);
}

Answer answer_decompose(Request& request) {
  auto options = options_of<DecomposeOptions>(request);
  options.polygamma = request.flag("polygamma");
  return decompose(request.expression("expr"), options);
}

Answer answer_extension(Request& request) {
  const auto base = request.expressions("base");
  const Expr candidate = request.expression("candidate");
  return extension(base, candidate, options_of<Options>(request));
}

Answer answer_tower(Request& request) {
  const auto exprs = request.expressions("exprs");
  return tower(exprs, options_of<Options>(request));
}

Answer answer_verify(Request& request) {
  const Expr equation = request.expression("equation");
  return verify(equation, options_of<Options>(request));
}

Answer answer_recurrence(Request& request) {
  auto options = options_of<RecurrenceOptions>(request);
  options.certificate = request.flag("certificate", options.certificate);
  options.max_order = request.count("max_order", options.max_order);
  return recurrence(request.expression("expr"), options);
}

Answer answer_solve(Request& request) {
  auto options = options_of<SolveOptions>(request);
  const Expr equation = request.expression("equation");
  options.initial = request.expressions("initial");
  return solve(equation, options);
}

Answer answer_evaluate(Request& request) {
  const Expr expr = request.expression("expr");
  return evaluate(expr, {.at = request.values("at"),
                         .control = request.control(),
                         .assume = request.expressions("assume")});
}

}  // namespace

Answer answer(Request& request) {
  static const std::map<std::string_view, Answer (*)(Request&)> functions{
      {"reduce", answer_reduce},       {"discover", answer_discover},
      {"telescope", answer_telescope}, {"decompose", answer_decompose},
      {"extension", answer_extension}, {"tower", answer_tower},
      {"verify", answer_verify},       {"recurrence", answer_recurrence},
      {"solve", answer_solve},         {"evaluate", answer_evaluate}};
  return functions.at(request.operation().name)(request);
}

}  // namespace pisigma::io
