// The oracle and the planted relations must themselves be right.

#include <doctest/doctest.h>

#include "tests/support/oracle.hpp"
#include "tests/support/promise.hpp"
#include "tests/support/twins.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

Number value_of(const std::string& text) {
  Oracle oracle("n");
  return oracle.value(oracle.read(parse(text)), 3);
}

Comparison compared(const std::string& input, const std::string& answer,
                    const std::vector<std::string>& conditions = {},
                    const std::vector<std::string>& assumptions = {}) {
  Validity validity{"n", 0, {}};
  for (const auto& text : conditions) validity.conditions.push_back(parse(text));
  std::vector<Expr> assumed;
  for (const auto& text : assumptions) assumed.push_back(parse(text));
  return compare_by_oracle(parse(input), parse(answer), validity, {}, assumed);
}

bool is_kept(const Comparison& found) { return found.fault.empty() && found.points > 0; }
bool is_broken(const Comparison& found) { return !found.fault.empty(); }

}  // namespace

TEST_CASE("the oracle has the documented values") {
  for (const std::string text : {"(n-3)^(n-3) = 1",
                                 "sum(1/k, k, n, 1) = 0",
                                 "product(k, k, n, 1) = 1",
                                 "sum(sum(k, k, 1, k), k, 1, n) = 10",
                                 "binomial(-2, n) = -4",
                                 "binomial(-2, -2) = 0",
                                 "binomial(1, 1/2) = 4/gamma(1/2)^2",
                                 "1/gamma(0) = 0",
                                 "1/(n*factorial(-1)^2) = 0",
                                 "1/pochhammer(1, -2) = 0",
                                 "pochhammer(5, -2) = 1/12",
                                 "pochhammer(-1, 1/2) = 0",
                                 "double_factorial(7) = 105",
                                 "double_factorial(-3) = -1",
                                 "harmonic(-2) = 0",
                                 "harmonic(n, 2) = 49/36",
                                 "harmonic(1/2, 2) = 4 - gamma(1/2)^4/3",
                                 "harmonic_sum(-2, 1, 2) = -5/8",
                                 "qpochhammer(3, 2, -1) = -2",
                                 "qbinomial(4, 2, 2) = 35",
                                 "qbinomial(4, -1, 2) = 0",
                                 "fibonacci(-4) = -3",
                                 "lucas(n) = 4",
                                 "sqrt(-4) = 2*I",
                                 "sqrt(root_of_unity(3)^3 - 2) = I",
                                 "rootsum(r^3 - 2, r, r^3 + r) = 6",
                                 "sqrt(2) > 7/5",
                                 "sqrt(2)^2 <= 2",
                                 "I != 1",
                                 "integer(sqrt(2)^2)"}) {
    INFO(text);
    CHECK(value_of(text).count() == 1);
  }
  for (const std::string text : {"integer(n/2)", "I >= 0", "I <= 0", "n < 3", "sqrt(2)^2 != 2"}) {
    INFO(text);
    CHECK(value_of(text).is_zero());
  }
  for (const std::string text :
       {"gamma(0)", "0*gamma(0)", "gamma(0)/gamma(0)", "1/(1 + gamma(0))", "1/((n-3)*gamma(0))",
        "1/(sqrt(2)^2 - 2)", "polygamma(1, 0)", "binomial(-1, 1/2)", "1/qpochhammer(2, 2, -1)",
        "sum(1/k, k, 0, n)", "1/(n - 3) != 0"}) {
    INFO(text);
    CHECK(value_of(text).is_undefined());
  }
}

TEST_CASE("twins are equal, and not 0") {
  for (const auto* table : {&fraction_twins(), &root_twins(), &gamma_twins()}) {
    for (const auto& [left, right] : *table) {
      INFO(left);
      CHECK(is_kept(compared("(" + left + ")/(" + right + ")", "1")));
    }
  }
}

TEST_CASE("a comparison finds wrong values and missing conditions") {
  CHECK(is_broken(compared("gamma(1/3)*n", "gamma(1/3)*n + 1/10^30")));
  CHECK(is_broken(compared("harmonic(n - 65)", "0")));
  CHECK(is_broken(compared("(-1)^m*m^2", "(-1)^m*m*sqrt(m^2)")));
  CHECK(is_kept(compared("((-1)^m)^2", "1")));
  CHECK(is_broken(compared("1 + m - m", "((-1)^m)^2")));
  for (const std::string divisor :
       {"a^2 - 1", "(4*a^2 - 1)*(4*a^2 - 9)", "(a^2 + 1)*(a^4 + a^2 + 1)"}) {
    INFO(divisor);
    const std::string answer = "a*(" + divisor + ")/(" + divisor + ")";
    CHECK(is_broken(compared("a", answer)));
    CHECK(is_kept(compared("a", answer, {divisor + " != 0"})));
  }
}

TEST_CASE("a comparison keeps to the assumptions, and counts its points") {
  CHECK(is_kept(compared("sqrt(q^2)", "q", {}, {"0 < q", "q < 1"})));
  CHECK(is_kept(compared("m", "2", {}, {"m = 2"})));
  CHECK(is_kept(compared("binomial(m, m + 1)", "0", {}, {"integer(m)", "m >= 0"})));
  CHECK(is_kept(compared("sum(1, k, m, n)", "n - m + 1", {}, {"n >= m + 100"})));
  CHECK(compared("n", "0", {"1/(n - n) != 0"}).points == 0);
}

TEST_CASE("a pole must last, and a counterexample must tell the sides apart") {
  CHECK(has_lasting_pole(parse("sum(1/(k - 65), k, 1, n)"), "n"));
  CHECK_FALSE(has_lasting_pole(parse("1/(n - 2) + sum(1/(k - a), k, 1, n)"), "n"));
  const Expr claim = parse("n*a = n");
  CHECK(is_kept(check_counterexample(claim, {{"n", 0, {}}, false, 1, {{"a", 2}}})));
  CHECK(is_broken(check_counterexample(claim, {{"n", 0, {}}, false, 0, {{"a", 2}}})));
  CHECK(is_broken(
      check_counterexample(claim, {{"n", 0, {}}, false, 1, {{"a", 2}}}, {parse("a < 0")})));
}
