#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>

#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

Expr applied(const RecurrenceResult& found, const Expr& e) {
  Expr all = 0;
  long i = 0;
  for (const auto& c : found.coefficients)
    all = all + c * substitute(e, {{"n", symbol("n") + i++}});
  return all;
}

RecurrenceResult checked(const std::string& text, int threads = 1) {
  INFO(text);
  const Expr e = parse(text);
  RecurrenceResult found = recurrence(e, {.var = "n", .control = {.threads = threads}});
  const Comparison comparison = compare_by_oracle(applied(found, e), found.rhs, found);
  CHECK(comparison.fault == "");
  CHECK(comparison.points > 0);
  return found;
}

/// At a value of n for which no certificate has a pole.
void check_certificate(const std::string& term, const RecurrenceResult& found) {
  INFO(term);
  const auto at = [](const Expr& e) { return substitute(e, {{"n", parse("3/7")}}); };
  const Comparison comparison =
      compare_by_oracle(at(applied(found, parse(term))),
                        at(difference(found.certificate.value(), "k")), {"k", 1, {}});
  CHECK(comparison.fault == "");
  CHECK(comparison.points > 0);
}

}  // namespace

TEST_CASE("random summands obey their recurrences and certificates") {
  const std::vector<std::string> factors{
      "binomial(n, k)",  "binomial(n + k, k)",       "binomial(2*n + 1, k)", "harmonic(k)",
      "(-2)^k",          "binomial(2*k, k)",         "1/(n + k + 4)",        "1/(2*k + 2*n + 1)",
      "(k^2 + n*k - 3)", "binomial(n + 2*k, k + 1)", "1/((n + k)^2 + 1)"};
  std::mt19937 random(1);
  for (int trial = 0; trial < 30; ++trial) {
    std::string term = factors[random() % 3];
    for (int i = 0; i < 2; ++i) term += "*" + factors[3 + random() % (factors.size() - 3)];
    const auto low = random() % 3;
    const char* high = std::array{"n", "n - 1", "2*n", "n + 2"}[random() % 4];
    check_certificate(term, checked(fmt::format("sum({}, k, {}, {})", term, low, high)));
  }
}

TEST_CASE("the shift in var reaches sums, powers and entries that hide it") {
  for (const char* text :
       {"sum(harmonic(n - k)*harmonic(k)/(k + 1), k, 0, n)",
        "sum(binomial(n, k)*harmonic(n + k)*2^n, k, 0, n)",
        "sum(binomial(n, k)*sum(binomial(n, j), j, 0, k), k, 0, n)",
        "sum(qbinomial(n, k, q)^2*q^(k^2 + k)*x^k, k, 0, n)",
        "sum(fibonacci(n - k)*binomial(n, k), k, 0, n)", "sum(X[n + k]*(-1)^k, k, 0, n)",
        "sum(binomial(n, k)*(harmonic(n) + k*factorial(n)), k, 1, n)"})
    checked(text);
}

TEST_CASE("balanced sums have the least order, with any number of parameters") {
  const char* wilson =
      "sum(pochhammer(-n, k)*pochhammer(n + a + b + c + d - 1, k)*pochhammer(a + x, k)*"
      "pochhammer(a - x, k)/(factorial(k)*pochhammer(a + b, k)*pochhammer(a + c, k)*"
      "pochhammer(a + d, k)), k, 0, n)";
  CHECK(checked(wilson).coefficients.size() == 3);
  const char* saalschuetz =
      "sum(pochhammer(-n, k)*pochhammer(a, k)*pochhammer(b, k)/"
      "(factorial(k)*pochhammer(c, k)*pochhammer(1 + a + b - c - n, k)), k, 0, n)";
  CHECK(checked(saalschuetz).coefficients.size() == 2);
}

TEST_CASE("a long certificate is right, and the same on any number of threads") {
  const std::string term = "binomial(n, k)^9";
  const RecurrenceResult alone = checked("sum(" + term + ", k, 0, n)");
  CHECK(alone.coefficients.size() == 6);
  check_certificate(term, alone);
  const RecurrenceResult shared = checked("sum(" + term + ", k, 0, n)", 3);
  CHECK(shared.coefficients == alone.coefficients);
  CHECK(shared.certificate == alone.certificate);
}

TEST_CASE("a sum that meets max_terms stays and says so, and closes with more") {
  const Expr e = parse("sum(harmonic(k, 2)*factorial(k + m)/(n + k), k, 1, n)");
  const ReduceResult stopped = reduce(e, {.var = "n", .max_terms = 20});
  REQUIRE(stopped.unclosed.size() == 1);
  CHECK(stopped.unclosed[0].reason.find("raise max_terms") != std::string::npos);
  const ReduceResult closed = reduce(e, {.var = "n", .max_terms = 1'000'000});
  CHECK(closed.unclosed.empty());
  CHECK(broken_promise(e, closed.result, closed) == "");
}

TEST_CASE("an inner range is taken from the ring only where it has no negative length") {
  // The higher power makes the telescoper long, so that its certificate stays in pieces.
  for (const char* power : {"binomial(n, k)", "binomial(n, k)^2*binomial(2*k, k)*harmonic(k, 2)"}) {
    for (const char* rest : {"harmonic(n - k), k, 0, n + 1", "sum(1, j, 2, n - k), k, 0, n",
                             "sum(1, j, k, m), k, 0, n", "sum(1, j, 1, m - n + k + 20), k, 0, n"})
      checked(fmt::format("sum({}*{})", power, rest));
  }
  const Expr late = parse("sum(binomial(n, k)*binomial(k, 20)*sum(1, j, 2, n - k), k, 0, n)");
  const Expr closed = reduce(late, {.var = "n"}).result;
  CHECK(evaluate(closed, {.at = {{"n", 22}}}).result == 231);
  CHECK(checked("sum(binomial(m, n - k), k, 3, n + 1)").conditions.empty());
}
