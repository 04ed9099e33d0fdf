// Expansions at infinity: their bounds, the digits that rest on them, and the operation
// `asymptotic`.

#include <doctest/doctest.h>

#include "reduce/asymptotics/enclosure.hpp"
#include "reduce/asymptotics/expander.hpp"
#include "tests/infinite/answers.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

std::string random_term(std::mt19937& random) {
  return std::string(one_of(random, {"1", "(-1)^k", "(2/3)^k", "I^k", "binomial(2*k, k)/4^k",
                                     "1/factorial(k)", "1/sqrt(k + 2)"})) +
         "*" +
         one_of(random, {"1", "harmonic(k)", "harmonic(2*k)^2", "harmonic_sum(-1, 1, k)",
                         "log(k + 1)", "atan(k)", "product(1 + 1/(j^2 + 3), j, 1, k)"}) +
         "/" + one_of(random, {"(k + 3)", "(k^2 + 1)", "(3*k - 1)^2", "(k + 1/2^k)"});
}

std::string expanded(const char* text, int order) {
  const AsymptoticResult found = asymptotic(parse(text), {.var = "n", .order = order});
  return to_string(found.result) + " + O(" + to_string(found.remainder) + ")";
}

}  // namespace

TEST_CASE("a short numerical expansion encloses the sequence from its start on") {
  constexpr long precision = 128;
  std::mt19937 random(4);
  int compared = 0;
  for (int round = 0; round < 60; ++round) {
    const std::string text =
        "sum(" + random_term(random) + (round % 4 == 0 ? "*2^k" : "/k") + ", k, 1, n)";
    INFO(text);
    Constants constants;
    Evaluator evaluate(constants);
    Sizes sizes(evaluate, {});
    const long start = 30;
    Expander expand(sizes, {3 + round % 3, start, precision}, "n");
    Expansion f;
    try {
      f = expand(parse(text));
    } catch (const TooFewTerms&) {
      continue;
    }
    for (const long n : {start, start + 1, 4 * start}) {
      const auto at = [&](const Expr& e) { return expand.approximator()(e, {{"n", n}}); };
      Ball difference = at(parse(text));
      for (const auto& [growth, part] : f) {
        for (const auto& [order, c] : part.terms)
          difference = difference -
                       c.ball(precision) * at(Scale{growth, order}.written(evaluate, symbol("n")));
        if (part.rest)
          difference = difference.widened(
              part.rest->bound *
              at(Scale{growth, part.rest->order}.written(evaluate, symbol("n"))).bound());
      }
      CHECK(difference.may_be_zero());
      compared += difference.is_finite() ? 1 : 0;
    }
  }
  CHECK(compared > 100);
}

TEST_CASE("a series that telescopes is enclosed around its first term") {
  std::mt19937 random(5);
  for (int round = 0; round < 30; ++round) {
    const Expr g = parse(random_term(random) + "/k^2");
    INFO(to_string(g));
    const Expr k = symbol("k");
    const Ball difference = enclosure(
        sum(g - substitute(g, {{"k", k + 1}}), k, 1, infinity()) - substitute(g, {{"k", 1}}), 100);
    CHECK(difference.may_be_zero());
    CHECK(difference.radius().bits() < -90);
  }
}

TEST_CASE("digits are rounded, and are significant ones") {
  CHECK(digits_of(parse(series("1/k^2")), 5) == "1.6449");
  CHECK(digits_of(parse("exp(-1000)"), 4) == "5.076e-435");
  CHECK(digits_of(parse("exp(I*pi/3)"), 3) == "0.500 + 0.866*I");
  CHECK(digits_of(parse("sin(1)^2 + cos(1)^2 - 1"), 3) == "0.0");
  // The constant of Erdős and Borwein, and the derivative of zeta at 2.
  CHECK(digits_of(parse(series("1/(2^k - 1)")), 20) == "1.6066951524152917638");
  CHECK(digits_of(parse(series("log(k)/k^2")), 20) == "0.93754825431584375370");
  CHECK(digits_of(parse(series("(-100)^k/(k*factorial(k))")), 8) == "-5.1823859");
  CHECK_THROWS_AS(digits_of(parse(series("1/k")), 5), Error);
  CHECK_THROWS_AS(digits_of(parse(series("x^k")), 5), Error);
  CHECK_THROWS_AS(digits_of(parse(series("log(k)/k^2")), 50'000), Error);
}

TEST_CASE("each kind of growth is given to the order") {
  CHECK(expanded("harmonic(n)", 2) == "log(n) + euler_gamma + 1/(2*n) - 1/(12*n^2) + O(1/n^4)");
  CHECK(expanded("sum((-1)^k/k, k, 1, n)", 1) == "-log(2) + (-1)^n*(1 - 1/(2*n))/(2*n) + O(1/n^4)");
  CHECK(expanded("sum(factorial(k), k, 0, n)", 2) ==
        "factorial(n)*(1 + 1/n + 1/n^2) + O(factorial(n)/n^3)");
  CHECK(expanded("factorial(n)*exp(n)/n^n/sqrt(2*pi*n)", 1) == "1 + 1/(12*n) + O(1/n^2)");
  CHECK(expanded("1/harmonic(n)", 1) == "1/log(n) - euler_gamma/log(n)^2 + O(1/log(n)^3)");
  CHECK(expanded("n^2", 4) == "n^2 + O(0)");
}
