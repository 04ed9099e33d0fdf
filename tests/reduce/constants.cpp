// Constants that are related, though they look different.

#include <doctest/doctest.h>

#include <random>

#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

bool is_proved(const std::string& text) { return verify(parse(text), {.var = "n"}).equal; }

std::string reduced(const char* text) {
  const ReduceResult found = reduce(parse(text), {.var = "n"});
  CHECK(broken_promise(parse(text), found.result, found) == "");
  return to_string(found.result);
}

}  // namespace

TEST_CASE("Gauss's multiplication formula is proved, and its neighbour refuted") {
  std::mt19937 random(5);
  for (int round = 0; round < 24; ++round) {
    const int d = 2 + static_cast<int>(random() % 3);
    const int order = static_cast<int>(random() % 3);
    const Expr x = (random() % 2 == 0 ? symbol("a") * (1 + random() % 2) : Expr(0)) +
                   Expr(1 + random() % 5) / (d == 2 ? 3 : 2);
    Expr gammas = 1;
    Expr polygammas;
    for (int j = 0; j < d; ++j) {
      gammas = gammas * call("gamma", {x + Expr(j) / d});
      polygammas = polygammas + call("polygamma", {order + 1, x + Expr(j) / d});
    }
    const Expr whole = pow(call("sqrt", {2}) * parse("gamma(1/2)"), d - 1) *
                       pow(d, Expr(1) / 2 - d * x) * call("gamma", {d * x});
    INFO(to_string(gammas));
    CHECK(verify(equation(gammas, whole), {.var = "n"}).equal);
    CHECK_FALSE(verify(equation(gammas, whole + pow(Expr(10), -30)), {.var = "n"}).equal);
    CHECK(verify(
              equation(polygammas, pow(Expr(d), order + 2) * call("polygamma", {order + 1, d * x})),
              {.var = "n"})
              .equal);
  }
}

TEST_CASE("reflection, rational points and powers") {
  CHECK(is_proved("gamma(1/4)*gamma(3/4) = sqrt(2)*gamma(1/2)^2"));
  CHECK(is_proved("gamma(1/5)*gamma(4/5)*(sqrt(5) - 1) = 2*gamma(2/5)*gamma(3/5)"));
  CHECK(is_proved("gamma(a)*gamma(1 - a) = -gamma(a + 1)*gamma(-a)"));
  CHECK(is_proved(
      "1/(gamma(a)*gamma(1 - a))^2 + 1/(gamma(a + 1/2)*gamma(1/2 - a))^2 = 1/gamma(1/2)^4"));
  CHECK(is_proved("gamma(m + 1/2)*gamma(1/2 - m) = (-1)^m*gamma(1/2)^2"));
  CHECK(is_proved("polygamma(0, 3/4) - polygamma(0, 1/4) = gamma(1/2)^2"));
  CHECK(is_proved("polygamma(0, 1/4) + polygamma(0, 3/4) + polygamma(0, 1) = 3*polygamma(0, 1/2)"));
  CHECK(is_proved("polygamma(2, 1/2) = 7*polygamma(2, 1)"));
  CHECK(is_proved("15*polygamma(3, 1) = gamma(1/2)^8"));
  CHECK(is_proved("I^(2*m) = (-1)^m"));
  CHECK(is_proved("sqrt(2)^m*2^(m/2) = 2^m"));
  CHECK(is_proved("8^(1/13) = 2^(1/13)*4^(1/13)"));
}

TEST_CASE("no answer divides by a constant that is 0") {
  CHECK(reduced("sum((6*polygamma(1, 1)/gamma(1/2)^4)^k, k, 0, n)") == "n + 1");
  CHECK(reduced("sum((gamma(a)*gamma(a + 1/2)*4^a/(2*gamma(1/2)*gamma(2*a)))^k, k, 1, n)") == "n");
  CHECK(reduced("sum(((-1)^m)^(2*k), k, 1, n)") == "n");
  CHECK(reduced("sum((n - k)*(sqrt(2)^m/2^(m/2))^k, k, 1, n)") == "n*(n - 1)/2");
  CHECK(error_of([] { return reduce(parse("n/(6*polygamma(1, 1) - gamma(1/2)^4)")); }) == "pole");
  // No relation that is known says that this base is 1, so the sum stays.
  const char* unknown = "sum((harmonic(1/2) - polygamma(0, 3/2) + polygamma(0, 1) + 1)^k, k, 0, n)";
  CHECK(reduce(parse(unknown)).result == parse(unknown));
}

TEST_CASE("that there is none is said only where the constants are told apart") {
  const auto dimension = [](const char* text) {
    return telescope({parse(text)}, {.var = "k"}).solutions.size();
  };
  CHECK(dimension("((-1)^m)^(2*k)/k - 1/k") == 1);
  CHECK(dimension("(1 + (-1)^m)*(1 - (-1)^m)/k") == 1);
  CHECK(dimension("1/(k + 6*polygamma(1, 1)) - 1/(k + gamma(1/2)^4 + 1)") == 1);
  CHECK(dimension("1/(k + gamma(2*a)*gamma(-2*a)) - 1/(k + gamma(a)*gamma(a + "
                  "1/2)*gamma(-a)*gamma(1/2 - a)/(4*gamma(1/2)^2))") == 1);
  CHECK(dimension("(gamma(1/5) - polygamma(2, 1))/k") == 0);
  CHECK(dimension("1/(k + gamma(1/5)) - 1/(k + gamma(1/7))") == 0);
  for (const char* text :
       {"(1 + (-1)^m)/k", "(harmonic(1/2) - polygamma(0, 3/2) + polygamma(0, 1))/k",
        "sum(sum(binomial(i, j)^3, j, 0, i), i, 0, k)/k"}) {
    CHECK(error_of([&] { return dimension(text); }) == "unsupported");
  }
  CHECK(extension({parse("2^n")}, parse("(2^(1/13))^n")).power == 13);
  CHECK(extension({parse("2^n")}, parse("gamma(1/2)^n")).is_new);
  CHECK(error_of([] { return extension({parse("2^n")}, parse("gamma(1/5)^n")); }) == "unsupported");
  const SolveResult found =
      solve(parse("A[n + 2] - (3 + (6*polygamma(1, 1) - gamma(1/2)^4)*n)*A[n + 1] + 2*A[n] = 0"));
  CHECK(found.homogeneous.size() == 2);
}

TEST_CASE("high roots of one number are powers of the finest") {
  CHECK(verify(parse("2^(1/13)*2^(1/14) = 2^(27/182)")).equal);
  CHECK_THROWS_AS((void)evaluate(parse("1/(2^(1/13)*2^(1/26) - 2^(3/26))")), Error);
  CHECK(evaluate(parse("2^(50/101)*2^(51/101) - 2")).result == 0);
  CHECK_THROWS_AS((void)evaluate(parse("1/((2^(1/13))^13 + (2^(1/14))^14 - 4)")), Error);
}

TEST_CASE("a value is refused if its divisor cannot be told from 0") {
  // It is 0, but the roots are too high for the field.
  CHECK_THROWS_WITH_AS((void)evaluate(parse("1/((3 + 2*sqrt(2))^(1/202) - (1 + sqrt(2))^(1/101))")),
                       doctest::Contains("cannot be decided"), Error);
}

TEST_CASE("an answer with a root of a symbolic power is its own reduction") {
  const std::string once = reduced("sum((2*2^(m/2))^k*I^k/(k + 4), k, 2, 5)");
  CHECK(reduced(once.c_str()) == once);
}
