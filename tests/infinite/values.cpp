// The values of series, products and limits.

#include <doctest/doctest.h>

#include "tests/infinite/answers.hpp"
#include "tests/support/oracle.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

/// Against the oracle's partial sum, for terms that fall at least as 2^-k does. False if it is
/// open.
bool agrees_with_partial_sum(const std::string& term, const char* x) {
  INFO(term, " at x = ", x);
  const ReduceResult found = reduce(parse(series(term)));
  if (!found.unclosed.empty()) return false;
  const std::string value = digits_of(substitute(found.result, {{"x", parse(x)}}), 30);
  Oracle oracle("n");
  auto* const error =
      oracle.read(parse("(sum(" + term + ", k, 1, n) - (" + value + "))^2 < 1/10^40"));
  oracle.move_to({{{"x", parse(x)}}});
  CHECK(oracle.holds(error, 160));
  return true;
}

}  // namespace

TEST_CASE("random power series agree with their partial sums") {
  std::mt19937 random(7);
  int closed = 0;
  for (int round = 0; round < 60; ++round) {
    const std::string term =
        std::string(one_of(random, {"x^k", "(-x)^k", "1/2^k", "x^(2*k)"})) + "*" +
        one_of(random,
               {"1", "harmonic(k)", "harmonic(k + 1, 2)", "harmonic(2*k)", "harmonic_sum(-1, k)",
                "binomial(2*k, k)/4^k", "4^k/binomial(2*k, k)", "1/factorial(k)",
                "1/factorial(2*k + 1)", "pochhammer(1/3, k)/factorial(k)"}) +
        "*" + one_of(random, {"1", "k^2", "1/k", "1/(k + 2)", "1/(k*(k + 1))", "1/(2*k - 1)"});
    closed += agrees_with_partial_sum(term, one_of(random, {"1/3", "-2/5"})) ? 1 : 0;
  }
  CHECK(closed >= 45);
}

TEST_CASE("a planted difference sums to its first term") {
  std::mt19937 random(8);
  for (int round = 0; round < 40; ++round) {
    const Expr g =
        parse(std::string(one_of(random, {"1", "(-1)^k", "1/3^k", "binomial(2*k, k)/4^k",
                                          "factorial(k)/pochhammer(5/2, k)"})) +
              "*" + one_of(random, {"1", "harmonic(k)", "harmonic(2*k)", "harmonic(k, 2)^2"}) +
              "/" + one_of(random, {"(k + 1)", "(k^2 + 1)", "(3*k + 1)", "(k^3 + k + 1)"}));
    INFO(to_string(g));
    const Expr k = symbol("k");
    CHECK(
        reduce(sum(g - substitute(g, {{"k", k + 1}}), k, 1, infinity()) - substitute(g, {{"k", 1}}))
            .result == 0);
  }
}

TEST_CASE("rational series") {
  CHECK(answer(series("1/k - 3/(3*k + 2)")) == "sqrt(3)*pi/6 - 3*log(3)/2 + 3/2");
  CHECK(answer(series("(-1)^k/(k^2 + 1)", 0)) == "pi/(2*sinh(pi)) + 1/2");
  CHECK(answer(series("1/(k*(k + a))")) == "(polygamma(0, a + 1) + euler_gamma)/a if a != 0");
  CHECK(answer("sum((-1)^k/(k + a), k, -infinity, infinity)") == "pi/sin(pi*a)");
  CHECK(answer(series("1/(k^3 + k + 1)")).starts_with("rootsum(r^3 + r + 1, r, "));
  CHECK(answer(series("1/(k^3 + k + a)")).starts_with("rootsum("));
  CHECK(answer(series("1/(k + 1000000)^2")) == "pi^2/6 - harmonic(1000000, 2)");
  CHECK(answer(series("(-1)^(k*(k + 1)/2)/k")) == "-log(2)/2 - pi/4");
}

TEST_CASE("series contiguous to the classical ones") {
  CHECK(answer(series("k^5/factorial(k)")) == "52*exp(1)");
  CHECK(answer(series("binomial(a, k)*x^k", 0)) == "(x + 1)^a if abs(x) < 1");
  CHECK(answer(series("pochhammer(a, k)*pochhammer(b, k)/(pochhammer(c, k)*factorial(k))", 0)) ==
        "gamma(c)*gamma(c - a - b)/(gamma(c - a)*gamma(c - b)) if re(c - a - b) > 0");
  CHECK(answer(series("binomial(2*k, k)^2/(16^k*(k + 1))", 0)) == "4/pi");
  CHECK(answer(series("binomial(2*k, k)^3/64^k", 0)) == "gamma(1/4)^4/(4*pi^3)");
  CHECK(agrees_with_partial_sum(
      "k*pochhammer(1/3, k)*pochhammer(2/3, k)/(pochhammer(x, k)*factorial(k)*2^k)", "7/5"));
  CHECK(agrees_with_partial_sum(
      "pochhammer(7/6, k)*pochhammer(5/2, k)/(pochhammer(17/6, k)*factorial(k)*2^k)", "1"));
}

