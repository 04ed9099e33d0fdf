// valid_from, conditions, and the errors for input that has no answer.

#include <doctest/doctest.h>

#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

/// "answer; from; conditions", after checking the promise.
std::string promise(const char* text) {
  const ReduceResult found = reduce(parse(text), {.var = "n"});
  CHECK(broken_promise(parse(text), found.result, found) == "");
  std::string line = to_string(found.result) + "; " + std::to_string(found.valid_from);
  for (const auto& condition : found.conditions) line += "; " + to_string(condition);
  return line;
}

std::string refusal(const char* text) {
  try {
    return to_string(reduce(parse(text), {.var = "n"}).result);
  } catch (const Error& error) {
    return std::string(to_string(error.code())) + ": " + error.what();
  }
}

}  // namespace

TEST_CASE("valid_from is as low as the answer allows") {
  CHECK(promise("sum(binomial(5, k), k, 0, n)") == "32; 5");
  CHECK(promise("product(k - 3, k, 1, n)") == "0; 3");
  CHECK(promise("sum(k, k, 4, n)") == "(n - 3)*(n + 4)/2; 3");
  CHECK(promise("sum(k, k, -2, n)") == "(n - 2)*(n + 3)/2; 0");
  CHECK(promise("sum(k, k, n, 3)") == "0; 4");
  CHECK(promise("sum(0^k, k, 0, n)") == "1; 0");
  CHECK(promise("sum((-1)^k*binomial(n, k), k, 0, n)") == "0; 1");
  CHECK(promise("sum(1/factorial(2 - k), k, 0, n)") == "5/2; 2");
}

TEST_CASE("conditions are those that the answer needs") {
  CHECK(promise("sum(x^k, k, 0, n)") == "(x^(n + 1) - 1)/(x - 1); 0; x != 1");
  CHECK(promise("sum(binomial(n, k)*x^k, k, 0, n)") == "(x + 1)^n; 0");
  CHECK(promise("sum((-1)^k*binomial(m, k), k, 0, n)") == "(-1)^n*binomial(m - 1, n); 0");
  CHECK(promise("sum(x^k, k, m, n)") == "(x^(n + 1) - x^m)/(x - 1); 0; n >= m - 1; x != 1");
  CHECK(promise("sum(0^(c - 1)/k, k, 1, n)") == "0^(c - 1)*harmonic(n); 0; c >= 1");
  CHECK(promise("sum(1, k, m, n)") == "n - m + 1; 0; n >= m - 1");
  CHECK(promise("sum(X[k], k, m, n + 1) - sum(X[k], k, m, n)") == "X[n + 1]; 0; n >= m - 1");
  CHECK(promise("sum(sum(qbinomial(m, j, q), j, 0, k), k, 0, n)").ends_with("); 0"));
}

TEST_CASE("a parameter in a limit stands for an integer, where products and binomials jump") {
  CHECK(promise("product(k, k, -n, m)") == "0; 0; m >= 0");
  CHECK(promise("sum(k^2*(-1)^k*binomial(m, k), k, -n, m)").ends_with("m >= 0; m != 2; m != 1"));
  CHECK(promise("sum((-1)^k*binomial(m, k), k, -n, m)") == "0; 0; m >= 1");
  CHECK(promise("sum((-1)^k*binomial(n, k)*binomial(k, m + 10), k, m + 10, n)") ==
        "0; 0; n >= m + 11; m >= -10");
  CHECK(promise("sum(fibonacci(k), k, m, n)") ==
        "fibonacci(n + 2) - fibonacci(m + 1); 0; n >= m - 1");
  for (const char* text :
       {"product(n - k, k, 0, m + 10)", "sum(k*binomial(k - n, k), k, -m, n)",
        "sum(binomial(2, k), k, m, n)", "sum((-1)^k*binomial(k, m), k, 0, m + n)"}) {
    CHECK(promise(text) == std::string(text) + "; 0");
  }
}

