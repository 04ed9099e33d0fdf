// Random inputs, whose answers the oracle checks.

#include <algorithm>

#include "tests/hunt/checks.hpp"

namespace pisigma::testing {
namespace {

/// The options, and the flags of the tool that mean the same.
std::pair<ReduceOptions, std::string> draw_options(Trial& trial) {
  ReduceOptions options;
  std::string flags;
  if (trial.random.one_in(7)) {
    options.strategy = Strategy::plain;
    flags += " --strategy plain";
  } else if (trial.random.one_in(6)) {
    options.strategy = Strategy::degree;
    flags += " --strategy degree";
  }
  if (trial.random.one_in(7)) {
    options.split_sums = false;
    flags += " --no-split-sums";
  }
  if (trial.family == Family::generic && trial.random.one_in(4)) {
    options.weights = {{"X", 2}, {"Y", 1}};
    flags += " --weights X=2 --weights Y=1";
  } else if (trial.family == Family::generic && trial.random.one_in(5)) {
    options.constraints = {"U", "V"};
    flags += " --constraints U --constraints V";
  }
  if (trial.family == Family::rational && trial.random.one_in(7)) {
    options.polygamma = true;
    flags += " --polygamma";
  }
  // That leaves all but the simplest sums to their master sums.
  if (trial.family == Family::definite && trial.random.one_in(3)) {
    options.max_order = 1;
    flags += " --max-order 1";
  }
  return {options, flags};
}

void check_unclosed(Trial& trial, const ReduceResult& answer) {
  for (const auto& left : outermost_definite_sums(answer.result, answer.var)) {
    const auto explains = [&](const Unclosed& entry) {
      return to_string(entry.sum) == to_string(left) && !entry.reason.empty();
    };
    if (std::ranges::none_of(answer.unclosed, explains))
      trial.fail("sum left without a reason", to_string(left));
  }
}

void check_second_pass(Trial& trial, const Expr& first, const ReduceOptions& options) {
  const std::string text = to_string(first);
  try {
    const std::string again = to_string(reduce(parse(text), trial.with(options)).result);
    if (again != text) trial.fail("second pass differs", text + " becomes " + again);
  } catch (const Error& error) {
    if (error.code() == ErrorCode::timeout || error.code() == ErrorCode::limit) throw;
    // The first pass may leave a pole of the input in place, for the second to report.
    if (error.code() == ErrorCode::pole && has_lasting_pole(first, "n", trial.assumed)) return;
    trial.fail("second pass fails",
               text + " gives " + std::string(to_string(error.code())) + ": " + error.what());
  }
}

}  // namespace

void check_reduce(Trial& trial) {
  const Expr input = reread(parse(trial.random.input()));
  const auto [options, flags] = draw_options(trial);
  trial.maybe_assume(input, "n");
  trial.announce("reduce", "n", flags, {input}, input);
  const ReduceResult answer = reduce(input, trial.with(options));
  trial.check_promise(input, answer.result, answer, answer.constraints);
  check_unclosed(trial, answer);
  const Expr read = reread(answer.result);
  if (reread(read) != read) trial.fail("text is read back differently", to_string(answer.result));
  // An answer with constraints is no input: its text does not say what the new sequences obey.
  if (answer.constraints.empty()) check_second_pass(trial, answer.result, options);
}

void check_recurrence(Trial& trial) {
  const Expr input = reread(parse(trial.random.input()));
  trial.maybe_assume(input, "n");
  trial.announce("recurrence", "n", " --max-order 4", {input}, input);
  const RecurrenceResult found = recurrence(input, trial.with(RecurrenceOptions{.max_order = 4}));
  Expr combination;
  long steps = 0;
  for (const auto& c : found.coefficients)
    combination = combination + c * shifted(input, "n", steps++);
  trial.check_promise(combination, found.rhs, found);
}

/// A[k + 1] = ratio*A[k] + f unrolls to a sum of products.
void check_first_order(Trial& trial) {
  const Expr term = parse(trial.random.regular_term());
  const Expr f = reread(term + parse(trial.random.choose(
                                   {"0", "sum(j, j, m, k)", "0", "sum(1/(j + a), j, 0, k + r)"})));
  const Expr ratio =
      parse(trial.random.choose({"1", "-1", "2", "x", "k + 1", "k + a", "(k + a)/(k + b)"}));
  trial.maybe_assume(ratio * f);
  trial.announce("decompose", "k", "", {f}, f);
  const DecomposeResult parts = decompose(f, trial.with(DecomposeOptions()));
  trial.check_promise(f, difference(parts.summable, "k") + parts.remainder, parts);

  const Expr k = symbol("k");
  const Expr u = symbol("u");
  const Sequence a("A");
  const auto growth = [&](const Expr& from) { return product(ratio, k, from, k - 1); };
  const Expr unrolled = growth(1) + sum(substitute(f, {{"k", u}}) * growth(u + 1), u, 1, k - 1);
  const Expr step = reread(equation(a[k + 1], ratio * a[k] + f));
  trial.announce("solve", "k", " --initial 'A[1] = 1'", {step}, unrolled);
  const SolveResult found = solve(step, trial.with(SolveOptions{.initial = {equation(a[1], 1)}}));
  if (!found.solved || !found.result) return trial.fail("solution denied", found.reason);
  trial.check_promise(unrolled, *found.result, found);
}

}  // namespace pisigma::testing
