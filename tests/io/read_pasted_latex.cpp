// LaTeX as it stands in encyclopedias, forums and papers.

#include "tests/io/reading.hpp"

using namespace pisigma;
using namespace pisigma::reading;

TEST_CASE("a power may stand between a function and its argument") {
  check_statements(Purpose::value,
                   {{R"(S_1^2(k) S^3_{1,-2}(k))", "harmonic_sum(1, k)^2*harmonic_sum(1, -2, k)^3"},
                    {R"(\Gamma^{2}\left(k\right) \Gamma ^{-1} (k+1))", "gamma(k)^2/gamma(k + 1)"},
                    {R"(\operatorname{harmonic}^{2}{\left(k,3 \right)})", "harmonic(k, 3)^2"},
                    {R"(\psi'(k) \psi^{\prime\prime}(k) \psi_3^2(k) \Psi(4,k))",
                     "polygamma(1, k)*polygamma(2, k)*polygamma(3, k)^2*polygamma(4, k)"},
                    {R"(x^{2}(k+1) \alpha (k+2))", "x^2*(k + 1)*alpha*(k + 2)"}});
  check_refusals("unsupported", {{R"(f^{2}(k))", "the function f"},
                                 {R"(\varphi (k))", "varphi"},
                                 {R"(\operatorname{ord} (k+1))", "ord"},
                                 {R"(\Gamma^{(2)}(k))", "Gamma"},
                                 {R"(\sum_{k=1}^n gcd(k, n))", "gcd"}});
  check_warning(R"(\psi (k))", "polygamma(0, k)", "digamma");
}

TEST_CASE("the order of a harmonic number is any expression in parentheses") {
  check_all_mean(Purpose::value, "harmonic(k, 3)",
                 {R"(H_k^{(2+1)})", R"({H_k}^{(3)})", R"({H}_{k}^{\left(3\right)})", R"(H_{k,3})",
                  R"(H_{k}{}^{(3)})"});
  check_statements(Purpose::value, {{R"(\left(H_k\right){}^2)", "harmonic(k)^2"}});
  check_refusals("syntax", {{R"(\left(H_k\right)^{(2)})", "a power, or a harmonic number"}});
}

TEST_CASE("what stands around an equation is no part of it") {
  const std::string sum = R"(\sum_{k=1}^n 2k = n(n+1))";
  const std::string meant = "sum(2*k, k, 1, n) = n*(n + 1)";
  check_all_mean(
      Purpose::equation, meant,
      {sum + R"( \qquad (2.1))", sum + R"(, \quad (*))", sum + R"(\eqno(1))", sum + R"(\;\;\;(1a))",
       sum + R"( \cdots (1))", sum + R"(\qquad\text{(1)})", "$$" + sum + "$$ (4)",
       R"((3)\qquad )" + sum + R"( \tag*{$\star$})", sum + R"(\tag2)",
       R"({\displaystyle )" + sum + ".}", ":<math>" + sum + "</math>", "Prove that $" + sum + "$.",
       sum + R"(\text{.})", R"(∑ k = 1 n 2 k {\displaystyle )" + sum + "}",
       R"(\boxed{\sum_{k=1}^n 2k \overset{?}{=} \color{red}{n(n+1)}})",
       R"(\begin{eqnarray} \sum_{k=1}^n 2k &=& n \\ && \times (n+1) \nonumber \end{eqnarray})"});
  check_all_mean(Purpose::equation, meant + "; n >= 1",
                 {sum + R"(\qquad (n \ge 1))", sum + R"(\quad n \geq 1)",
                  sum + R"(\text{ for all $n \ge 1$}.)", "$" + sum + R"($ for $n \ge 1$)",
                  sum + R"(,\ \forall n \ge 1)"});
  check_statements(Purpose::equation,
                   {{sum + R"(, n = 2, 3, \ldots)", meant + "; 2 <= n"},
                    {sum + R"(\quad n \in \mathbb{N})", meant + "; integer(n); n >= 0"},
                    {R"(n!=\prod_{k=1}^n k)", "factorial(n) = product(k, k, 1, n)"}});
  check_refusals("syntax", {{sum + " (4)", "the number of the equation, or a factor"},
                            {"Twice $" + sum + "$", "the word Twice"},
                            {sum + R"(\text{ if $n$ is even})", "the word is"},
                            {R"(1 + 2 + \dots + n)", "dots"},
                            {sum + ", " + sum, "a second formula"}});
}

