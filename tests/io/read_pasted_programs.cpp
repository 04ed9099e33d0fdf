// Lines from the OEIS and from the files of other systems.

#include "tests/io/reading.hpp"

using namespace pisigma;
using namespace pisigma::reading;

TEST_CASE("commands, prompts and small programs are taken off") {
  check_all_mean(
      Purpose::value, "sum(k^2, k, 1, n)",
      {"FullSimplify[Sum[k^2, {k, 1, n}]] // Factor // TraditionalForm",
       "In[3]:= Simplify@Inactive[Sum][Expand[k^2], {k, n}]",
       "a[n_] := Sum[k^2, {k, n}]; Table[a[n], {n, 0, 9}]",
       "> factor (value(Sum('k^2', 'k'=1..n)));", "convert(sum(k^2, k=1..n), factorial):",
       "with(combinat): a := n -> add(k^2, k=1..n); # the squares, added up",
       "a := proc(n) local k; add(k^2, k=1..n) end proc:",
       "(%i1) simplify_sum ('sum(k^2, k, 1, n))$", "sum(k^2, k, 1, n), simpsum;",
       "a(n) := sum(k^2, k, 1, n)$ makelist(a(n), n, 0, 9);",
       ">>> S = sym.Sum(k**2, [k, 1, n]).doit(deep=True).factor()",
       "sage: sum(k^2, k, 1, n, hold=True).simplify_full()",
       "def a(n): return sum(k^2 for k in (1..n))", "sum([k**2 for k in range(1, n + 1)])",
       R"({a(n) = sum(k=1, n, k^2)}; \\ _Author Name_, Jan 01 2001)",
       "a(n) = Sum_{k=1..n} k^2. - _Author Name_, Jan 01 2001", "Sum_{k=1..n, k^2}",
       "sum_(k=1)^n k^2", "∑_(k=1)^n k^2"});
  check_warning("Table[n^2, {n, 0, 9}]", "n^2", "general term");
  check_refusals("unsupported", {{"ev(sum(k, k, 1, n), n=5)", "may change the value"},
                                 {"eval(x + 1, x)", "may change the value"}});
  check_refusals("syntax", {{"sum(k, k, 1, n).subs(n=3)", "\".\""}, {"%o1 + 1", "not a name"}});
}

TEST_CASE("conditions in the text become assumptions") {
  check_statements(Purpose::value,
                   {{"Sum[x^k, {k, 0, n}] /; x > 1 && Element[m | n, Integers]",
                     "sum(x^k, k, 0, n); x > 1; integer(m); integer(n)"},
                    {"Assuming[0 < x < 1, Simplify[x^n, Assumptions -> {n > 0, m < 1}]]",
                     "x^n; 0 < x; x < 1; n > 0; m < 1"},
                    {"Sum[k, {k, m, n}, Assumptions -> n >= m]", "sum(k, k, m, n); n >= m"},
                    {"simplify(x^n) assuming n::posint;", "x^n; integer(n); n >= 1"},
                    {"For n > 0, a(n) = 2^n.", "2^n; n > 0"},
                    {"a(n) = if(n < 2, 0, 2^n)", "2^n; n >= 2"}});
  check_statements(Purpose::facts, {{"m, n >= 0, n > m, k > 0", "m >= 0; n >= 0; n > m; k > 0"}});
  check_refusals("unsupported", {{"Sum_{r=0..n} k^2 where k = C(n, r)", "r is an index"},
                                 {"Sum_{i+j=n} (i+1) for j > 0", "j is an index"}});
  check_refusals("request", {{"x^n /; n > 0", "read_formula"}});
}

TEST_CASE("a word of another system is never silently a parameter") {
  for (const std::string word : {"erf", "totient", "stirling2", "combinat", "Table", "subs"}) {
    check_refusals("unsupported", {{"sum(" + word + " (k + 1), k, 1, n)", word}});
  }
  check_refusals("unsupported", {{"add(combinat[stirling1](n, k), k=0..n)", "stirling1"},
                                 {"Sum[PartitionsP[k], {k, n}]", "PartitionsP"},
                                 {"sqrt k", "needs brackets"},
                                 {"n mod 2", "mod"}});
  check_refusals("syntax", {{"Sum_{k=0..n, k even} k", "the word even"},
                            {"sum(C_n^k, k, 0, n)", "a power, or a binomial"}});
  check_warning("frob (k + 1)", "frob*(k + 1)", "frob");
  check_warning("value + value (k + 1)", "value + value*(k + 1)", "not a function");
  check_warning("Sum[Frob[k], {k, n}]", "sum(Frob[k], k, 1, n)", "generic sequence");
  check_statements(Purpose::value, {{"value*for*sum + x (k + 1)", "value*for*sum + x*(k + 1)"}});
}