TEST_CASE("a binomial jumps at a fraction or a reciprocal of a parameter too") {
  CHECK(promise("sum(binomial(k + m/2, m/2), k, 0, n)") ==
        "binomial(n + m/2 + 1, m/2 + 1); 0; m >= 0");
  CHECK(promise("sum(binomial(k + 1/a, 1/a), k, 0, n)").ends_with("; 0; 1/a >= 0"));
  CHECK(promise("sum(binomial(k + m + 1/2, m), k, 0, n)").find(">=") == std::string::npos);
}

TEST_CASE("valid_from is not lowered across a jump") {
  CHECK(promise("sum(k*pochhammer(k, m), k, 1, n)*binomial(n, m)").find("; 1") !=
        std::string::npos);
}

TEST_CASE("a pole that shows late gets its condition") {
  CHECK(promise("sum(x^(n*k), k, 0, n) + 1/qpochhammer(x, x, 9)").ends_with("; 1; x^n != 1"));
  CHECK(promise("sum(1/(k*(k + 1)), k, m, n)") == "1/m - 1/(n + 1); 0; n >= m - 1");
  CHECK_FALSE(
      promise("sum(sum(1/binomial(k + 2*n - 2, j), j, 0, k + 1)/factorial(k + 2*m + 3), k, 0, n)")
          .empty());
  CHECK(promise("sum(double_factorial(2*k - 3)/double_factorial(2*k), k, 0, n)") ==
        "-binomial(2*n, n)/4^n; 0");
}

TEST_CASE("a range that is too long to add up is checked at a shorter limit") {
  CHECK(reduce(parse("sum(k, k, 1, 10^9)")).result == parse("500000000500000000"));
  CHECK(verify(parse("sum(k + n, k, 1, 10^9) = 10^9*n + 500000000500000000")).equal);
  CHECK(reduce(parse("sum(k, k, 1, n + 10^9)")).valid_from == 0);
}

TEST_CASE("an index is moved to get var out of the terms") {
  CHECK(promise("sum(binomial(3, n - k), k, 0, n)") == "8; 3");
  CHECK(promise("sum(sum(1/(i*j), j, i, n), i, 1, n)") == "harmonic(n)^2/2 + harmonic(n, 2)/2; 0");
  CHECK(refusal("sum(1/(k - n + 30), k, 0, n)").find("k = ") != std::string::npos);
}

TEST_CASE("what settles late is not promised early") {
  CHECK(refusal("2^binomial(n - 20, n - 20)").starts_with("unsupported"));
  for (const char* text : {"1/(n + 20*(-1)^n)", "sum(binomial(k + m + 5, m + 5), k, 0, n)"}) {
    CHECK_FALSE(promise(text).empty());
  }
  CHECK(refusal("((-1)^n)^(1/2)").starts_with("unsupported"));
}

