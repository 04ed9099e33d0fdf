// Parameters that count: at the bottom of a binomial, as the length of a product, or in a limit.

#include <doctest/doctest.h>

#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

TEST_CASE("a solution keeps the conditions of every step that leads to it") {
  for (const char* text : {"binomial(n + m, m)", "pochhammer(n, m)", "binomial(m - n, m)",
                           "sum(k, k, m, n)", "sum(q^k, k, 0, n - m)", "1/pochhammer(n + 1, m)",
                           "sum(qbinomial(k + m, m, q), k, 0, n)"}) {
    INFO(std::string(text));
    const Expr n = symbol("n");
    const Sequence a("A");
    const SolveResult found =
        solve(equation(a[n + 1], a[n] + parse(text)), {.var = "n", .initial = {equation(a[0], 0)}});
    CHECK(broken_promise(sum(parse(text), n, 0, n - 1), found.result.value(), found) == "");
  }
  const SolveResult constant =
      solve(parse("A[n + 1] = A[n]"), {.var = "n", .initial = {parse("A[0] = binomial(m, m)")}});
  CHECK(constant.conditions == std::vector{parse("m >= 0")});
}

TEST_CASE("the reciprocal of pochhammer is 0 at its poles") {
  CHECK(evaluate(parse("1/pochhammer(1, -1)")).result == 0);
  CHECK(reduce(parse("1/pochhammer(1, -n)")).result == 0);
  const Expr f = parse("k/pochhammer(a, k + m)");
  const DecomposeResult parts = decompose(f, {.var = "k"});
  CHECK(broken_promise(f, difference(parts.summable, "k") + parts.remainder, parts) == "");
}

TEST_CASE("q-products of one length are related if their arguments differ by a power of q") {
  for (const char* text : {"q^k*qpochhammer(a*q^k, q, m)",
                           "qpochhammer(q^(-k), q, m) - qpochhammer(q^(-k - 1), q, m)"}) {
    const TelescopeResult found = telescope({parse(text)}, {.var = "k"});
    REQUIRE(found.solutions.size() == 1);
    CHECK(broken_promise(parse(text), difference(found.solutions[0].certificate, "k"), found) ==
          "");
  }
}

TEST_CASE("a sum with a parameter in its limits can be decomposed") {
  const Expr f = parse("sum(binomial(m, i), i, k, m)");
  const DecomposeResult parts = decompose(f, {.var = "k"});
  CHECK(parts.remainder == 0);
  CHECK(broken_promise(f, difference(parts.summable, "k"), parts) == "");
}

TEST_CASE("what is defined at integers only has no pole") {
  CHECK(error_of([] { return reduce(parse("sum(pochhammer(-k, m), k, m, n)"), {.var = "n"}); }) ==
        "unsupported");
  CHECK(error_of([] {
          return recurrence(parse("sum(binomial(n, k)*binomial(k - 1, m), k, 0, n)"));
        }) == "unsupported");
}

TEST_CASE("a product of products is nonzero if the longest is") {
  const SolveResult found =
      solve(parse("A[n + 1] = (n - m)*A[n] + 1"), {.var = "n", .initial = {parse("A[0] = 1")}});
  REQUIRE(found.conditions.size() == 1);
  CHECK(to_string(found.conditions[0]) == "pochhammer(-m, n) != 0");
}
