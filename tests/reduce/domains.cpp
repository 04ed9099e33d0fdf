// The domain and its hazards, against a search of small points by the oracle.

#include <doctest/doctest.h>

#include <random>

#include "reduce/check/self_check.hpp"
#include "reduce/domain/conditions.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

/// The conditions that keep the first defined wherever the second is.
std::string conditions(const char* answer, const char* input) {
  const auto found =
      where_defined(parse(answer), parse(input), {.from = 0, .facts = {parse("integer(m)")}}, "n");
  if (!found) return "none";
  std::string line = found->from > 0 ? "from " + std::to_string(found->from) + "; " : "";
  for (const auto& condition : validity_of(*found, "n").conditions)
    line += to_string(condition) + "; ";
  return line;
}

}  // namespace

TEST_CASE("a divisor needs no condition only if it is one of the input's") {
  CHECK(conditions("1/(n + a + 1)", "sum(1/(k + a), k, 0, n + 1)") == "");
  CHECK(conditions("1/(n + a + 2)", "sum(1/(k + a), k, 0, n + 1)") == "n != -a - 2; ");
  CHECK(conditions("1/(a + 30)", "sum(1/(k + a), k, 0, n + 30)") == "");
  CHECK(conditions("1/(2*n + a)", "sum(1/(2*k + a + 1), k, 0, 2*n)") == "a != -2*n; ");
  CHECK(conditions("gamma(a + n + 1)", "sum(gamma(a + k), k, 0, n)") == "");
  CHECK(conditions("gamma(a)", "gamma(a + 2)") == "a != 0; a != -1; ");
  CHECK(conditions("1/(x^2 + x + 1)", "1/qpochhammer(x, x, n + 3)") == "");
  CHECK(conditions("1/(1 - x^(n + 1))", "1/qpochhammer(x, x, 9)") == "x^(n + 1) != 1; ");
  CHECK(conditions("1/((n + 1)^2 + a)", "sum(1/(k^2 + a), k, 0, n + 1)") == "");
  CHECK(conditions("1/(X[n] + X[n + 1])", "sum(1/(X[k] + X[k + 1]), k, 0, n)") == "");
  CHECK(conditions("1/(q^n + a*q)", "1/(q^(n - 1) + a)") == "q != 0; ");
  CHECK(conditions("factorial(m - 1)", "1") == "m >= 1; ");
  CHECK(conditions("1/(n - 40) + 1/(2^n - n^2)", "a") == "from 41; ");
  CHECK(conditions("sum(1/(n - k), k, 0, n)", "a") == "none");
}

TEST_CASE("random divisors are defined under the conditions that are found for them") {
  std::mt19937 random(3);
  const auto draw = [&](const std::vector<std::string>& patterns) {
    std::string text;
    for (const char c : patterns[random() % patterns.size()])
      text += c == '#' ? "(" + std::to_string(static_cast<int>(random() % 5) - 2) + ")"
                       : std::string(1, c);
    return text;
  };
  const std::vector<std::string> terms{
      "1/(k + a + #)",      "1/(2*k + a + #)",      "1/(k + m + #)",
      "gamma(a + k + #)",   "1/binomial(a, k + #)", "1/pochhammer(a, k + #)",
      "binomial(a + k, b)", "1/(1 - a*q^(k + #))",  "1/qpochhammer(q, q, k + 2)",
      "q^(k + m + #)",      "1/((k + #)^2 + a)",    "pochhammer(a, b + k)"};
  int compared = 0;
  for (int round = 0; round < 150; ++round) {
    const std::vector own{terms[random() % terms.size()]};
    const Expr input =
        parse("sum(" + draw(own) + ", k, " + draw({"#", "m"}) + ", n + " + draw({"#"}) + ")");
    const Expr answer =
        parse("sum(" + draw(own) + ", k, " + draw({"#, n", "n, n + 1", "0, 2*n", "m, n"}) + ")");
    const auto found =
        where_defined(answer, input, {.from = 0, .facts = {parse("integer(m)")}}, "n");
    if (!found) continue;
    ++compared;
    CHECK(broken_promise(0 * input, 0 * answer, validity_of(*found & Domain{0}, "n"), {},
                         {parse("integer(m)")}) == "");
  }
  CHECK(compared > 120);
}

TEST_CASE("implication mixes integers with other numbers") {
  Domain domain;
  for (const char* fact : {"integer(m)", "2*m > 1", "x > m", "y >= x", "integer(a - b)"})
    domain.require(parse(fact));
  for (const char* fact : {"m >= 1", "y > 1", "y != m", "integer(2*a - 2*b + m)", "a != b + 1/2"})
    CHECK(domain.implies(parse(fact)));
  for (const char* fact : {"m >= 2", "y >= 2", "y != x", "integer(a)", "integer(m/2)"})
    CHECK_FALSE(domain.implies(parse(fact)));
}

TEST_CASE("the poles of a definite sum are found however late they come") {
  CHECK(generic_poles(parse("sum(1/(7*k - n + 5000), k, 0, n)"), "n").endless == 5000);
  CHECK(generic_poles(parse("sum(1/(k + n - 700), k, 0, n)"), "n").safe_from == 701);
  CHECK(generic_poles(parse("sum(1/(n*k + 1), k, 0, n)"), "n").is_complete);
  CHECK_FALSE(generic_poles(parse("sum(1/(n^2 - 61*k^2 - 1), k, 1, n)"), "n").is_complete);
}

TEST_CASE("the self-check counts its points, and finds them in a narrow domain") {
  const auto points = [](const char* input, const char* answer,
                         const std::vector<const char*>& facts) {
    Domain domain{0};
    for (const char* fact : facts) domain.require(parse(fact));
    return self_check({.var = "n", .identities = {{parse(input), parse(answer)}}}, domain);
  };
  CHECK(points("sum(1, k, m, n)", "n - m + 1", {"m >= 500", "n >= m", "integer(m/7)"}) > 0);
  CHECK(points("x*x", "x^2", {"x > 1/1000", "x < 1/999"}) > 0);
  CHECK(points("x*x", "x^2", {"x^2 < 0"}) == 0);
  CHECK(points("1/(x - x)", "1", {}) == 0);
  CHECK(error_of([&] {
          return points("sum(1, k, m, n)", "n - m", {"m >= 500", "n >= m"});
        }) == "internal");
  CHECK(error_of([&] { return points("x + 1", "(x^2 - 1)/(x - 1)", {}); }) == "internal");
}
