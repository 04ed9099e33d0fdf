// The hunt for wrong answers. PISIGMA_HUNT_SEED and PISIGMA_HUNT_CASES choose the slice; with
// PISIGMA_HUNT_VERBOSE it also lists the inputs that are refused, slow or not yet in a fixed form.

#include <doctest/doctest.h>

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

}  // namespace

TEST_CASE("random inputs keep the promise") {
  const unsigned first = setting("PISIGMA_HUNT_SEED", 1);
  const unsigned count = setting("PISIGMA_HUNT_CASES", 450);
  std::map<std::string, unsigned> outcomes;
  for (unsigned seed = first; seed < first + count; ++seed) {
    const auto family = static_cast<Family>(seed % family_count);
    RandomSums random(seed, family);
    const bool is_planted = seed % 5 == 0 && family != Family::definite;
    const std::string text = is_planted ? random.regular_term() : random.input();
    INFO("seed ", seed, ": ", text);
    std::string outcome;
    std::string detail;
    try {
      outcome = is_planted ? check_planted(parse(text))
                           : check_reduce(parse(text), options_for(seed, family));
    } catch (const Error& error) {
      outcome = to_string(error.code());
      detail = error.what();
      INFO(detail);
      CHECK(outcome != "internal");
      if (error.code() == ErrorCode::pole) CHECK((!is_planted && has_pole(parse(text))));
    }
    ++outcomes[outcome];
    const bool is_usual =
        outcome == "answered" || outcome == "pole" || outcome.starts_with("planted");
    if (!is_usual && setting("PISIGMA_HUNT_VERBOSE", 0) > 0) {
      std::cout << outcome << " | " << seed << " | " << text << " | " << detail << std::endl;
    }
  }
  for (const auto& [outcome, times] : outcomes) std::cout << times << " " << outcome << "\n";
  CHECK(2 * outcomes["answered"] > count - outcomes["pole"]);
}
