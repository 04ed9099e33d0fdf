// Text that the first release read as its writer meant keeps its reading. Beside each kind stands
// its nearest neighbour that has two plausible readings, and so is refused.

#include "tests/io/reading.hpp"

using namespace pisigma;
using namespace pisigma::reading;

TEST_CASE("a percent sign after an operand is a remainder, unless it begins a constant") {
  check_readings({{"2%i", "2*I"}, {"k %i", "k*I"}, {"2*%binomial(n, k)", "2*binomial(n, k)"}});
  check_refusals("unsupported", {{"n % 2", "remainder"},
                                 {"n %m", "remainder"},
                                 {"2%binomial(n, k)", "remainder"},
                                 {"2 %i + i", "remainder"}});
  check_refusals("syntax", {{"x^%", "1:3: an earlier result"}});
  for (const Format syntax : {Format::pari, Format::sympy})
    CHECK(outcome("2%i", syntax).find("remainder") != std::string::npos);
}

TEST_CASE("square brackets are refused only where an integer part or a coefficient is plausible") {
  const auto check_term = [](const std::string& typed, const std::string& meant) {
    check_warning(R"(\sum_{k=1}^n )" + typed, "sum(" + meant + ", k, 1, n)", "plain brackets");
  };
  check_warning(R"(\prod_{k=1}^n \left[\frac{k}{k+1}\right])", "product(k/(k + 1), k, 1, n)",
                "plain brackets");
  check_term(R"(\left[\frac{k}{2^k}\right])", "k/2^k");
  check_term(R"(\left\{\frac{k}{(k+1)!}\right\})", "k/factorial(k + 1)");
  check_term("[k/n]", "k/n");
  check_term("[H_k/2]", "harmonic(k)/2");
  check_term("[x/2]^k", "(x/2)^k");
  check_term("[X_k]^2", "X[k]^2");
  check_term("[k^2][k+1]", "k^2*(k + 1)");
  for (const std::string term : {"[n/2]", "[n/k]", "[n/p^k]", "[n/(k+1)]", "[k/2]^2", "[k]"})
    check_refusals("syntax", {{R"(\sum_{k=1}^n )" + term, "a part of a number"}});
}

TEST_CASE("an upper limit without braces is one character if the rest looks like a term") {
  check_warning(R"(\sum_{k=1}^n-a X_k)", "sum(-a*X[k], k, 1, n)", "the limit n");
  check_warning(R"(\sum_{k=1}^n-2k)", "sum(-2*k, k, 1, n)", "the limit n");
  check_warning(R"(\sum_{k=1}^n-1/k)", "sum(-1/k, k, 1, n)", "the limit n");
  check_warning(R"(\sum_{k=1}^5ak)", "sum(a*k, k, 1, 5)", "the limit 5");
  for (const auto* text : {R"(\sum_{k=1}^n-2 k)", R"(\sum_{k=1}^n-1\frac1k)", R"(\sum_{k=1}^2nk)",
                           R"(\sum_{j=1}^n \sum_{k=1}^n-j k)", "sum_(k=1)^n-m k"})
    check_refusals("syntax", {{text, "all of it as the limit"}});
  check_readings({{R"($\sum_{k=1}^{n}$ $\frac1k$)", "sum(1/k, k, 1, n)"}});
}

TEST_CASE("letters in LaTeX are a product unless they look like a word or a number of choices") {
  check_warning(R"(\frac12 xPy)", "x*P*y/2", "a product");
  check_warning(R"(\frac{bdce}{a})", "b*d*c*e/a", "not a word");
  check_warning(R"(\mathrm{num} k)", "num*k", "a parameter");
  check_warning(R"(\operatorname{Nc}^k + 1)", "Nc^k + 1", "a parameter");
  check_readings({{R"(\frac{d+k}{dk})", "(d + k)/(d*k)"}, {R"(k \quad (2x))", "2*k*x"}});
  check_refusals("syntax", {{R"(\frac12 nCx)", "choices"}, {R"(\frac12 kPr)", "choices"}});
  check_refusals("unsupported", {{R"(\operatorname{sn}^2 k)", "sn"}});
}

TEST_CASE("a script in LaTeX is a power or an index unless the other reading is plausible") {
  check_warning(R"({\left(-1\right)}^{\left(k + 1\right)})", "(-1)^(k + 1)", "a power");
  check_warning(R"({x}^{\left(k+1\right)})", "x^(k + 1)", "a power");
  check_warning(R"({x}^{\left(k + 1\right)})", "pochhammer(x, k + 1)", "SymPy");
  check_warning("x_1^{(k+1)}", "x_1^(k + 1)", "a power");
  check_warning("C_R^{k}", "C_R^k", "a power");
  check_warning(R"(\sum_{k=1}^n \zeta^k (k+1))", "sum(zeta^k*(k + 1), k, 1, n)", "not a function");
  check_warning(R"(\sum_{k=1}^n \psi^k (k+1))", "sum(psi^k*(k + 1), k, 1, n)", "not a function");
  check_warning(R"(a[2k] \cdot a)", "a[2*k]*a", "an entry");
  check_readings({{R"(\sum_{k=1}^n F_1k)", "sum(F_1*k, k, 1, n)"}});
}

TEST_CASE("a word is a parameter where it cannot well be a function or an operator") {
  check_warning("sum(num k, k, 1, n)", "sum(num*k, k, 1, n)", "a factor");
  check_warning("sum(div k, k, 1, n)", "sum(div*k, k, 1, n)", "a factor");
  check_warning("Sum[k offset, {k, n}]", "sum(k*offset, k, 1, n)", "a factor");
  check_warning("Sum[sign k, {k, n}]", "sum(sign*k, k, 1, n)", "a factor");
  check_warning("Sum[max k, {k, max}]", "sum(max*k, k, 1, max)", "a factor");
  check_warning("Sum[num (k+1), {k, n}]", "sum(num*(k + 1), k, 1, n)", "not a function");
  check_warning("Sum[psi (k+1), {k, n}]", "sum(psi*(k + 1), k, 1, n)", "not a function");
  check_warning("sum(factor (k+1), k, 1, n)", "sum(factor*(k + 1), k, 1, n)", "not a function");
  check_warning("sum(gamma^k(k+1), k, 1, n)", "sum(gamma^k*(k + 1), k, 1, n)", "not a function");
  check_refusals("syntax",
                 {{"sum(k div 2, k, 1, n)", "the word div"}, {"2^n (odd)", "the word odd"}});
  check_refusals("unsupported", {{"factor x^2 - 1", "needs brackets"},
                                 {"sum(k=1, n, erf k)", "needs brackets"},
                                 {"Sum[log k, {k, n}]", "needs brackets"}});
}

TEST_CASE("an argument of a function may share its name with a sequence") {
  const std::string text = "sum(a[k + 1]*binomial(a, k), k, 1, n)";
  check_statements(Purpose::value, {{text, text}});
}

TEST_CASE("a negative superscript is an exponent") {
  check_warning("sum(H_k^(-1), k, 1, n)", "sum(1/harmonic(k), k, 1, n)", "a power");
  check_warning("sum(C_k^-1, k, 1, n)", "sum(1/C[k], k, 1, n)", "a power");
  check_refusals("syntax", {{"sum(H_k^(m+1), k, 1, n)", "of that order"}});
}
