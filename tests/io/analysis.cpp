// Infinity, limits, and the functions and constants of analysis, in every notation.

#include <random>

#include "io/notation/names.hpp"
#include "tests/io/reading.hpp"

using namespace pisigma;
using namespace pisigma::reading;

namespace {

/// With the constants as answers have them.
Expr answer_like(const std::string& text) {
  std::map<std::string, Expr> constants;
  for (const auto* name : {"pi", "euler_gamma", "catalan"}) constants.emplace(name, call(name, {}));
  return substitute(parse(text, Format::text), constants);
}

void check_written(Format format, Table table) {
  for (const auto& row : table) CHECK(to_string(answer_like(row.first), format) == row.second);
}

std::string random_analysis(std::mt19937& random, int depth) {
  // clang-format off
  static const std::vector<std::string> atoms{
      "2", "x", "e", "G", "Pi", "gamma", "zeta", "alpha", "pi", "euler_gamma", "catalan", "exp(1)",
      "zeta(3)", "zeta(2, 3)", "zeta(s, x)", "multiple_zeta(5, 3)", "multiple_zeta(-5, 1)",
      "multiple_zeta(-3)", "harmonic_polylog(2, 0, x)", "s_sum(2, 1, 1/2, x, infinity)",
      "harmonic(n)", "sqrt(pi)", "(x + 1)^s"};
  static const std::vector<std::string> functions{
      "exp", "log", "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "coth", "asin", "acos",
      "atan", "asinh", "acosh", "atanh", "abs", "re", "zeta"};
  // clang-format on
  const auto pick = [&](const auto& all) { return all[random() % all.size()]; };
  if (depth == 0) return pick(atoms);
  const std::string a = random_analysis(random, depth - 1);
  const std::string b = random_analysis(random, static_cast<int>(random() % 2) * (depth - 1));
  const std::string function = pick(functions);
  return pick(std::vector<std::string>{
      a + " + " + b, a + " - " + b, '(' + a + ")*(" + b + ')', '(' + a + " + x)^2*(" + b + " + 1)",
      function + '(' + a + ")*" + b, "polylog(2, " + a + ')',
      "sum(k*" + a + ", k, -infinity, infinity)", "limit(n*" + a + ", n, infinity)"});
}

}  // namespace

TEST_CASE("every notation has its way to a range without an end") {
  check_all_mean(
      Purpose::value, "sum(1/k^2, k, 1, infinity)",
      {"sum(1/k^2, k, 1, infinity)", "Sum[1/k^2, {k, Infinity}]",
       R"(Sum[1/k^2, {k, 1, \[Infinity]}])", "sum(1/k^2, k = 1..infinity)",
       "'sum(1/k^2, k, 1, inf)", "Sum(1/k**2, (k, 1, oo))", "suminf(k = 1, 1/k^2)",
       "sumpos(k = 1, 1/k^2)", "sumnum(k = 1, 1/k^2)", "Sum_{k>=1} 1/k^2", "Sum_{k>0} 1/k^2",
       "Sum_{k=1..oo} 1/k^2", "∑_(k=1)^∞ 1/k²", R"(\sum_{k=1}^\infty \frac{1}{k^2})",
       R"(\sum_{k\ge 1} \frac{1}{k^2})", R"(\sum_{1 \le k < \infty} \frac{1}{k^2})",
       R"(\sum_{k=1}^{+\infty} \frac{1}{k^2})", R"(\sum_{k \in \mathbb{Z}^+} \frac{1}{k^2})",
       R"(["Sum", ["Power", "k", -2], ["Limits", "k", 1, {"num": "+Infinity"}]])"});
  check_all_mean(Purpose::value, "sum(q^(k^2), k, -infinity, infinity)",
                 {R"(\sum_{k\in\mathbb Z} q^{k^2})", "Sum_{k in Z} q^(k^2)",
                  "sum(q^(k^2), k, minf, inf)", R"(\sum_{-\infty < k < \infty} q^{k^2})"});
  check_all_mean(Purpose::value, "product(1 - a*q^j, j, 0, infinity)",
                 {"prodinf(j = 0, 1 - a*q^j)", "Product_{j>=0} (1 - a*q^j)", "QPochhammer[a, q]",
                  R"((a; q)_\infty)"});
  check_readings({{"prodnumrat(1 - 1/k^2, 2)", "product(1 - 1/k^2, k, 2, infinity)"},
                  {R"(\sum_{k \ge n} 2^{-k})", "sum(2^(-k), k, n, infinity)"},
                  {R"(\sum_{k=1}^\infty-1/k)", "sum(-1/k, k, 1, infinity)"},
                  {"Sum_{i,j>=1} x^(i*j)", "sum(sum(x^(i*j), i, 1, infinity), j, 1, infinity)"}});
}

