// Whether and where a sum converges, and what `verify` makes of that.

#include <doctest/doctest.h>

#include "tests/infinite/answers.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

std::string conditions_of(const std::string& text) {
  const std::string all = answer(text);
  return all.find(" if ") == std::string::npos ? all : all.substr(all.find(" if ") + 4);
}

bool is_true(const std::string& text) { return verify(parse(text)).equal; }

}  // namespace

TEST_CASE("a planted power of k decides on either side of the boundary") {
  std::mt19937 random(9);
  // Each grows like the square root of k to the power of its place, up to logarithms.
  const std::vector<std::string> factors{"harmonic(k)", "4^k/binomial(2*k, k)", "(k^2 + 3)/(k + 1)",
                                         "pochhammer(5/2, k)/factorial(k)"};
  for (int round = 0; round < 48; ++round) {
    const auto halves = random() % factors.size();
    const auto below = random() % 4;
    const bool alternates = random() % 2 == 0;
    const std::string term =
        factors[halves] + (alternates ? "*(-1)^k" : "") + "/(k + 1)^" + std::to_string(below);
    INFO(term);
    const bool converges = 2 * below > halves + (alternates ? 0 : 2);
    CHECK((answer(series(term)) == "divergent") == !converges);
    CHECK(answer(series(term)) != "unsupported");
  }
}

TEST_CASE("the range of a power series includes the boundary where it converges") {
  CHECK(conditions_of(series("(4*x)^k")) == "abs(x) < 1/4");
  CHECK(conditions_of(series("x^k/k")) == "abs(x) <= 1, x != 1");
  CHECK(conditions_of(series("x^k/k^2")) == "abs(x) <= 1");
  CHECK(conditions_of(series("1/(k*x^k)")) == "abs(x) >= 1, x != 1");
  CHECK(conditions_of(series("fibonacci(k)*x^k")) == "abs(x) < (sqrt(5) - 1)/2");
  CHECK(conditions_of(series("(-1)^k/k^s")) == "re(s) > 0, s != 1");
  CHECK(conditions_of(series("exp(-k*x)")) == "re(x) > 0");
  CHECK(answer(series("x^k/k"), {.assume = {parse("x > 0"), parse("x < 1")}}) == "-log(1 - x)");
  CHECK(answer(series("x^k/k"), {.assume = {parse("x > 1")}}) == "divergent");
}

TEST_CASE("nothing is summed by regularisation") {
  for (const char* term : {"(-3)^k", "(-1)^k", "k", "sin(k)", "1/sqrt(k)", "1/((k + 1)*log(k + 1))",
                           "a/k", "harmonic(k)/k"})
    CHECK(answer(series(term)) == "divergent");
  CHECK(answer("sum(1/(k + 1/2), k, -infinity, infinity)") == "divergent");
  CHECK(answer(series("1/k") + " - " + series("1/(k + 1)")) == "divergent");
  CHECK(answer("limit((-1)^n, n, infinity)") == "divergent");
  CHECK(answer("product(1 + 1/k, k, 1, infinity)") == "divergent");
  CHECK(answer(series("1/(k - 3)^2")) == "pole");
}

TEST_CASE("a sum that converges at special parameters is not called divergent") {
  for (const char* term : {"1/k - a/(k + 1)", "1/k^2 + a", "binomial(a, k)*2^k"})
    CHECK(answer(series(term)) == "unsupported");
  CHECK(answer(series("1/k - a/(k + 1)"), {.assume = {parse("a = 1")}}) == "1");
}

TEST_CASE("verify is true by proof and false by balls") {
  CHECK(is_true(series("harmonic(k)/k^3") + " = pi^4/72"));
  CHECK(is_true(series("1/(k^2 + 1)") + " = (pi*(exp(2*pi) + 1)/(exp(2*pi) - 1) - 1)/2"));
  CHECK(is_true(series("harmonic(k)/(k^2 + 1)") + " = " +
                series("harmonic(k + 1)/(k^2 + 2*k + 2)", 0)));
  CHECK(is_true("polylog(2, 1/3) + polylog(2, 2/3) = pi^2/6 - log(1/3)*log(2/3)"));
  CHECK_FALSE(is_true(series("1/k^2") + " = pi^2/6 + 1/10^400"));
  CHECK_FALSE(is_true(series("log(k)/k^2") + " = 0.9375482543158437537"));
  CHECK_FALSE(is_true(series("1/(k*(k + n))") + " = harmonic(n)/(n + 1)"));
  CHECK_THROWS_AS(is_true(series("(6*k + 1)*binomial(2*k, k)^3/256^k", 0) + " = 4/pi"), Error);
}

