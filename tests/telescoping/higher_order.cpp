#include <doctest/doctest.h>

#include <random>

#include "reduce/expression/expression.hpp"
#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

SolveResult solved(const char* recurrence, const std::vector<const char*>& initial) {
  SolveOptions options;
  for (const char* condition : initial) options.initial.push_back(parse(condition));
  return solve(parse(recurrence), options);
}

std::string result(const char* recurrence, const std::vector<const char*>& initial) {
  return to_string(solved(recurrence, initial).result.value());
}

}  // namespace

TEST_CASE("operators with planted first-order factors are solved completely") {
  const Sequence a("A");
  const Expr n = symbol("n");
  const std::vector<std::vector<std::string>> quotients{
      {"2", "-1", "n + 1", "(n + 1)/(n + 3)", "(2*n + 1)/(n + 2)", "x", "1", "n + x"},
      {"q", "1 - q^(n + 1)", "q^n", "2", "1/(1 + q^n)"}};
  std::mt19937 random(1);
  for (int i = 0; i < 24; ++i) {
    const auto& choices = quotients[i % 4 == 0 ? 1 : 0];
    Expr left = a[n];
    for (int order = 0; order < (i % 4 == 1 ? 3 : 2); ++order) {
      left = substitute(left, "n", n + 1) - parse(choices[random() % choices.size()]) * left;
    }
    INFO(to_string(left));
    const SolveResult found = solve(equation(left, i % 2), {.var = "n"});
    REQUIRE(found.solved);
    CHECK(std::ssize(found.homogeneous) == (i % 4 == 1 ? 3 : 2));
    const std::function<Expr(const Expr&)> at_solution = [&](const Expr& e) {
      if (e.kind() != Expr::Kind::entry) return map_args(e, at_solution);
      return substitute(
          *found.particular + 3 * found.homogeneous.front() - found.homogeneous.back(), "n",
          e.args()[0]);
    };
    CHECK(broken_promise(at_solution(left), i % 2, found) == "");
  }
}

TEST_CASE("repeated and algebraic roots") {
  CHECK(result("A[n+2] = 4*A[n+1] - 4*A[n]", {"A[0] = 0", "A[1] = 2"}) == "n*2^n");
  CHECK(result("A[n+2] = A[n+1] + A[n]", {"A[0] = 2", "A[1] = 1"}) == "lucas(n)");
  CHECK(solved("A[n+4] = -A[n+3] - A[n+2] - A[n+1] - A[n]", {}).homogeneous.size() == 4);
  CHECK(solved("A[n+3] = 2*A[n]", {}).solved);
}

TEST_CASE("initial values are fitted beyond singular points") {
  const SolveResult found = solved("(n - 2)*A[n+1] = (n - 2)*2*A[n]", {"A[0] = 1", "A[3] = 24"});
  CHECK(to_string(found.result.value()) == "3*2^n");
  CHECK(found.valid_from == 3);
  CHECK(result("A[n+2] = 2*A[n+1] - A[n]", {"A[0] = 0"}) == "n*A[1]");
  CHECK(error_of([] { return solved("n*A[n+1] = A[n]", {"A[0] = 1"}); }) == "request");
}

TEST_CASE("what is not solved is said, and nothing is made up") {
  const SolveResult tribonacci =
      solved("A[n+3] = A[n+2] + A[n+1] + A[n]", {"A[0] = 0", "A[1] = 0", "A[2] = 1"});
  CHECK_FALSE(tribonacci.solved);
  CHECK_FALSE(tribonacci.result.has_value());
  CHECK(tribonacci.reason.find("z^3 - z^2 - z - 1") != std::string::npos);
  // The operator does not factor, but this right side has a solution all the same.
  CHECK(result("A[n+2] = n*A[n+1] + A[n] + 2 - n*(n + 1)", {"A[0] = 0", "A[1] = 1"}) == "n");
  CHECK(error_of([] { return solved("A[n+1] = A[n]^2", {}); }) == "unsupported");
}