TEST_CASE("a condition that may be no range does not become an infinite one") {
  check_refusals("unsupported", {{R"(\sum_{k \le n} k)", "two limits"},
                                 {R"(\sum_{k \ge 1, n \ge k} k)", "two limits"},
                                 {R"(\sum_{1 \le k \le n, n \ge 1} k)", "two limits"},
                                 {"Sum(k, (k, 1, zoo))", "no direction"}});
  check_refusals("syntax", {{R"(\sum_{k \in \mathbb{N}} x^k)", "from 0, or from 1"},
                            {R"(\sum_{m>n>0} \frac{1}{m^3 n} - \zeta(4))", "runs to infinity"}});
}

TEST_CASE("a limit is read at infinity, and refused elsewhere") {
  check_all_mean(
      Purpose::value, "limit(1/n, n, infinity)",
      {"limit(1/n, n, infinity)", "Limit[1/n, n -> Infinity]", "DiscreteLimit[1/n, n -> Infinity]",
       "limit(1/n, n = infinity)", "limit(1/n, n, inf)", "Limit(1/n, n, oo, dir='-')",
       "limit_seq(1/n, n)", "limitnum(n -> 1/n)", "lim_{n->oo} 1/n",
       R"(\lim_{n\to\infty} \frac{1}{n})", R"(\underset{n\to \infty }{\text{lim}} \frac{1}{n})",
       R"(["Limit", ["Function", ["Divide", 1, "n"], "n"], "PositiveInfinity"])"});
  check_warning(R"(\lim_{n\to\infty} H_n - \ln n + 1)",
                "limit(harmonic(n) - log(n), n, infinity) + 1", "all the terms with n");
  check_refusals("unsupported", {{"Limit[Sin[x]/x, x -> 0]", "a limit at 0"},
                                 {"limit(x, x, -infinity)", "a limit at -infinity"},
                                 {R"(\lim_{x \to 1} x)", "a limit at 1"}});
}

TEST_CASE("a function has the arguments that its system gives it") {
  check_all_mean(Purpose::value, "zeta(s, a)",
                 {"HurwitzZeta[s, a]", "Zeta(0, s, a)", "zetahurwitz(s, a)", "hurwitz_zeta(s, a)",
                  R"(\zeta(s, a))"});
  check_all_mean(Purpose::value, "multiple_zeta(5, 3)",
                 {"zetamult([5, 3])", "MultiZeta(5, 3)", R"(\zeta_{5,3})"});
  check_all_mean(Purpose::value, "multiple_zeta(-5, 1)",
                 {"polylogmult([5, 1], [-1, 1])", R"(\zeta(\bar{5}, 1))"});
  check_all_mean(Purpose::value, "polylog(2, x)*log(2)",
                 {"PolyLog[2, x] Log[2]", "li[2](x)*log(2)", "Li_2(x)*ln(2)",
                  R"(\operatorname{Li}_2(x) \ln 2)", R"(\text{Li}_2(x) \log (2))"});
  check_all_mean(Purpose::value, "log(x)/log(3)",
                 {"Log[3, x]", "log[3](x)", "log_3(x)", R"(\log_3 x)", R"(["Log", "x", 3])"});
  check_readings({{"ArcTan[x] Sec[x]", "atan(x)/cos(x)"},
                  {R"(["Log", "x"])", "log(x)/log(10)"},
                  {"HPL[{0, 1}, x] + S[1, 2, {x, y}, n]",
                   "harmonic_polylog(0, 1, x) + s_sum(1, 2, x, y, n)"}});
  check_readings({{"dilog(x)", "polylog(2, 1 - x)"}}, Format::maple);
  check_readings({{"dilog(x)", "polylog(2, x)"}}, Format::pari);
  check_warning("Zeta[s, a]", "zeta(s, a)", "real part of a");
  check_refusals("syntax", {{"dilog(x)", "in Maple"},
                            {"Zeta(2, 3)", "a derivative"},
                            {R"(\zeta(3,1))", "a multiple zeta value"}});
  check_refusals("unsupported",
                 {{"sum(Zeta(1, k), k = 2..n)", "derivative"}, {R"(\zeta'(2))", "derivative"}});
}