TEST_CASE("an index is no sequence") {
  check_warning("sum(k[k + 1]^2, k, 1, n)", "sum(k*(k + 1)^2, k, 1, n)", "a product");
  check_statements(Purpose::value,
                   {{"sum(a[k + 1] - a[k], k, 0, a)", "sum(a[k + 1] - a[k], k, 0, a)"}});
}

TEST_CASE("the OEIS, PARI and Sage have their own spellings") {
  check_statements(
      Purpose::value,
      {{"Sum_{i+j=n} C(2i,i)*Fibonacci(j)", "sum(binomial(2*i, i)*fibonacci(n - i), i, 0, n)"},
       {"Sum_{k=0..n, j=0..k} (k choose j) + Product_{0<i<=n} i",
        "sum(sum(binomial(k, j), j, 0, k), k, 0, n) + product(i, i, 1, n)"},
       {"prod(k=1, n, k, 3) + sum(k=1, n, psi(k, 2))",
        "3*product(k, k, 1, n) + sum(polygamma(2, k), k, 1, n)"},
       {"harmonic_number(n, 3)*gen_harmonic_number(2, n)*psi(1, n)",
        "harmonic(n, 3)*harmonic(n, 2)*polygamma(1, n)"},
       {"q_pochhammer(n, a, p)*q_binomial(n, k)*rising_factorial(a, k)",
        "qpochhammer(a, p, n)*qbinomial(n, k, q)*pochhammer(a, k)"},
       {"S.NegativeOne**k*√2*%j1", "(-1)^k*sqrt(2)*_j1"}});
  check_warning("a(n) = F(n + 1)", "fibonacci(n + 1)", "Fibonacci");
  check_warning("Sum_{k=1..n} nk", "sum(n*k, k, 1, n)", "n*k");
  check_refusals("syntax",
                 {{"sum(k=1, n, k!!)", "in PARI"}, {"Sum_{k=0..n} k + k^2", "later terms"}});
}

TEST_CASE("a recurrence may bring its initial values and its range") {
  check_all_mean(
      Purpose::recurrence, "a[n] = n*a[n - 1] + 1; a[0] = 2",
      {"a(n) = na(n-1) + 1, a(0) = 2.", "a(0) = 2; a(n) = n*a(n-1) + 1",
       "Recurrence: a(n) = n a (n-1) + 1 with a(0) = 2", R"(a_0 = 2 \quad a_n = n a_{n-1} + 1)",
       R"(a\left(n\right) = n a(n-1) + 1,\ a(0) = 2)", "a_n = n*a_(n-1) + 1, a_0 = 2",
       "RSolve[{a[n] == n a[n-1] + 1, a[0] == 2}, a[n], n] // Simplify",
       "RSolveValue[a[n] == n a[n-1] + 1 && a[0] == 2, a, n]",
       "s := rsolve({a(n) = n*a(n-1) + 1, a(0) = 2}, a);",
       "rsolve(Eq(a(n), n*a(n-1) + 1), a(n), {a(0): 2})",
       "solve_rec(a[n] = n*a[n-1] + 1, a[n], a[0] = 2)$"});
  check_statements(Purpose::recurrence, {{"F(n) = F(n-1) + F(n-2) for n > 1, F(0) = F(1) = 1",
                                          "F[n] = F[n - 1] + F[n - 2]; n > 1; F[0] = 1; F[1] = 1"},
                                         {"rsolve(y(n+1) - y(n), y(n))", "y[n + 1] - y[n] = 0"},
                                         {"A[n+1] = x (n+1) A[n]", "A[n + 1] = x*(n + 1)*A[n]"}});
  for (const auto* text :
       {"a(n) = b(n-1), b(n) = a(n-1)", "a(n) = 2*a(n-1) for n < 5", "a(n) = 2*a(n-1) + c(n+1)"})
    CHECK(statement(text, {.purpose = Purpose::recurrence}).starts_with("unsupported"));
  CHECK(read_formula("RSolve[u[m+1] == v[m] + v[m+1], u[m], m]", {.purpose = Purpose::recurrence})
            .unknown == "u");
}