TEST_CASE("nested sums, symbolic limits and related poles keep the promise together") {
  for (const char* text :
       {"sum(k*sum(sum(X[l]/(l + 2)^2, l, 3, j), j, 1, k - 1)*X[k + 2], k, r, n)",
        "sum(sum(harmonic_sum(2, 1, l), l, 1, 2*j), j, 1, n - 1)",
        "sum((k + a)*sum((-1)^j*X[j]/((j + a)*(j + a + 1)), j, 1, k), k, r, n)",
        "sum(binomial(k, m)*binomial(-3, k), k, r, n)",
        "sum(factorial(k)/(k + 4) - q^k/k, k, -n, m - 2)",
        "sum(pochhammer(k, m)*factorial(k + 4), k, n, n + 3)",
        "sum(sum(sum(1/((l + a - 1)*(1 - q^(l + 2))), l, 0, j)/(j + 3)^2, j, 1, k), k, 1, n + r)",
        "sum(sum(j/qpochhammer(q, q, j), j, 0, k + 1)*sum(q^j, j, 1, k), k, -n, m + 4)",
        "sum(qbinomial(k + m, m, q), k, n, n + 1)",
        "sum(x^k*(-1)^(k*(k + 1)/2), k, 0, n + m)",
        "sum(binomial(n - k, k)/(k + 1), k, -n, m)",
        "sum(sum(harmonic_sum(-1, j), j, 0, k)*sum(k^2*(-1)^k, k, 1, k)/(k + 3)^2, k, r, n)",
        "sum((X[k + 1] - X[k])/((k + a)*(k + a + 2)), k, -n, m)",
        "sum(factorial(k + 2)*binomial(k + m, m)/((k + a)*(k + a + 3)) - (k + a)*x^k, k, 1, n - 1)",
        "sum(pochhammer(a, k)/((k + 2)*(k + 3)*pochhammer(a, k + m)), k, 1, n)",
        "sum((2*k - 1)*pochhammer(a, k)/pochhammer(b, k), k, -n, m + 1)",
        "sum(2^k*sum(j/j,j,1,k)^2 - k*harmonic(2*k)*harmonic_sum(2,1,k),k,m,n)*harmonic_sum(2,1,n)",
        "sum(binomial(n, k)^2*binomial(k, 2), k, -n, m)",
        "sum(q^k*sum(qpochhammer(q, q^2, j), j, 1, k - 1), k, 0, n)",
        "sum((k + a)*product(i + q^i, i, 1, k)/(2^k + 3^k), k, -3, n)",
        "sum(sum(qpochhammer(q, q^2, k), k, 1, k - 1), k, -3, n)",
        "sum(k/(1 + q^k) - (k - 1)*product(i + q^i, i, 1, k), k, n + 1, 2*n)",
        "sum(qpochhammer(a, q, k)*qbinomial(m, k, q)/(2*k + 5), k, r, n)",
        "sum(k^2*x^k*(-1)^(k*(k + 1)/2), k, 1, n + r)"}) {
    INFO(std::string(text));
    CHECK_FALSE(promise(text).empty());
  }
}

TEST_CASE("a binomial has a value at a negative top if its bottom is an integer") {
  CHECK(promise("sum(binomial(n, k)*binomial(m, r - k), k, 0, n)") == "binomial(m + n, r); 0");
  CHECK(promise("sum(binomial(n, k)*binomial(m, k + r), k, 0, n)") == "binomial(m + n, n + r); 0");
  CHECK(promise("sum((-1)^k*binomial(n, k)*binomial(a + k, m), k, 0, n)") ==
        "(-1)^n*binomial(a, m - n); 0");
  CHECK(promise("sum(binomial(n, k)*binomial(m, k)*binomial(x + m + n - k, m + n), k, 0, n)") ==
        "binomial(m + x, m)*binomial(n + x, n); 0");
  CHECK(promise("sum(qbinomial(n, k, q)*qbinomial(m, r - k, q)*q^((n - k)*(r - k)), k, 0, n)") ==
        "qbinomial(m + n, r, q); 0");
  CHECK(promise("sum(binomial(n, k)*binomial(m, r - k), k, 0, r)") == "binomial(m + n, r); 0");
  CHECK(promise("sum((-1)^k*binomial(n - 2, k)*binomial(n - k, r), k, 0, n)") ==
        "binomial(2, n - r); 2");
  CHECK(promise("sum((-1)^k*binomial(n, k)*binomial(k, r), k, 0, n)") ==
        "(-1)^n*binomial(0, n - r); 0");
  CHECK(promise("binomial(m - n - 1, m)") == "binomial(m - n - 1, m); 0");
}

TEST_CASE("a product of symbolic length has poles only if that is negative") {
  CHECK(promise("product(k + a, k, m, n)") == "pochhammer(a + m, n - m + 1); 0; n >= m - 1");
  CHECK(promise("sum(sum(qpochhammer(a, q, j), j, 0, k), k, r, n)")
            .ends_with("; r >= -1; n >= r - 1; a*q^r != 1"));
  CHECK(promise("sum(q^k*qpochhammer(a, q, k), k, r, n)").ends_with("; 0; n >= r - 1; a != 0"));
  CHECK(promise("sum(q^k*qbinomial(k, m, q), k, 0, n)").ends_with("q^(m + 1) != 1; q != 0"));
}