TEST_CASE("every common spelling of a binomial") {
  check_all_mean(Purpose::value, "binomial(n, k)",
                 {R"(\left(n \atop k\right))", R"(\genfrac(){0pt}{}{n}{k})",
                  R"(\left(\genfrac{}{}{0pt}{}{n}{k}\right))",
                  R"(\left( {\begin{array}{*{20}c} n \\ k \\ \end{array}} \right))",
                  R"(\begin{pmatrix}n\\k\end{pmatrix})",
                  R"(\bigl(\begin{smallmatrix}n\\k\end{smallmatrix}\bigr))", R"(\pmatrix{n\cr k})",
                  R"(\left(\substack{n\\k}\right))", R"(\left(\stackrel{n}{k}\right))",
                  R"({n \atopwithdelims() k})", "{}^nC_k", "{}_{n}C_{k}", "$^nC_k$", "${^n}C_k$",
                  R"({}^{n}\!\mathrm{C}_{k})", "$C(n,k)$"});
  check_all_mean(Purpose::value, "qbinomial(n, k, q)",
                 {R"({n \choose k}_q)", R"(\left[{n \atop k}\right]_q)", R"(\qbinom{n}{k}_{\!q})"});
  check_warning("C_{n}^{k}", "binomial(n, k)", "binomial");
  check_warning("C_{n}^{2}", "C[n]^2", "a power");
  check_warning(R"(\left(\!\!\binom nk\!\!\right))", "binomial(n + k - 1, k)", "multisets");
  check_statements(Purpose::value, {{"C_F^{k} C_1^{k}", "C_F^k*C_1^k"}});
  check_refusals("syntax", {{R"(\sum_{k=0}^n C_k^n)", "top below"},
                            {R"(\begin{pmatrix}a&b\\c&d\end{pmatrix})", "a matrix"}});
  check_refusals("unsupported", {{R"(\left[{n \atop k}\right])", "Stirling"},
                                 {R"(\left\{{n \atop k}\right\})", "Stirling"},
                                 {"{}_2F_1(a)", "only in a binomial"}});
}

TEST_CASE("several indices under one sign") {
  check_statements(
      Purpose::value,
      {{R"(\sum_{i,j=1}^n ij)", "sum(sum(i*j, i, 1, n), j, 1, n)"},
       {R"(\sum_{n \ge i > j \ge 1} i)", "sum(sum(i, j, 1, i - 1), i, 1, n)"},
       {R"(\sum_{\substack{1 \le j \le n \\ j \le i \le n}} i)", "sum(sum(i, i, j, n), j, 1, n)"},
       {R"(\sum_{1 \le i, j \le n \atop i < j} X_i X_j)",
        "sum(sum(X[i]*X[j], i, 1, j - 1), j, 1, n)"},
       {R"(\sum_{i+j=n} X_i Y_j)", "sum(X[i]*Y[n - i], i, 0, n)"},
       {R"(\sum_{i+j+k=n,\ i,j,k \ge 1} k)", "sum(sum(n - i - j, j, 1, n - i - 1), i, 1, n - 2)"},
       {R"(\prod_{k=1,2,\dots,n} k)", "product(k, k, 1, n)"}});
  check_all_mean(
      Purpose::value, "sum(k, k, 1, n)",
      {R"(\underset{k=1}{\overset{n}{\sum}} k)", R"({\textstyle\sum_{k=1}^n} k)",
       R"(\Sigma_{k=1}^n k)", R"(\sum_{1 \le k \le n}^{} k)", R"(S(n) := \sum_{k=1}^n k)"});
  check_refusals("unsupported", {{R"(\sum_{\substack{k=1\\k\ne j}}^n k)", "k != j"},
                                 {R"(\sum_{i<j}^n i)", "i < j"},
                                 {R"(\sum_{k=0}^n \sum_{j+k=n} j)", "j + k = n"},
                                 {R"(\sum_{k \le n} \binom nk)", "two limits"}});
}

TEST_CASE("brackets, stops and raised parentheses have the likelier meaning, or none") {
  check_statements(Purpose::value,
                   {{R"(\sum_{k=1}^n k\left[k+1\right]^2 X[k] n[2n+3])",
                     "sum(k*(k + 1)^2*X[k]*n*(2*n + 3), k, 1, n)"},
                    {R"(2^{(k)} x^{(k+1)} {(a)}_k)", "2^k*x^(k + 1)*pochhammer(a, k)"},
                    {R"(e^{2\pi i k/5} i)", "root_of_unity(5)^k*I"}});
  check_warning(R"($k.3^k$)", "k*3^k", "a product");
  check_warning(R"({a}^{\left(k\right)})", "pochhammer(a, k)", "rising");
  check_warning(R"({\left(a\right)}_{k})", "pochhammer(a - k + 1, k)", "falling");
  check_warning(R"(F_{n+1})", "F[n + 1]", "Fibonacci");
  check_warning(R"((q)_k)", "pochhammer(q, k)", "q-analogue");
  check_warning(R"(i^{k})", "i^k", "imaginary unit");
  check_refusals("syntax", {{R"(x^{(k)})", "a power, or a rising factorial"},
                            {R"([x^{n}] (1+x)^n)", "a coefficient"},
                            {R"(\frac{d}{dx} x^n)", "a derivative"}});
}

TEST_CASE("naming the system that printed the LaTeX settles its letters") {
  CHECK(statement(R"(i F_{k} {L}_{k} eps)", {.syntax = Format::sympy}) ==
        "I*fibonacci(k)*L[k]*eps");
  CHECK(statement(R"($$i\,{\it fib}\left(k\right)\,{\it eps}$$)", {.syntax = Format::maxima}) ==
        "I*fibonacci(k)*eps");
}