TEST_CASE("terms are brought into a known kind") {
  CHECK(answer(series("sin(k*pi/3)/k")) == "pi/3");
  CHECK(answer(series("x^k/factorial(k - n)", 0)) == "x^n*exp(x)");
  CHECK(answer(series("1/(k + a)^s", 0)).starts_with("zeta(s, a) if re(s) > 1"));
  CHECK(answer(series("x^(a*k)", 0)).starts_with("1/(1 - x^a) if abs(x^a) < 1"));
  CHECK(answer(series("(-1)^k*binomial(a, k)/(k + b)", 0)) ==
        "gamma(b)*gamma(a + 1)/gamma(a + b + 1) if re(a) > -1");
  CHECK(agrees_with_partial_sum("1/binomial(4*k, 2*k)", "1"));
  CHECK(agrees_with_partial_sum("sum(binomial(k + j, k)/4^j, j, 0, 3)*x^k/(k + 2)", "1/3"));
}

TEST_CASE("central binomial sums") {
  CHECK(answer(series("1/(k^2*binomial(2*k, k))")) == "pi^2/18");
  CHECK(answer(series("(-1)^(k + 1)/(k^3*binomial(2*k, k))")) == "2*zeta(3)/5");
  CHECK(answer(series("1/(k^4*binomial(2*k, k))")) == "17*pi^4/3240");
  CHECK(answer(series("x^k/(k^2*binomial(2*k, k))")) == "2*asin(sqrt(x)/2)^2 if abs(x) <= 4");
}

TEST_CASE("sums with a free n, tails and double sums") {
  CHECK(answer(series("1/(k*(k + n))")) == "harmonic(n)/n from 1");
  CHECK(answer(series("harmonic(k)/(k*binomial(n + k, k))")) ==
        "pi^2/6 - harmonic(n, 2) + 1/n^2 from 1");
  CHECK(answer(series("(-1)^k*harmonic(k, 2)/binomial(n + k, k)")).ends_with("from 1"));
  CHECK(answer("sum(binomial(n, k)^2, k, -infinity, infinity)") == "binomial(2*n, n)");
  CHECK(answer("sum(sum(1/(i*j*(i + j + n)), j, 1, infinity), i, 1, infinity)") ==
        "harmonic(n)^2/n + harmonic(n, 2)/n from 1");
  CHECK(
      answer("sum(sum(1/(i*(j + n)*(i + j)), j, 1, infinity), i, 1, infinity)").find("infinity") ==
      std::string::npos);
  // The sum from 0 has a pole at a = -1, and the tail has none.
  CHECK(answer("sum(1/(k + a + 1)^2, k, n, infinity)").find(" if ") != std::string::npos);
}

TEST_CASE("products and limits") {
  CHECK(answer("product(1 - x^2/k^2, k, 1, infinity)") == "sin(pi*x)/(pi*x) if x != 0");
  CHECK(answer("product(1 + (-1)^(k + 1)/(2*k - 1), k, 1, infinity)") == "sqrt(2)");
  CHECK(answer("product(exp(1/k)/(1 + 1/k), k, 1, infinity)") == "exp(euler_gamma)");
  CHECK(
      answer("product(1 - a^2/(k^2 + 1), k, 2, infinity)").starts_with("2*sinh(pi*sqrt(1 - a^2))"));
  CHECK(answer("limit(factorial(n)^(1/n)/n, n, infinity)") == "exp(-1)");
  CHECK(answer("limit(sum(n/(n^2 + k^2), k, 1, n), n, infinity)") == "pi/4");
  CHECK(answer("limit(sum(1/sqrt(k), k, 1, n) - 2*sqrt(n), n, infinity)") == "zeta(1/2)");
  CHECK(answer("limit((a*n + 1)/(a*n + 2), n, infinity)") == "1 if a != 0");
}

TEST_CASE("what has no closed form comes back with its reason") {
  const ReduceResult found = reduce(parse(series("1/factorial(k)^2") + " + " + series("1/k^2")));
  REQUIRE(found.unclosed.size() == 1);
  CHECK(to_string(found.unclosed[0].sum) == series("1/factorial(k)^2"));
  CHECK(found.unclosed[0].reason.starts_with("it converges"));
  CHECK(answer(series("1/factorial(k)^2", 0) + " - " + series("k^2/factorial(k)^2", 0)) == "0");
}

TEST_CASE("a conjecture is labelled, and is made only where no proof is found") {
  const Expr ramanujan = parse(series("(6*k + 1)*binomial(2*k, k)^3/256^k", 0));
  CHECK(reduce(ramanujan).unclosed.size() == 1);
  const ReduceResult found = reduce(ramanujan, {.conjecture = true});
  CHECK(to_string(found.result) == "4/pi");
  CHECK_FALSE(found.proved);
  CHECK(reduce(parse(series("1/k^2")), {.conjecture = true}).proved);
  CHECK(reduce(parse(series("1/factorial(k)^2")), {.conjecture = true}).unclosed.size() == 1);
}