TEST_CASE("a recursive program is a recurrence with initial values") {
  check_all_mean(Purpose::recurrence, "a[n] = a[n - 1] + n*a[n - 2]; n >= 2; a[0] = 3; a[1] = 5",
                 {"{a(n) = if(n < 2, 2*n + 3, a(n-1) + n*a(n-2))};",
                  "a[n_] := If[n < 2, 2 n + 3, a[n-1] + n a[n-2]]",
                  "a[n_] := a[n] = If[n < 2, 2 n + 3, a[n-1] + n a[n-2]]"});
  check_statements(
      Purpose::recurrence,
      {{"a(n) = if(n == 0, 1, 2*a(n-1))", "a[n] = 2*a[n - 1]; n > 0; a[0] = 1"},
       {"a(n) = if(n <= 0, n, a(n-2))", "a[n] = a[n - 2]; n > 0; a[-1] = -1; a[0] = 0"},
       {"RecurrenceTable[{a[0] == 1, a[n] == 2 a[n-1]}, a, {n, 0, 20}]",
        "a[n] = 2*a[n - 1]; a[0] = 1; warns: the list was read as its general term in n"}});
  for (const auto* text : {"a(n) = if(n == 0, 1, a(n-2))", "a(n) = if(n < 0, a(-n), a(n-1))",
                           "a(n) = if(n < 1, 1, a(n-1-1))", "a(n) = if(n > 1, 1, a(n-1))"})
    CHECK(statement(text, {.purpose = Purpose::recurrence}).starts_with("unsupported"));
}

TEST_CASE("raised and lowered characters are exponents and subscripts") {
  check_all_mean(Purpose::value, "sum(2^(n - k)*x^(12*k)*X[k + 1], k, 1, n)",
                 {"∑ₖ₌₁ⁿ 2ⁿ⁻ᵏ x¹²ᵏ Xₖ₊₁", R"(\sum_{k=1}^n 2ⁿ⁻ᵏ x¹²ᵏ Xₖ₊₁)"});
  check_all_mean(Purpose::recurrence, "a[n] = 2*a[n - 1] + 1; a[0] = 3",
                 {"aₙ = 2aₙ₋₁ + 1, a₀ = 3"});
  check_refusals("syntax", {{"∑ₖ₌₀ⁿ ⁿCₖ", "follow its base"},
                            {"x ₙCₖ", "follow its name"},
                            {"(a)ₙ", "follow a name"},
                            {"x⁻", "expected"}});
}

TEST_CASE("a part of the formula is not taken for what stands around it") {
  check_statements(Purpose::value, {{R"(\sum_{k=1}^n k \\ - n - 1)", "sum(k, k, 1, n) - n - 1"},
                                    {"Sum[k, {k, n}]    (2 n)", "2*sum(k, k, 1, n)*n"},
                                    {R"(\sum_{k=1}^n k \qquad (2k))", "sum(2*k*k, k, 1, n)"},
                                    {R"((2) \\ + \frac1x)", "1/x + 2"},
                                    {"x + harmonic    (3)", "x + harmonic(3)"},
                                    {"m*x, 0 < m, x = 2", "m*x; 0 < m; x = 2"},
                                    {"2^n for any n > 2", "2^n; n > 2"}});
  check_refusals("syntax", {{"{", "expected"},
                            {"{n+1)", "expected"},
                            {R"(\begin{array}{c})", "expected"},
                            {"2^n - 2 (n==0)", "expected"},
                            {R"(\sum_{k=n,\dots,1} k)", "upwards"}});
  check_refusals("unsupported", {{"sum(k=1, n, k%2)", "remainder"},
                                 {"n%i", "remainder"},
                                 {"sum(i=1, 4, 10%i)", "remainder"},
                                 {"sum(10%i, i, 1, 4)", "remainder"},
                                 {R"(\sum_{k=0, m \ge 1}^n k)", "two limits"}});
  check_warning("Product_{k=1..n} k/n!", "product(k/factorial(n), k, 1, n)",
                "in each of its factors");
  check_warning("a(2n) = n^2", "n^2", "a label");
}