TEST_CASE("a pole of the input excuses one of the answer only if it is always there") {
  CHECK(promise("sum(q^(k + 3), k, m, n)").ends_with("q != 1; q != 0"));
  const Expr input = parse(
      "sum(sum((k + a)*sum((X[l + 1] - X[l])/((l + a)*(l + a + 3)), l, 1, k + 4), k, 1, "
      "k)*(-1)^k*X[k], k, 0, n + m)");
  const ReduceResult found = reduce(input, {.var = "n", .split_sums = false});
  CHECK(broken_promise(input, found.result, found) == "");
}

TEST_CASE("a constraint is used only where its difference is valid") {
  const Expr input =
      parse("sum(sum(X[j], j, 1, k - 1)*sum(X[2*j]/(j + 3), j, 4, k + 2)/(k + 3), k, 1, n)");
  const ReduceResult found = reduce(input, {.var = "n", .constraints = {"U"}});
  CHECK(found.constraints.size() == 1);
  CHECK(broken_promise(input, found.result, found, found.constraints) == "");
}

TEST_CASE("a constraint with a pole binds nobody") {
  const Expr input = parse(
      "sum((k^2 - k + 3)*sum(sum((-1)^l*X[l]/((l + a)*(l + a + 3)), l, 4, j - 1), j, 1, k - 1)*X[k "
      "- 1], k, 0, n)");
  const ReduceResult found = reduce(input, {.var = "n", .constraints = {"U", "V"}});
  CHECK(found.constraints.size() == 2);
  CHECK(broken_promise(input, found.result, found, found.constraints) == "");
}

TEST_CASE("a candidate with a parameter in its limits keeps its condition") {
  for (const char* text : {"product(4, k, r, n)", "sum(4^k, k, r, n)"}) {
    const ExtensionResult found = extension({parse("4^n")}, parse(text), {.var = "n"});
    REQUIRE(found.power == 1);
    CHECK(broken_promise(parse(text), found.equals.value_or(0), found) == "");
  }
}

TEST_CASE("errors name their cause") {
  CHECK(refusal("sum(1/(k - 5), k, 1, n)") == "pole: 1/(k - 5) divides by zero at k = 5");
  CHECK(refusal("sum(1/(k - 10^9), k, 1, n)").ends_with("at k = 1000000000"));
  CHECK(refusal("sum(k/k, k, 0, n)").starts_with("pole"));
  CHECK(refusal("sum(1/(n - 2*k), k, 0, n)").starts_with("pole"));
  CHECK(refusal("sum(factorial(3 - k), k, 0, n)").starts_with("pole: factorial(3 - k) has a pole"));
  CHECK(refusal("sum(1/harmonic(k), k, 1, n)") ==
        "unsupported: 1/harmonic(k) is not supported: a sum in a denominator is outside the "
        "RΠΣ-rings");
  CHECK(refusal("sum(X[k^2], k, 1, n)").starts_with("unsupported: X[k^2]"));
  CHECK(refusal("sum(k, k, 1, n/2)").starts_with("unsupported"));
  CHECK(error_of([] { return reduce(parse("harmonic(n) + harmonic(m)")); }) == "request");
}

TEST_CASE("verify proves or refutes, and does not guess") {
  const auto check = [](const char* text) { return verify(parse(text), {.var = "n"}); };
  CHECK(check("sum(binomial(3, k), k, 0, n) = 8").valid_from == 3);
  CHECK(check("sum(binomial(k, 30), k, 0, n) = 0").counterexample == 30);
  CHECK(check("harmonic(n + 100) - harmonic(n) = sum(1/(n + j), j, 1, 100)").equal);
  CHECK(check("sum(binomial(n, k)^3, k, 0, n) = sum(binomial(n, k)^2*binomial(2*k, n), k, 0, n)")
            .equal);
  CHECK(check("sum(binomial(n, k)^3, k, 0, n) = sum(binomial(n, k)^4, k, 0, n)").counterexample ==
        2);
  CHECK(check("fibonacci(n)^2 - fibonacci(n + r)*fibonacci(n - r) = (-1)^(n - r)*fibonacci(r)^2")
            .equal);
  CHECK(check("sum(binomial(k, m), k, 0, n) = binomial(n + 1, m + 1)").parameters.at("m") == -1);
  CHECK(check("sqrt(3)*gamma(1/3)*gamma(2/3) = 2*gamma(1/2)^2").equal);
}