TEST_CASE("an argument without brackets ends where people end it") {
  check_statements(Purpose::value, {{R"(\sin^2 x \cos x + \log^2(2) \zeta(2))",
                                     "sin(x)^2*cos(x) + log(2)^2*zeta(2)"},
                                    {R"(\ln x^2 + \arctan\frac12)", "log(x^2) + atan(1/2)"},
                                    {"ln(2) + sin^2(x)", "log(2) + sin(x)^2"}});
  check_warning("zeta(3) ln 2", "zeta(3)*log(2)", "not a factor");
  check_warning("ln 2", "2*ln", "a factor");
  check_warning(R"(\sin 2kx)", "sin(2*k*x)", "the function of 2*k*x");
  check_warning(R"(\ln n / n)", "log(n)/n", "the function of n");
  check_warning(R"(\ln 2 \, x)", "log(2)*x", "the function of 2");
  check_warning(R"(\tan^{-1} x)", "atan(x)", "inverse");
  for (const auto* text :
       {R"(\ln 2 x)", R"(\sin x/2)", R"(\sin \pi (k+1))", R"(\ln(n+1)!)", R"(\log^{-1} x)"})
    check_refusals("syntax", {{text, "two readings"}});
}

TEST_CASE("bars are absolute values") {
  check_all_mean(Purpose::value, "sum(x^k, k, 0, infinity); abs(x) < 1",
                 {"Sum_{k>=0} x^k for |x| < 1", R"(\sum_{k=0}^\infty x^k \quad (|x| < 1))",
                  R"(\sum_{k=0}^\infty x^k, \lvert x \rvert < 1)"});
  check_statements(Purpose::facts, {{R"(\Re(s) > 1)", "re(s) > 1"},
                                    {"|1 - |x|| < 2|y|", "abs(1 - abs(x)) < 2*abs(y)"}});
  check_refusals("syntax", {{"|2|x| - 1|", "two readings"}});
}

TEST_CASE("the constants of a system are constants") {
  const Expr all = answer_like("pi*euler_gamma*catalan*exp(x)");
  for (const auto& [text, syntax] :
       std::initializer_list<std::pair<std::string, std::optional<Format>>>{
           {"Pi EulerGamma Catalan E^x", Format::mathematica},
           {"Pi*gamma*Catalan*exp(x)", Format::maple},
           {"%pi*%gamma*%catalan*%e^x", {}},
           {"S.Pi*EulerGamma*Catalan*E**x", Format::sympy},
           {"Pi*Euler*Catalan*exp(x)", {}},
           {R"(\pi \gamma G e^{x})", {}}}) {
    INFO(text);
    CHECK(parse(text, syntax) == all);
  }
  check_statements(Purpose::value, {{"exp(2*pi*I/5)*log(2)", "root_of_unity(5)*log(2)"}});
  check_warning("sum(1/k!, k, 0, oo) - e", "sum(1/factorial(k), k, 0, infinity) - exp(1)",
                "Euler's number");
  check_warning(R"(e^{ix} \ln 2)", "exp(I*x)*log(2)", "imaginary");
}

TEST_CASE("a name that may be a constant stays a name where the text shows it to be one") {
  CHECK(parse("Pi*E^n*e*Catalan") ==
        symbol("Pi") * pow(symbol("E"), symbol("n")) * symbol("e") * symbol("Catalan"));
  CHECK(parse("Pi*e*log(2)", Format::text) == symbol("Pi") * symbol("e") * call("log", {2}));
  check_statements(Purpose::value,
                   {{"sum(e^2, e, 1, infinity)", "sum(e^2, e, 1, infinity)"},
                    {R"(\sum_{i=1}^\infty e^{-\pi i})", "sum(exp(-pi*i), i, 1, infinity)"},
                    {"zeta^k*zeta(2)*log*sin(x)", "zeta^k*zeta(2)*log*sin(x)"}});
  check_statements(Purpose::recurrence, {{"re(n) = re(n - 1) + 1", "re[n] = re[n - 1] + 1"}});
  CHECK(statement("log(E)", {.var = "E"}) == "log(E)");
  check_warning("log(d/e)", "log(d/e)", "as a parameter");
  check_warning(R"(\ln(\alpha\beta\gamma))", "log(alpha*beta*gamma)", "as a parameter");
}

