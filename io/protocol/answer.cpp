// From the keys of a request to the options of the C++ functions, whose defaults are the only ones.

#include "io/protocol/answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/read/conditions.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

/// The assumptions come first, as they bear on how the expressions are read.
template <class Options>
Options options_of(Request& request) {
  Options options;
  options.control = request.control();
  if constexpr (requires { options.basis; }) options.basis = request.choice("basis", options.basis);
  options.assume = request.expressions("assume", Purpose::facts);
  for (const auto& fact : options.assume) request.know(fact);
  return options;
}

/// Adds what the texts said, once all of them have been read.
template <class Options>
Options completed(Options options, const Request& request) {
  std::ranges::copy(request.remarks().assume, std::back_inserter(options.assume));
  if constexpr (requires { options.var; })
    options.var = request.var().empty() ? request.remarks().var : request.var();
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
  options.max_terms = request.count("max_terms", 0);
  options.conjecture = request.flag("conjecture");
  options.explain = request.flag("explain");
  const Expr expr = request.expression("expr");
  return reduce(expr, completed(options, request));
}

Answer answer_discover(Request& request) {
  auto options = options_of<DiscoverOptions>(request);
  options.explain = request.flag("explain");
  const Expr expr = request.expression("expr");
  const auto choices = request.substitutions("substitute");
  options = completed(options, request);
  if (request["substitute"].is(Json::Kind::array)) return discover_each(expr, choices, options);
  return discover(expr, choices[0], options);
}

Answer answer_telescope(Request& request) {
  auto options = options_of<TelescopeOptions>(request);
  options.solver = request.choice("solver", options.solver);
  const auto terms = request.expressions("terms");
  return telescope(terms, completed(options, request));
}

Answer answer_decompose(Request& request) {
  auto options = options_of<DecomposeOptions>(request);
  options.polygamma = request.flag("polygamma");
  const Expr expr = request.expression("expr");
  return decompose(expr, completed(options, request));
}

Answer answer_extension(Request& request) {
  const auto options = options_of<Options>(request);
  const auto base = request.expressions("base");
  const Expr candidate = request.expression("candidate");
  return extension(base, candidate, completed(options, request));
}

Answer answer_tower(Request& request) {
  const auto options = options_of<Options>(request);
  const auto exprs = request.expressions("exprs");
  return tower(exprs, completed(options, request));
}

Answer answer_verify(Request& request) {
  const auto options = options_of<Options>(request);
  const Expr equation = request.expression("equation", Purpose::equation);
  return verify(equation, completed(options, request));
}

Answer answer_recurrence(Request& request) {
  auto options = options_of<RecurrenceOptions>(request);
  options.certificate = request.flag("certificate", options.certificate);
  options.max_order = request.count("max_order", options.max_order);
  const Expr expr = request.expression("expr");
  return recurrence(expr, completed(options, request));
}

Answer answer_solve(Request& request) {
  auto options = options_of<SolveOptions>(request);
  Reading problem{request.expression("equation", Purpose::recurrence)};
  problem.initial = request.expressions("initial", Purpose::facts);
  problem.assume = request.remarks().assume;
  std::ranges::copy(request.remarks().initial, std::back_inserter(problem.initial));
  options.initial = initial_values_in_range(problem);
  if (options.initial.size() < problem.initial.size())
    request.warn("an initial value lies before the range of the recurrence, and was not used");
  options.unknown = request.remarks().unknown;
  return solve(problem.expr, completed(options, request));
}

Answer answer_guess(Request& request) {
  auto options = options_of<GuessOptions>(request);
  options.start = request.count("start", 0, -1'000'000);
  if (request["max_order"].is(Json::Kind::number))
    options.max_order = request.count("max_order", 0);
  options.solve = request.flag("solve", options.solve);
  const auto [values, start] = request.sequence("values");
  if (start && *start != options.start && request["start"].is(Json::Kind::number)) {
    fail(ErrorCode::request,
         fmt::format("start is {}, but the first value has the index {}", options.start, *start));
  }
  options.start = start.value_or(options.start);
  return guess(values, completed(options, request));
}

Answer answer_evaluate(Request& request) {
  auto options = options_of<EvaluateOptions>(request);
  options.digits = request.count("digits", options.digits, 1);
  options.at = request.values("at");
  // n = n - 7 is a substitution, but no fact.
  for (const auto& [name, x] : options.at) {
    if (substitute(x, options.at) == x) request.know(equation(symbol(name), x));
  }
  const Expr expr = request.expression("expr");
  options = completed(options, request);
  for (const auto& [name, x] : options.at) request.forget(name);
  return evaluate(expr, options);
}

Answer answer_asymptotic(Request& request) {
  auto options = options_of<AsymptoticOptions>(request);
  options.order = request.count("order", options.order);
  const Expr expr = request.expression("expr");
  return asymptotic(expr, completed(options, request));
}

/// Nobody typed `for n >= 2` as an assumption, so the answer shows it.
void start_where_stated(Validity& result, const Request& request) {
  result.valid_from =
      std::max(result.valid_from, least_value(request.remarks().assume, result.var).value_or(0));
}

void start_where_stated(std::vector<DiscoverResult>& results, const Request& request) {
  for (auto& result : results) start_where_stated(result, request);
}

}  // namespace

Answer answer(Request& request) {
  static const std::map<std::string_view, Answer (*)(Request&)> functions{
      {"reduce", answer_reduce},         {"discover", answer_discover},
      {"telescope", answer_telescope},   {"decompose", answer_decompose},
      {"extension", answer_extension},   {"tower", answer_tower},
      {"verify", answer_verify},         {"recurrence", answer_recurrence},
      {"solve", answer_solve},           {"evaluate", answer_evaluate},
      {"asymptotic", answer_asymptotic}, {"guess", answer_guess}};
  const auto function = functions.at(request.operation().name);
  Answer found = [&] {
    try {
      return function(request);
    } catch (const ReadAgain&) {
      return function(request);
    }
  }();
  std::visit([&](auto& result) { start_where_stated(result, request); }, found);
  return found;
}

}  // namespace pisigma::io
