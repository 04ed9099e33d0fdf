#include "reduce/expression/expression.hpp"
#include "tests/io/reading.hpp"

using namespace pisigma;
using namespace pisigma::reading;

TEST_CASE("operators bind as in mathematics") {
  check_readings({{"-2^k+2^-k", "-2^k + 2^(-k)"},
                  {"a^b^c", "a^(b^c)"},
                  {"a/b/c*d", "a*d/(b*c)"},
                  {"a - -b - (c - d)", "a + b - (c - d)"},
                  {"2^k!", "2^factorial(k)"},
                  {"k!^2", "factorial(k)^2"},
                  {"(2k-1)!!", "double_factorial(2*k - 1)"},
                  {"k**2", "k^2"},
                  {"n >= m - 1", "n >= m - 1"},
                  {"n! = 1", "factorial(n) = 1"},
                  {"i + e + E + N + S + D + pi", "i + e + E + N + S + D + pi"}});
}

TEST_CASE("multiplication may be implied") {
  check_readings({{"2k(k+1)", "2*k*(k + 1)"},
                  {"k k!", "k*factorial(k)"},
                  {"(k+1)(k+2)", "(k + 1)*(k + 2)"},
                  {"1/2 n (n+1)", "n*(n + 1)/2"},
                  {"(2 100^k\n k)", "2*100^k*k"},
                  {"2^k k", "2^k*k"},
                  {"Sum[x(k+1)/2k, {k, n}]", "sum(x*(k + 1)*k/2, k, 1, n)"}});
}

TEST_CASE("decimals are exact") {
  check_readings({{"0.1", "1/10"},
                  {".5k", "k/2"},
                  {"1.5e-3", "3/2000"},
                  {"1e3", "1000"},
                  {"25*^-2", "1/4"},
                  {"123456789012345678901234567890.5", "246913578024691357802469135781/2"}});
}

TEST_CASE("Unicode stands for the ASCII signs and names") {
  check_readings(
      {{"\uFEFF α·k − β†", "syntax 1:9: the character U+2020 has no meaning in an expression"},
       {"α·k\u00A0− λ_1×k²", "alpha*k - lambda_1*k^2"},
       {"Γ(k)/k⁻¹² ≠ √(5)", "gamma(k)/(1/k^12) != sqrt(5)"},
       {"\\[Alpha] \\[CapitalDelta]", "alpha*Delta"}});
}

TEST_CASE("each system has its own way to write a multiple sum") {
  const std::string meant = "sum(sum(X[j], j, 0, k), k, 1, n)";
  check_readings({{"Sum[X[j], {k, n}, {j, 0, k}]", meant},
                  {"SigmaSum[Sum[X[[j]], {j, 0, k, 1}], {k, 1, n}] (* note *)", meant},
                  {"Sum[Subscript[X, j], {k, n}, {j, 0, k}];", meant},
                  {"Sum(X[j], (j, 0, k), (k, 1, n))", meant},
                  {"add(Sum(X[j], j=0..k), k = 1 .. n):", meant},
                  {"'sum('sum(X[j], j, 0, k), k, 1, n)$", meant},
                  {"sum(sum(X_j, j, 0, k), k, 1, n)", meant}});
}

TEST_CASE("each system has its own names") {
  check_readings({{"S[1,-2,n] + S[n]", "harmonic_sum(1, -2, n) + S[n]"},
                  {"SigmaHNumber[2, k] SigmaPower[-1, k]", "harmonic(k, 2)*(-1)^k"},
                  {"QPochhammer[a, q, k] == LucasL[k]", "qpochhammer(a, q, k) = lucas(k)"},
                  {"FactorialPower[x, k] PolyGamma[x]", "pochhammer(x - k + 1, k)*polygamma(0, x)"},
                  {"GAMMA(k)*Psi(1, k) <> 0", "gamma(k)*polygamma(1, k) != 0"},
                  {"psi[2](k)*fib(k)*%i # 1", "polygamma(2, k)*fibonacci(k)*I != 1"},
                  {"sp.Sum(GoldenRatio, (k, 1, n)).doit()", "sum((sqrt(5) + 1)/2, k, 1, n)"},
                  {"gen_harmonic_number(3, n)", "harmonic(n, 3)"},
                  {"Eq(Rational(1, 3), S(2)/3*rf(a, k))", "1/3 = 2*pochhammer(a, k)/3"},
                  {"Symbol('N', integer=True)*exp(4*pi*I/5)", "N*root_of_unity(5)^2"},
                  {"sum(H_k*x_1, k, 1, n) - H_n", "sum(harmonic(k)*x_1, k, 1, n) - harmonic(n)"}});
}

