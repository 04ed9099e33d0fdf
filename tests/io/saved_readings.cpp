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
