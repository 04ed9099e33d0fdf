// The hunt for wrong answers. PISIGMA_HUNT_SEED and PISIGMA_HUNT_CASES choose the slice; with
// PISIGMA_HUNT_VERBOSE it also lists the inputs that are refused, slow or not yet in a fixed form.

#include <doctest/doctest.h>

#include <array>
#include <cstdlib>
#include <iostream>
#include <map>

#include "reduce/expression/shape.hpp"
#include "reduce/validity/sample.hpp"
#include "tests/support/promise.hpp"
#include "tests/support/random_sums.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

unsigned setting(const char* name, unsigned otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : static_cast<unsigned>(std::stoul(text));
}

Control patience() {
  return {.deadline = std::chrono::steady_clock::now() +
                      std::chrono::seconds(setting("PISIGMA_HUNT_SECONDS", 2))};
}

/// A pole error is right only if the input is undefined at some large n, or a range that must be
/// crossed.
bool has_pole(const Expr& input) {
  Sample sample(input, "n", 1);
  for (long n = 4; n < 16; ++n) {
    if (!sample.try_value(input, n)) return true;
  }
  Constants constants;
  return !Evaluator(constants).try_value(input, {{"n", 9}});
}

ReduceOptions options_for(unsigned seed, Family family) {
  ReduceOptions options{.var = "n", .control = patience()};
  if (seed % 7 == 1) options.strategy = Strategy::plain;
  if (seed % 7 == 2) options.split_sums = false;
  if (seed % 7 == 3) options.strategy = Strategy::degree;
  if (seed % 7 >= 3 && seed % 7 < 5 && family == Family::generic)
    options.weights = {{"X", 2}, {"Y", 1}};
  if (seed % 7 == 5 && family == Family::generic) options.constraints = {"U", "V"};
  if (seed % 7 == 5 && family == Family::rational) options.polygamma = true;
  return options;
}

std::string check_reduce(const Expr& input, ReduceOptions options) {
  const ReduceResult answer = reduce(input, options);
  const Control control = patience();
  const Budget budget(control);
  CHECK(broken_promise(input, answer.result, answer, answer.constraints) == "");
  CHECK(parse(to_string(answer.result)) == parse(to_string(parse(to_string(answer.result)))));
  if (!answer.constraints.empty()) return "answered";
  options.control = patience();
  const Expr again = reduce(parse(to_string(answer.result)), options).result;
  if (to_string(again) == to_string(answer.result)) return "answered";
  if (setting("PISIGMA_HUNT_VERBOSE", 0) > 1)
    std::cout << "    " << answer.result << "\n    " << again << "\n";
  const bool is_simpler = nesting_depth(again) < nesting_depth(answer.result) ||
                          count_sums(again, "n") < count_sums(answer.result, "n");
  return is_simpler ? "answered, and simpler when reduced again"
                    : "answered, and reworded when reduced again";
}

/// The sum of a planted difference must come back with no other sums than were planted.
std::string check_planted(const Expr& g) {
  const Expr f = difference(g, "k");
  const TelescopeResult found = telescope({f, g}, {.var = "k", .control = patience()});
  REQUIRE_FALSE(found.solutions.empty());
  CHECK(found.solutions[0].coefficients == std::vector<Expr>{1, 0});
  CHECK(broken_promise(f, difference(found.solutions[0].certificate, "k"), found) == "");
  const Expr total = sum(f, symbol("k"), 1, symbol("n"));
  const ReduceResult answer = reduce(total, {.var = "n", .control = patience()});
  CHECK(nesting_depth(answer.result) <= nesting_depth(g));
  const Expr ends = substitute(g, "k", symbol("n") + 1) - substitute(g, "k", 1);
  CHECK(verify(equation(answer.result, ends), {"n", patience()}).equal);
  return "planted solution found";
}

std::string check_recurrence(const Expr& input) {
  const RecurrenceResult found =
      recurrence(input, {.var = "n", .max_order = 4, .control = patience()});
  const Control control = patience();
  const Budget budget(control);
  Expr combination;
  long shift = 0;
  for (const auto& c : found.coefficients)
    combination = combination + c * substitute(input, "n", symbol("n") + shift++);
  CHECK(broken_promise(combination, found.rhs, found) == "");
  return "recurrence found";
}

/// A[k + 1] = ratio*A[k] + f unrolls to a sum of products.
std::string check_solve_and_decompose(const Expr& f, const Expr& ratio) {
  const Expr k = symbol("k");
  const Expr i = symbol("u");
  const Sequence a("A");
  const DecomposeResult parts = decompose(f, {.var = "k", .control = patience()});
  const SolveResult found =
      solve(equation(a[k + 1], ratio * a[k] + f),
            {.var = "k", .initial = {equation(a[1], 1)}, .control = patience()});
  const Control control = patience();
  const Budget budget(control);
  CHECK(broken_promise(f, difference(parts.summable, "k") + parts.remainder, parts) == "");
  const auto growth = [&](const Expr& from) { return product(ratio, k, from, k - 1); };
  const Expr unrolled = growth(1) + sum(substitute(f, "k", i) * growth(i + 1), i, 1, k - 1);
  CHECK(found.solved);
  CHECK(broken_promise(unrolled, found.result.value_or(0), found) == "");
  return "solved";
}

}  // namespace

TEST_CASE("random inputs keep the promise") {
  const unsigned first = setting("PISIGMA_HUNT_SEED", 1);
  const unsigned count = setting("PISIGMA_HUNT_CASES", 450);
  const std::array ratios{"1", "-1", "2", "x", "k + 1", "k + a", "(k + a)/(k + b)"};
  const std::array extras{"0", "sum(j, j, m, k)", "0", "sum(1/(j + a), j, 0, k + r)"};
  std::map<std::string, unsigned> outcomes;
  for (unsigned seed = first; seed < first + count; ++seed) {
    const auto family = static_cast<Family>(seed % family_count);
    RandomSums random(seed, family);
    const bool is_planted = seed % 5 == 0 && family != Family::definite;
    const bool is_other = seed % 11 == 0;
    const bool is_term = is_planted || (is_other && family != Family::definite);
    const std::string text = is_term ? random.regular_term() : random.input();
    INFO("seed ", seed, ": ", text);
    std::string outcome;
    std::string detail;
    try {
      if (is_planted) {
        outcome = check_planted(parse(text));
      } else if (is_term) {
        outcome =
            check_solve_and_decompose(parse(text) + parse(extras.at(seed / 77 % extras.size())),
                                      parse(ratios.at(seed / 11 % ratios.size())));
      } else if (is_other) {
        outcome = check_recurrence(parse(text));
      } else {
        outcome = check_reduce(parse(text), options_for(seed, family));
      }
    } catch (const Error& error) {
      outcome = to_string(error.code());
      detail = error.what();
      INFO(detail);
      CHECK(outcome != "internal");
      if (error.code() == ErrorCode::pole) CHECK((!is_term && has_pole(parse(text))));
    }
    ++outcomes[outcome];
    const bool is_usual = outcome == "answered" || outcome == "pole" || outcome == "solved" ||
                          outcome.ends_with("found");
    if (!is_usual && setting("PISIGMA_HUNT_VERBOSE", 0) > 0) {
      std::cout << outcome << " | " << seed << " | " << text << " | " << detail << std::endl;
    }
  }
  for (const auto& [outcome, times] : outcomes) std::cout << times << " " << outcome << "\n";
  CHECK(2 * outcomes["answered"] > count - outcomes["pole"]);
}
