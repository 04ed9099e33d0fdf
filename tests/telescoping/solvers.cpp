#include <doctest/doctest.h>

#include <random>

#include "reduce/expression/expression.hpp"
#include "tests/support/promise.hpp"
#include "tests/support/random_sums.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

std::vector<std::vector<Expr>> solution_space(const std::vector<Expr>& terms, Solver solver) {
  const TelescopeResult found = telescope(terms, {.var = "k", .solver = solver});
  std::vector<std::vector<Expr>> space;
  for (const auto& [coefficients, g] : found.solutions) {
    Expr combination;
    for (std::size_t i = 0; i < terms.size(); ++i)
      combination = combination + coefficients[i] * terms[i];
    CHECK(broken_promise(combination, difference(g, "k"), found) == "");
    space.push_back(coefficients);
  }
  return space;
}

/// Three terms times `factor`, of which the last is the first plus a difference.
std::vector<Expr> planted_terms(unsigned seed, const Expr& factor) {
  RandomSums random(seed, Family::rational);
  const Expr first = factor * parse(random.regular_term());
  const Expr second = factor * parse(random.regular_term());
  return {first, second, first + difference(factor * parse(random.regular_term()), "k")};
}

}  // namespace

TEST_CASE("all solvers give the same space for quasi-rational terms") {
  const std::vector<std::string> factors{"1", "(-1)^k", "5^k", "t^k"};
  for (unsigned seed = 0; seed < 24; ++seed) {
    const auto terms = planted_terms(seed, parse(factors[seed % factors.size()]));
    INFO(to_string(add(terms)));
    const auto direct = solution_space(terms, Solver::direct);
    CHECK_FALSE(direct.empty());
    CHECK(solution_space(terms, Solver::gosper) == direct);
    CHECK(solution_space(terms, Solver::abramov) == direct);
  }
}

TEST_CASE("Gosper and direct reduction agree on hypergeometric terms") {
  const std::vector<std::string> factors{
      "factorial(k)", "binomial(2*k, k)/4^k", "binomial(m, k)", "1/factorial(2*k)",
      "pochhammer(-5/2, k)^2/(pochhammer(-1/3, k)*pochhammer(-2/3, k))"};
  for (unsigned seed = 0; seed < 15; ++seed) {
    const auto terms = planted_terms(seed, parse(factors[seed % factors.size()]));
    INFO(to_string(add(terms)));
    const auto direct = solution_space(terms, Solver::direct);
    CHECK_FALSE(direct.empty());
    CHECK(solution_space(terms, Solver::gosper) == direct);
  }
}

TEST_CASE("a solver that does not apply says so") {
  const auto attempt = [](const char* term, Solver solver) {
    return error_of([&] { return telescope({parse(term)}, {.var = "k", .solver = solver}); });
  };
  CHECK(attempt("factorial(k)", Solver::abramov) == "unsupported");
  CHECK(attempt("1/(1 + q^k)", Solver::gosper) == "unsupported");
  CHECK(attempt("1/X[k]", Solver::gosper) == "unsupported");
}

TEST_CASE("the base -1 needs no higher degree, unlike the base 1") {
  const auto bound = [](const char* term) {
    return telescope({parse(term)}, {.var = "k", .solver = Solver::abramov}).details.degree_bound;
  };
  CHECK(bound("(-1)^k*k^2") == 2);
  CHECK(bound("k^2") == 3);
}

TEST_CASE("a large dispersion is never walked") {
  const auto summable = [](const char* f) { return to_string(decompose(parse(f)).summable); };
  CHECK(summable("1/((k + 1)*(k + 1 - 10^9)) - 1/(k*(k - 10^9))") == "1/(k*(k - 1000000000))");
  CHECK(summable("1/k - 1/(k + 10^6)") == "harmonic(k - 1) - harmonic(k + 999999)");
  CHECK(decompose(parse("1/(k*(k + 10^9))")).remainder == 0);
  CHECK(telescope({parse("1/(2*k + 1)"), parse("1/(2*k + 10^9 + 1)")}).solutions.size() == 1);
  CHECK(to_string(reduce(parse("sum(1/k - 1/(k + 10^6), k, 1, n)")).result) ==
        "harmonic(n) - harmonic(n + 1000000) + harmonic(1000000)");
  CHECK(decompose(parse("2^k*(1/k - 2^300/(k + 300))")).remainder == 0);
}