TEST_CASE("words are taken off or refused, and never multiplied") {
  check_all_mean(
      Purpose::value, "sum(k, k, 1, n)",
      {R"(Calculate \sum_{k=1}^n k)", R"(What is \sum_{k=1}^n k = ?)",
       "return sum(k for k in range(1, n + 1))", "```python\na = lambda n: Sum(k, (k, 1, n))\n```",
       "a[n_] := a[n] = Sum[k, {k, n}]",
       "a(n) = Sum_{k=1..n} k for all n. [_Author Name_, Sep 05 2009]", "∑_(k=1)^n▒k",
       R"(\sum_{k \in [n]} k)", R"(\sum_{k \in \{1, \dots, n\}} k)"});
  check_all_mean(
      Purpose::recurrence, "a[n] = 2*a[n - 1]; a[1] = 1",
      {"a(1)=1; thereafter a(n) = 2*a(n-1).", "Let a(n) = 2*a(n-1) starting with a(1)=1",
       "a(n) = 2*a(n-1) (with a(1)=1).", "a(1) = 1\na(n) = 2*a(n-1)", "a_{n} = 2a_{n-1}\na_1 = 1",
       R"(\begin{cases} a_1 = 1 \\ a_n = 2a_{n-1} \end{cases})",
       "a[1] = 1; a[n_] := a[n] = 2 a[n-1]"});
  check_statements(Purpose::recurrence,
                   {{"H_n = 2H_{n-1} + 1, H_1 = 1", "H[n] = 2*H[n - 1] + 1; H[1] = 1"},
                    {R"(a_n = n a_{n-1}, \quad n = 1, 2, \dots, \quad a_0 = 1)",
                     "a[n] = n*a[n - 1]; 1 <= n; a[0] = 1"}});
  for (const auto* text : {"a(n) = a(n-1) + O(n)", "a(n) = 2*a(n-1), a0 = 1"})
    CHECK(statement(text, {.purpose = Purpose::recurrence}).starts_with("unsupported"));
  check_refusals("syntax", {{"a(n) = Sum_{k=0..n} k (with offset 0).", "the word"},
                            {"a(n) = 2^n (Euler).", "the word Euler"},
                            {R"(x = n^2 \quad \text{QED})", "the word QED"},
                            {R"(Gauss found \sum_{k=1}^n k)", "the word Gauss"},
                            {R"(\sum_{k=1}^n binom{n}{k})", "backslash"},
                            {R"(\sum_{k=1}^n nCk)", "choices"},
                            {R"(\sum_{k=1}^n nPk)", "choices"},
                            {"Sum_{k=1..n} k XOR n", "the word XOR"},
                            {"Sum_{k=1..n} 2^k [Gould]", "two readings"},
                            {R"(\sum_{k=1}^n k \quad (n odd))", "the word odd"},
                            {R"(\sum_{k=1}^n+m k)", "all of it as the limit"},
                            {R"(\sum_{k=1}^n H_2k^{(2)})", "all of it as the subscript"},
                            {R"(\sum_{k=1}^n \left[\frac{n}{k}\right])", "a part of a number"},
                            {R"(\begin{cases} n & n < 2 \\ 2^n & n \ge 2 \end{cases})", "by cases"},
                            {R"($$\sum_{k=1}^n k$$ $$\sum_{k=1}^n k^2$$)", "a second formula"},
                            {R"(\sum_{k=1}^n-1 k)", "all of it as the limit"},
                            {R"(\sum_{k=1}^2n k)", "all of it as the limit"},
                            {R"(\sum_{k=1}^n H_2k)", "all of it as the subscript"},
                            {R"(\left\{\frac{k}{2}\right\})", "a part of a number"}});
  check_refusals("unsupported",
                 {{R"(\sum_{k=1}^n erf(k))", "erf"}, {R"(\sum_{k=1}^n a_{1k})", "one index"}});
  check_warning("a(n) = F(n), where F = A000045.", "fibonacci(n); F = A000045", "Fibonacci");
  check_warning("Sum_{k=0..n} kx^k", "sum(k*x^k, k, 0, n)", "k*x");
  check_warning("sum(kx^k, k, 0, n)", "sum(kx^k, k, 0, n)", "one name");
  check_warning("a[n] + cn, n > 0", "a[n] + cn; n > 0", "one name");
  check_warning("Sum_{r=0..n} nCr", "sum(nCr, r, 0, n)", "binomial(n, k)");
  check_warning("cost n", "cost*n", "not a word");
  check_statements(Purpose::value, {{R"(\frac{d}{dk+1} \left[k^2\right])", "d*k^2/(d*k + 1)"},
                                    {R"(ax + by + \frac12)", "a*x + b*y + 1/2"},
                                    {R"(\sum_{k=1}^n-x^k)", "sum(-x^k, k, 1, n)"},
                                    {R"(\sum_{k=1}^5k^2 abcd)", "sum(k^2*a*b*c*d, k, 1, 5)"}});
}

TEST_CASE("equations do not run together, and a harmonic number by name is no unknown") {
  const auto read = [](const std::string& text) {
    return statement(text, {.purpose = Purpose::recurrence});
  };
  CHECK(read("a(0) = 1\n-a(n) + 2*a(n-1) = 0").starts_with("syntax"));
  CHECK(read(R"(\begin{cases} a_0 = 1 \\ -a_n + 2a_{n-1} = 0 \\ \end{cases})") ==
        read("-a[n] + 2*a[n - 1] = 0, a[0] = 1"));
  CHECK(read(R"(H_n = H_{n-1} + \operatorname{harmonic}(n))").find("H[n]") == std::string::npos);
}

TEST_CASE("spellings of factorial powers and differences get a warning") {
  check_warning("k^{(2)}", "k^2", "rising factorial");
  check_warning("k_{(2)}", "k_2", "falling factorial");
  check_warning(R"(\sum_{k=0}^n (n)_k)", "sum(pochhammer(n, k), k, 0, n)", "falling");
  check_warning(R"(\sum_{k=0}^n \Delta k^2)", "sum(Delta*k^2, k, 0, n)", "difference");
  check_warning("n!/k! (n-k)!", "factorial(n)*factorial(n - k)/factorial(k)", "k! alone");
}
