#include "io/protocol/keys.hpp"

#include "io/notation/names.hpp"

namespace pisigma::io {
namespace {

using Type = Key::Type;

std::vector<Operation> build_operations() {
  const Key polygamma{"polygamma", Type::flag, "Write sums of rational functions with polygamma"};
  const Key explain{"explain", Type::flag, "Give the steps of the derivation"};
  const Key basis{"basis",
                  Type::choice,
                  "auto (default): the sums that read best; harmonic: a polynomial in independent "
                  "harmonic sums; harmonic_linear: no products of them",
                  false,
                  {"auto", "harmonic", "harmonic_linear"}};
  std::vector<Operation> all{
      {"reduce",
       "Rewrite a sum in algebraically independent sums and products",
       "reduce 'sum(harmonic(k)/k, k, 1, n)'",
       {{"expr", Type::expression, "The expression", true},
        {"constraints", Type::names, "Names that may be given to new constrained sequences"},
        {"strategy",
         Type::choice,
         "depth (default): least nesting; degree: then least degree in the most nested sum; "
         "plain: no helper sums",
         false,
         {"depth", "degree", "plain"}},
        {"weights", Type::integers, "How nested each generic sequence counts, as X=2"},
        {"split_sums", Type::flag,
         "Give each new sum one simple summand (default), or else make as few sums as possible"},
        polygamma,
        basis,
        {"max_order", Type::count, "The highest order of recurrence tried for a definite sum"},
        {"max_terms", Type::count, "The most terms on the way to the closed form of a sum"},
        {"conjecture", Type::flag,
         "Identify an infinite sum that no proof closes from its digits, and mark it as unproved"},
        explain}},
      {"discover",
       "Specialise a generic identity to given sequences",
       "discover --substitute 'X[k]=harmonic(k)' 'sum(k*X[k]*sum(X[j], j, 0, k), k, 0, a)'",
       {{"expr", Type::expression, "A sum with generic sequences", true},
        {"substitute", Type::substitutions,
         "A sequence and its value, as X[k]=binomial(n,k); a sequence given again starts another "
         "choice",
         true},
        explain}},
      {"telescope",
       "Find all combinations of the terms that telescope",
       "telescope --var k 'k*binomial(n, k)' 'binomial(n, k)'",
       {{"terms", Type::expressions, "The terms", true},
        {"solver", Type::choice, "The solver for the ground field", false, solver_names()}}},
      {"decompose",
       "Split a term into a difference and a minimal remainder",
       "decompose 'harmonic(k) + 1/(k + 2)^2'",
       {{"expr", Type::expression, "The term", true}, polygamma}},
      {"extension",
       "Decide whether a sum or product is new over the given ones",
       "extension --base '4^n' '(-2)^n'",
       {{"candidate", Type::expression, "A sum or a product", true},
        {"base", Type::expressions, "An expression that generates the ring"}}},
      {"tower",
       "Build the difference ring that holds the expressions",
       "tower 'harmonic(n)' 'sum(harmonic(k)/k^2, k, 1, n)'",
       {{"exprs", Type::expressions, "The expressions", true},
        {"dot", Type::flag, "Give the generators as a Graphviz graph"}}},
      {"verify",
       "Prove an equation, or find a counterexample",
       "verify 'sum(k, k, 1, n) = n*(n+1)/2'",
       {{"equation", Type::expression, "The equation", true}}},
      {"recurrence",
       "Find a recurrence for a definite sum",
       "recurrence 'sum(binomial(n, k)^2, k, 0, n)'",
       {{"expr", Type::expression, "The definite sum", true},
        {"certificate", Type::flag, "Give the certificate (default)"},
        {"max_order", Type::count, "The highest order tried"}}},
      {"solve",
       "Solve a linear recurrence",
       "solve --initial 'A[0] = 0' 'A[n+1] = 2*A[n] + 1'",
       {{"equation", Type::expression, "An equation in one sequence", true},
        {"initial", Type::expressions, "An initial value, as A[0]=0"},
        basis}},
      {"guess",
       "Guess a recurrence and a closed form from values, without proof",
       "guess 1 1 2 5 14 42 132 429 1430 4862",
       {{"values", Type::sequence, "The values, or the name of a file that holds them", true},
        {"start", Type::count, "The index of the first value (default 0, or that of a b-file)"},
        {"max_order", Type::count, "Try every order up to this, however long that takes"},
        {"solve", Type::flag, "Look for a closed form too (default)"},
        basis}},
      {"evaluate",
       "Compute an exact value, or its digits",
       "evaluate --at n=30 --at x=1/2 'sum(x^k/k, k, 1, n)'",
       {{"expr", Type::expression, "The expression", true},
        {"at", Type::values, "A name and its value, as n=30"},
        {"digits", Type::count, "Also give so many digits of the value, all proved"}}},
      {"asymptotic",
       "Expand an expression as its variable grows",
       "asymptotic --order 4 'harmonic(n)'",
       {{"expr", Type::expression, "The expression", true},
        {"order", Type::count,
         "Give each kind of growth down to var^-N times its leading term (default 4)"}}},
  };
  for (auto& operation : all) {
    operation.keys.insert(operation.keys.end(), common_keys().begin(), common_keys().end());
  }
  return all;
}

}  // namespace

const std::vector<Operation>& operations() {
  static const auto all = build_operations();
  return all;
}

const std::vector<Key>& common_keys() {
  static const std::vector<Key> keys{
      {"var", Type::name, "The integer variable, where more than one name could be meant"},
      {"assume", Type::expressions, "An assumption, as m >= 0 or integer(m)"},
      {"format", Type::choice, "The notation of the answer", false, format_names()},
      {"syntax", Type::choice, "The notation of the input, if it is not to be recognised", false,
       syntax_names()},
      {"timeout", Type::seconds, "The time allowed for an answer"},
      {"threads", Type::count, "The most threads for an answer; by default one on each free core"},
      {"limits", Type::integers,
       "A limit and its value, as degree=500000: size, nesting, degree, bits, terms or memory"},
      {"id", Type::anything, "Echoed in the response"},
  };
  return keys;
}

const std::vector<std::string_view>& solver_names() {
  static const std::vector<std::string_view> names{"auto", "direct", "gosper", "abramov"};
  return names;
}

const std::vector<std::string_view>& kind_names() {
  static const std::vector<std::string_view> names{"sum", "product", "root"};
  return names;
}

const std::vector<std::string_view>& ground_names() {
  static const std::vector<std::string_view> names{"rational", "q_rational", "multibasic", "mixed",
                                                   "free"};
  return names;
}

}  // namespace pisigma::io