TEST_CASE("a limit over the reals gets a warning where the integers may give another") {
  const auto warns = [](const std::string& text) {
    const std::string got = statement(text, {.purpose = Purpose::value});
    INFO(text << " gives " << got);
    CHECK(got.starts_with("limit("));
    return got.find("along the integers") != std::string::npos;
  };
  for (const std::string text :
       {"Limit[x Sin[2 Pi x], x -> Infinity]", "limit(cos(2*%pi*x), x, inf)",
        R"(\lim_{x\to\infty} \cos(2\pi x))", R"(\lim_{t\to\infty} e^{2\pi i t})",
        "limit((-1)^(2*x), x, oo)", "limit(I^(4*x), x, oo)", "limit((1/x - 1)^(2*x), x, oo)",
        "limit(1/gamma(1 - x), x, oo)", "lim_{x->oo} tan(Pi*x)",
        R"(["Limit", ["Function", ["Sin", "x"], "x"], "PositiveInfinity"])"})
    CHECK_MESSAGE(warns(text), text);
  for (const std::string text :
       {"Limit[Sin[Pi n], n -> Infinity]", "DiscreteLimit[Sin[Pi x], x -> Infinity]",
        "limit_seq(sin(pi*x), x)", "limit((1 - 1/x)^x, x, oo)", "limit(sin(a)*exp(-x), x, oo)",
        "limit(gamma(x - 1)/gamma(x), x, oo)"})
    CHECK_MESSAGE(!warns(text), text);
}

TEST_CASE("E and gamma stay parameters where a constant would be written otherwise") {
  check_warning(R"(\ln(E))", "log(E)", R"(for Euler's number write \mathrm{e})");
  check_warning("sum(exp(-n*E), n, 0, oo)", "sum(exp(-n*E), n, 0, infinity)", "write exp(1)");
  check_warning("log(E)*e^x", "log(E)*exp(x)", "E was read as a parameter");
  check_warning("log(2)*E", "log(2)*exp(1)", "for a parameter rename it");
  check_warning(R"(\sum_{t=0}^\infty \gamma^t)", "sum(gamma^t, t, 0, infinity)",
                R"(write \boldsymbol{\gamma})");
  check_warning(R"(\sum_{t=0}^\infty \gamma^2 x^t)", "sum(euler_gamma^2*x^t, t, 0, infinity)",
                R"(write \mathit{gamma})");
  const Expr powers = answer_like("sum(euler_gamma^k, k, 0, infinity)");
  CHECK(parse(to_string(powers, Format::latex)) == powers);
}

TEST_CASE("a call may be an exponent without parentheses") {
  check_statements(Purpose::value, {{"x^abs(n)", "x^abs(n)"},
                                    {"x^sqrt(n)", "x^sqrt(n)"},
                                    {"x^log(n)", "x^log(n)"},
                                    {"x^factorial(n)", "x^factorial(n)"},
                                    {"zeta^abs(n)", "zeta^abs(n)"},
                                    {"sin^2(x)", "sin(x)^2"}});
}

TEST_CASE("a parameter that is spelt like infinity gets a warning") {
  for (const std::string name : {"INF", "Infty", "OO", "INFINITY"})
    check_warning("sum(k, k, 1, " + name + ')', "sum(k, k, 1, " + name + ')', "write infinity");
  check_statements(Purpose::value, {{"sum(k, k, 1, Inf)", "sum(k, k, 1, infinity)"},
                                    {"Sum_{k=1..INF} k", "sum(k, k, 1, infinity)"},
                                    {"Sum_{k=1..OO} k", "sum(k, k, 1, infinity)"},
                                    {"limit(1/n, n, INF)", "limit(1/n, n, infinity)"}});
}

TEST_CASE("a command that asks for digits points to evaluate") {
  for (const auto* text : {"N[Sum[1/n^3, {n, 1, Infinity}], 30]", "N[Zeta[3]]", "Zeta[3] // N",
                           "evalf(Zeta(3))", "evalf[30](Pi)", "float(zeta(3));", "zeta(3).n()",
                           "zeta(3).n(digits=30)", "Sum(1/k**2, (k, 1, oo)).evalf(30)"})
    check_refusals("unsupported", {{text, "evaluate --digits"}});
  check_readings({{"N[k + 1]", "N[k + 1]"}, {"N(sum(k, k, 1, N))", "N*sum(k, k, 1, N)"}});
}

TEST_CASE("the labels and the digits around a series are taken off") {
  check_all_mean(
      Purpose::value, "sum(x^k, k, 1, infinity)",
      {"Equals Sum_{k>=1} x^k.", "G.f.: Sum_{k>=1} x^k", "E.g.f.: A(x) = Sum_{k>=1} x^k"});
  for (const auto* text :
       {"Equals Sum_{k>=1} 1/k^2 = 1.6449... .", R"(\sum_{k \ge 1} \frac{1}{k^2} = 1.6449\ldots)"})
    check_warning(text, "sum(1/k^2, k, 1, infinity)", "not checked");
  check_refusals("syntax", {{"c = 1.6449...", "dots"}});
}