TEST_CASE("two readings of different value are both named") {
  check_refusals("syntax", {{"1/2k", "division by 2 alone, or by 2k"},
                            {"1/k(k+1)", "division by k alone, or by k(k+1)"},
                            {"2e-3", "a number with a power of ten, or 2 times a name"},
                            {"sum(k!!, k = 1..n)", "in Maple, or the double factorial"},
                            {"sum(gamma(k), k = 1..n)", "in Maple, or the gamma function"},
                            {"sum(H_k^(2), k, 1, n)", "a power of a harmonic number, or a harm"},
                            {"sum(Gamma[k], k, 1, n)", "Mathematica, or a generic sequence"}});
}

TEST_CASE("a forced syntax settles the reading") {
  check_readings({{"sum(Gamma[k]*x_k, k, 1, n)", "sum(Gamma[k]*x_k, k, 1, n)"}}, Format::text);
  check_readings({{"k!!", "factorial(factorial(k))"}}, Format::maple);
  check_readings({{"1/2k f(k)", "k*f*k/2"}}, Format::mathematica);
}

TEST_CASE("what lies outside the class is named") {
  check_refusals("unsupported", {{"sum(erf(k), k, 1, n)", "erf"},
                                 {"Sum[Erf[k], {k, n}]", "Erf"},
                                 {"sum(f(k), k, 1, n)", "write f[...]"},
                                 {"Sum[k, {k, 1, n, 2}]", "the step 2"},
                                 {"X[j, k]", "one index"}});
}

TEST_CASE("a syntax error points at its place") {
  check_refusals("syntax",
                 {{"", "1:1: the expression is empty"},
                  {"sum(k, k, 1, n", "1:15: expected \",\" or \")\", but the expression ends"},
                  {"α +\r\n  * k", "2:3: expected a number"},
                  {"1 + binomial(k)", "1:5: binomial takes 2 arguments"},
                  {"sum(k, 2, 1, n)", "1:1: the index of sum"},
                  {"a = b = c", "1:7"},
                  {"k)", "1:2"},
                  {"1.2.3", "two decimal points"},
                  {"1 234", "1:3"},
                  {"k!\nk", "2:1: expected an operator"},
                  {"Symbol('I')", "named I"},
                  {"Eq(a, b) + 1", "a relation is used as a value"},
                  {"k + \xE9", "1:5: the text is not valid UTF-8"}});
}

TEST_CASE("parts remember how they were typed") {
  const Expr e = parse("1 + Binomial[n,  k]^2");
  CHECK(quote(e.args()[0]) == "Binomial[n,  k]^2");
  CHECK(quote(e.args()[0].args()[0]) == "Binomial[n,  k]");
}

TEST_CASE("limits refuse deep and large input") {
  for (const std::string open : {"(", "2^", "sqrt(", "X[", "\\frac", "\\sqrt{", "[\"Negate\","}) {
    std::string deep;
    for (int i = 0; i < 100'000; ++i) deep += open;
    INFO(open);
    CHECK(outcome(deep).starts_with("limit"));
  }
  CHECK(outcome("1e999999999999").starts_with("limit"));
  CHECK(outcome("k + 1", {}, {.size = 4}).starts_with("limit"));
  CHECK(outcome("((k))", {}, {.nesting = 2}).starts_with("limit"));
  CHECK(outcome("((k))", {}, {.nesting = 3}) == "k");
}

TEST_CASE("a long chain is one node") {
  std::string chain = "0";
  for (int i = 0; i < 30'000; ++i) chain += " + x" + std::to_string(i) + "/k";
  CHECK(parse(chain).args().size() == 30'000);
}