TEST_CASE("pi is a parameter, and an exponent an integer, only without analysis") {
  CHECK(to_string(evaluate(parse("sum(pi^k, k, 0, 2)"), {.at = {{"pi", 2}}}).result) == "7");
  CHECK(to_string(evaluate(parse("sin(pi)"), {.at = {{"pi", 0}}}).result) == "0");
  CHECK(answer("sin(pi/6) + zeta(2)") == "pi^2/6 + 1/2");
  CHECK(answer("sum(pi^k, k, 0, n)") == "(pi^(n + 1) - 1)/(pi - 1) if pi != 1");
  CHECK(to_string(evaluate(parse("log(2)*(x^2)^n")).result) == "log(2)*(x^2)^n");
  CHECK(conditions_of("n*log(2)/(1 + sqrt(x))") == "x != 1");
  CHECK(is_true("(x*y)^m = x^m*y^m"));
  CHECK_FALSE(is_true("log(2)*(x^2)^a = log(2)*x^(2*a)"));
  CHECK(answer("sum(x^k*(1 - x)^a*log(2), k, 1, n)").ends_with("if x != 1"));
  CHECK_THROWS_AS(static_cast<void>(decompose(parse("log(2)*n*(1 - x)^a"), {.var = "n"})), Error);
}

TEST_CASE("special values of a parameter are kept out, or the input is refused") {
  CHECK(answer("limit(x^(1/n), n, infinity)") == "1 if x != 0");
  CHECK(answer("limit(1/(1 + x^n*factorial(n)), n, infinity)") == "0 if x != 0");
  CHECK(answer("limit(sum(x^k, k, 0, n)/n, n, infinity)") == "0 if abs(x) <= 1, x != 1");
  CHECK(conditions_of(series("binomial(k + m, k + m - 2)/2^k", 0)) == "m >= 0");
  for (const char* term :
       {"pochhammer(-k, m)/factorial(k)", "binomial(m - k, m - k)/2^k", "harmonic(k - n)/k^2",
        "sum(binomial(k, j), j, k, n)/3^k", "a/(a*k + 1)"})
    CHECK(answer(series(term)) == "unsupported");
  CHECK(answer(series("(-1)^(n*k)/k")).starts_with("-log(1 - (-1)^n)"));
  CHECK(answer("sum(sum(k^j/4^j, j, 0, infinity), k, 1, 3)") == "22/3");
  CHECK(answer("product(2 - 8/2^k, k, 1, infinity)") == "0");
}

TEST_CASE("conditions that nothing meets are no answer") {
  CHECK(answer("sum(x^k, k, -infinity, infinity)") == "divergent");
  CHECK_THROWS_AS(is_true(series("x^k", 0) + " = " + series("-1/x^k")), Error);
  CHECK(answer("sum(x^abs(k), k, -infinity, infinity)") == "(x + 1)/(1 - x) if abs(x) < 1");
  CHECK(answer("sum(2^k, k, -infinity, n)") == "2^(n + 1)");
}

TEST_CASE("assumptions decide which term outgrows the other") {
  const auto under = [](const char* fact, const std::string& text) {
    return answer(text, {.assume = {parse(fact)}});
  };
  CHECK(under("x > 0", "limit(tanh(n*x), n, infinity)") == "1");
  CHECK(under("x < 0", "limit(tanh(n*x), n, infinity)") == "-1");
  CHECK(under("x > 1", "limit(x^n/(1 + x^n), n, infinity)") == "1");
  CHECK(under("x > 0", series("exp(k*x)")) == "divergent");
  CHECK(under("x > 0", series("x^k/(1 + x)^k")) == "x");
}

TEST_CASE("logarithms and angles are related where no cut is crossed") {
  CHECK(is_true(series("x^(2*k + 1)/(2*k + 1)", 0) + " = log((1 + x)/(1 - x))/2"));
  CHECK(is_true("4*atan(1/5) - atan(1/239) = pi/4"));
  CHECK_FALSE(is_true("atan(2) + atan(3) = -pi/4"));
  CHECK_FALSE(is_true("log(x^2) = 2*log(x)"));
}

TEST_CASE("a free name is no integer for being spelt as an index is") {
  CHECK_FALSE(is_true("(x^2)^k*" + series("1/2^k") + " = x^(2*k)"));
}

TEST_CASE("a counterexample meets the assumed equations") {
  CHECK_THROWS_AS(static_cast<void>(verify(parse(series("x^k", 0) + " = y"),
                                           {.assume = {parse("y*(1 - x) = 1")}})),
                  Error);
}

TEST_CASE("no verdict, constant or condition rests on something that diverges") {
  CHECK(answer("product((-1)^k/2, k, 1, infinity)") != "divergent");
  CHECK_THROWS_AS(static_cast<void>(asymptotic(parse("sum(k^a*log(k), k, 1, n)"), {.var = "n"})),
                  Error);
  CHECK(conditions_of(series("(k + a)^s*x^k", 0)) == "abs(x) < 1");
}
