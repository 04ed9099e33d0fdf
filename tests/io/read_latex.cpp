#include "tests/io/reading.hpp"

using namespace pisigma::reading;

TEST_CASE("LaTeX sums are read with or without their layout") {
  const std::string meant = "sum(harmonic(k)/k, k, 1, n)";
  check_readings(
      {{R"(\sum_{k=1}^{n} \frac{H_k}{k})", meant},
       {R"($\displaystyle\sum\limits^n_{k=1} \dfrac{H_{k}}k$.)", meant},
       {R"(\[ \sum_{1 \le k \leq n} {H_k \over k} \])", meant},
       {"\\begin{equation*}\\label{a} % note\n\\sum_{0<k\\le n} H_k/k,\\end{equation*}", meant},
       {R"(\sum_{1\le j<k\le n} jk)", "sum(sum(j*k, j, 1, k - 1), k, 1, n)"},
       {R"(\sum_{k=0}^n k \sum_{j=0}^k X_j + 1)", "sum(k*sum(X[j], j, 0, k), k, 0, n) + 1"}});
}

TEST_CASE("LaTeX has its own signs for functions") {
  check_readings({{R"(\frac12 \binom nk {2n \choose n})", "binomial(n, k)*binomial(2*n, n)/2"},
                  {R"(H_k^{(2)} H^{(3)}_k H_k^2 H^2_{2k})",
                   "harmonic(k, 2)*harmonic(k, 3)*harmonic(k)^2*harmonic(2*k)^2"},
                  {R"((a)_k (a,b;q)_{k+1})",
                   "pochhammer(a, k)*qpochhammer(a, q, k + 1)*qpochhammer(b, q, k + 1)"},
                  {R"({n \brack k}_q = \begin{bmatrix} n \\ k \end{bmatrix}_{q^2})",
                   "qbinomial(n, k, q) = qbinomial(n, k, q^2)"},
                  {R"(S_{1,-2}(n) \cdot \Gamma(k+\alpha) \psi^{(1)}(k))",
                   "harmonic_sum(1, -2, n)*gamma(k + alpha)*polygamma(1, k)"},
                  {R"(x^{\overline{k}} \sqrt5 (2k)!! k!^2)",
                   "pochhammer(x, k)*sqrt(5)*double_factorial(2*k)*factorial(k)^2"},
                  {R"(\Gamma{\left(k \right)} a \left(k + 1\right))", "gamma(k)*a*(k + 1)"},
                  {"sum(H_k^{(2)}, k, 1, n)", "sum(harmonic(k, 2), k, 1, n)"}});
}

TEST_CASE("a subscript is an index only where it can vary") {
  check_readings(
      {{R"(\sum_{k=1}^a X_k C_F x_1 + X_0 + Y_a)", "sum(X[k]*C_F*x_1, k, 1, a) + X[0] + Y[a]"},
       {"A_{n+1} = 2A_n + B_n", "A[n + 1] = 2*A[n] + B[n]"},
       {R"(\sum_{k=1}^n \mathit{x\_k} \mathit{H}_k)", "sum(x_k*H[k], k, 1, n)"}});
}

TEST_CASE("LaTeX that can be read in two ways is refused") {
  check_refusals("syntax", {{R"(\sum_{k=1}^n k + k^2)", "or it takes in the later terms with k"},
                            {R"(\prod_{k=1}^n k \sum_{j=1}^n j)", "or it ends before that"},
                            {R"(\alpha^10)", "first digit"},
                            {R"(\sum_{k=1}^n 1/2 k)", "or by 2 k"},
                            {R"(X_k^{(2)})", "a power, or another sequence"},
                            {R"(\sum_{k=1}^n P_k(x))", "a function of what follows, or a product"},
                            {R"(\sum_{k=1} k)", "1:12: expected \"^\""},
                            {R"(\frac{1}{k)", "the expression ends"}});
  check_refusals("unsupported", {{R"(\sum_{k=1}^n \gcd(k, n))", "gcd"},
                                 {R"(\sum_{k=1}^n f(k))", "the function f"},
                                 {R"(\sum_{k=1}^n a_{nk,k})", "one index"},
                                 {R"(\int_0^1 x)", "\\int"}});
}