TEST_CASE("hbar is a name") {
  check_statements(Purpose::value,
                   {{R"(\hbar \omega)", "hbar*omega"}, {R"(\hbar(n + 1))", "hbar*(n + 1)"}});
}

TEST_CASE("an index that is only said not to be 0 runs on both sides of it") {
  const std::string both = "sum(1/n^2, n, -infinity, -1) + sum(1/n^2, n, 1, infinity)";
  check_warning(R"(\sum_{n \neq 0} \frac{1}{n^2})", both, "all integers but 0");
  check_warning("Sum_{n!=0} 1/n^2", both, "all integers but 0");
  check_all_mean(Purpose::value, both, {R"(\sum_{n \in \mathbb{Z}, n \ne 0} \frac{1}{n^2})"});
  check_refusals("unsupported", {{R"(\sum_{n \ne m} n)", "two limits"},
                                 {R"(\sum_{-m \le n \le m, n \ne 0} n)", "two limits"}});
}

TEST_CASE("analysis is written in each system's own words") {
  const std::string all =
      "sum(zeta(k, a)*polylog(2, x)/pi^k, k, 2, infinity) + catalan*euler_gamma";
  const std::string at_infinity = "limit(atan(n)*log(n), n, infinity)";
  check_written(
      Format::mathematica,
      {{all, "Sum[HurwitzZeta[k, a]*PolyLog[2, x]/Pi^k, {k, 2, Infinity}] + Catalan*EulerGamma"},
       {at_infinity, "DiscreteLimit[ArcTan[n]*Log[n], n -> Infinity]"},
       {"s_sum(2, 1, 1/2, x, n)", "S[2, 1, {1/2, x}, n]"}});
  check_written(Format::maple,
                {{all, "Sum(Zeta(0, k, a)*polylog(2, x)/Pi^k, k = 2 .. infinity) + Catalan*gamma"},
                 {at_infinity, "limit(arctan(n)*ln(n), n = infinity)"}});
  check_written(Format::maxima,
                {{"zeta(2, a)*polylog(2, x)*catalan", "psi[1](a)*li[2](x)*%catalan"},
                 {"sum(x^k, k, -infinity, n)", "sum(x^k, k, minf, n)"}});
  check_written(Format::sympy,
                {{"limit(harmonic(n)*abs(x), n, infinity)", "Limit(harmonic(n)*Abs(x), n, oo)"}});
  check_written(Format::pari,
                {{all, "suminf(k = 2, zetahurwitz(k, a)*polylog(2, x)/Pi^k) + Catalan*Euler"},
                 {"sum(1/k^2, k, -infinity, -1)", "sumnum(k = 1, 1/(-k)^2)"},
                 {"harmonic_polylog(0, -1, 1, x)", "(-polylogmult([2, 1], [-x, -1]))"}});
  check_written(
      Format::latex,
      {{all,
        R"(\sum_{k=2}^{\infty} \frac{\zeta(k, a) \operatorname{Li}_{2}(x)}{\pi^{k}} + G \gamma)"},
       {"euler_gamma*gamma", R"(\boldsymbol{\gamma} \mathit{gamma})"}});
  check_written(Format::mathjson,
                {{"catalan*log(pi)", R"(["Multiply","CatalanConstant",["Ln","Pi"]])"}});
  CHECK_THROWS_AS((void)to_string(parse("harmonic_polylog(1, 0, x)"), Format::sympy), Error);
}

TEST_CASE("a formula of analysis reads back as it was written") {
  std::mt19937 random(1);
  for (int round = 0; round < 600; ++round) {
    const std::string text = random_analysis(random, round % 4);
    // A finite sum would keep zeta(3)*zeta as a product.
    const Expr e = answer_like(text + " + log(y)");
    const bool has_own_names =
        text.find("_zeta") == std::string::npos && text.find("_polylog") == std::string::npos &&
        text.find("s_sum") == std::string::npos && text.find("harmonic") == std::string::npos;
    for (const Format format :
         {Format::latex, Format::mathjson, Format::mathematica, Format::maple, Format::sympy}) {
      if (format > Format::latex && !has_own_names) continue;
      const std::string written = to_string(e, format);
      INFO(e << " is written " << written);
      CHECK(outcome(written, format) == to_string(e));
    }
  }
}
