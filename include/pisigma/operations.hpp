#pragma once

// One function for each `op` of the JSON protocol. In every options struct, `var` may stay empty
// where only one name can be meant. Independent calls may run on different threads.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "pisigma/control.hpp"
#include "pisigma/expr.hpp"

namespace pisigma {

/// Relations such as `m >= 0`, and `integer(m)`. The promise of an answer holds under them, and its
/// conditions omit what follows from them.
using Assumptions = std::vector<Expr>;

struct Options {
  std::string var{};
  Control control{};
  Assumptions assume{};
};

/// The promise of every answer: for each integer `var >= valid_from`, all generic sequences and
/// all parameters that meet the conditions, where the input is defined the answer is too, and
/// equals it.
struct Validity {
  std::string var;
  long valid_from = 0;
  std::vector<Expr> conditions;
};

/// One line of an explanation: a sentence, and the formulas that it introduces.
struct Step {
  std::string text;
  std::vector<Expr> formulas;
};

/// coefficients[0]*S(var) + ... + coefficients[d]*S(var+d) = rhs.
struct RecurrenceResult : Validity {
  std::vector<Expr> coefficients;
  Expr rhs;
  /// G with the same combination of the summands equal to G(k+1) - G(k), in the sum's own index.
  std::optional<Expr> certificate;
};

enum class Strategy {
  depth,   ///< The least nesting depth.
  degree,  ///< That, then the least degree in the most nested sum.
  plain,   ///< No helper sums.
};

/// The sums in which an answer is written. In either harmonic basis they all end at var, and equal
/// sequences give equal text. Sums of other kinds stay as they are.
enum class Basis {
  automatic,        ///< Whichever read best.
  harmonic,         ///< A polynomial in a fixed, independent set of harmonic sums and S-sums.
  harmonic_linear,  ///< Harmonic sums and S-sums, with no products of them.
};

struct ReduceOptions {
  std::string var{};
  std::vector<std::string> constraints{};  ///< Names for new constrained sequences.
  Strategy strategy = Strategy::depth;
  std::map<std::string, int> weights{};  ///< How nested each generic sequence counts; else 0.
  bool split_sums = true;
  bool polygamma = false;
  int max_order = 6;  ///< Of the recurrences tried for definite sums.
  bool explain = false;
  Control control{};
  Assumptions assume{};
  /// Whether an infinite sum that no proof closes may be identified from its digits.
  bool conjecture = false;
  Basis basis = Basis::automatic;
  /// A definite sum stays if the recurrences and forms on the way have more terms than this. 0 is
  /// the default: 6,000 for a short input, and no bound with a `basis`.
  long max_terms = 0;
};

/// sequence[var+1] - sequence[var] = difference.
struct Constraint {
  std::string sequence;
  Expr difference;
};

/// A sum that is left in an answer, with what was proved about it or which limit was met.
struct Unclosed {
  Expr sum;
  std::string reason;
};

struct ReduceResult : Validity {
  Expr result;
  std::vector<Constraint> constraints;
  std::vector<std::string> constants;
  /// Where the input is a definite sum that found no closed form: its recurrence, if one was found.
  std::optional<RecurrenceResult> recurrence;
  std::vector<Step> steps;  ///< With `explain`.
  std::vector<Unclosed> unclosed{};
  /// Where the input comes back with sums that are not in `unclosed`: what is known about them.
  std::string remark{};
  bool proved = true;  ///< False if `conjecture` has contributed.
};

/// The same sequence in algebraically independent sums and products.
[[nodiscard]] ReduceResult reduce(const Expr& expr, const ReduceOptions& options = {});

/// Entries of generic sequences and their values, as {X[k], binomial(n, k)}.
using Substitution = std::map<Expr, Expr>;

struct DiscoverOptions {
  std::string var{};
  bool explain = false;
  Control control{};
  Assumptions assume{};
};

struct DiscoverResult : Validity {
  ReduceResult identity;  ///< The generic identity, with its constraints.
  bool found = false;
  /// Constants such as c, and entries such as Y[var], with values that meet the constraints.
  Substitution solution;
  /// Where nothing is found: whether that proves that no form in single sums exists.
  bool impossible = false;
  Expr specialised;  ///< The input with the sequences substituted.
  Expr result;       ///< That sum, reduced.
  std::vector<Step> steps;
};

[[nodiscard]] DiscoverResult discover(const Expr& expr, const Substitution& substitute,
                                      const DiscoverOptions& options = {});
/// One result for each choice of the sequences.
[[nodiscard]] std::vector<DiscoverResult> discover_each(const Expr& expr,
                                                        const std::vector<Substitution>& choices,
                                                        const DiscoverOptions& options = {});

enum class Solver { automatic, direct, gosper, abramov };

struct TelescopeOptions {
  std::string var{};
  Solver solver = Solver::automatic;
  Control control{};
  Assumptions assume{};
};

/// The sum of coefficients[i]*terms[i] is certificate(var+1) - certificate(var).
struct Telescoper {
  std::vector<Expr> coefficients;
  Expr certificate;
};

struct TelescopeResult : Validity {
  std::vector<Telescoper> solutions;  ///< A basis. Empty proves that there is none.
  struct Details {
    Solver solver = Solver::direct;    ///< The one that ran.
    std::optional<long> degree_bound;  ///< From `gosper` and `abramov`; -1 if only 0 can solve.
  } details;
};

[[nodiscard]] TelescopeResult telescope(const std::vector<Expr>& terms,
                                        const TelescopeOptions& options = {});

struct DecomposeOptions {
  std::string var{};
  bool polygamma = false;
  Control control{};
  Assumptions assume{};
};

/// expr = summable(var+1) - summable(var) + remainder, which is 0 exactly when expr is summable.
struct DecomposeResult : Validity {
  Expr summable;
  Expr remainder;
};

[[nodiscard]] DecomposeResult decompose(const Expr& expr, const DecomposeOptions& options = {});

enum class GeneratorKind { sum, product, root };

struct ExtensionResult : Validity {
  GeneratorKind kind = GeneratorKind::sum;
  bool is_new = false;  ///< Whether the candidate is a Σ-, Π- or R-extension.
  /// If it is not: the least power of it that lies in the ring, and what that power equals.
  long power = 0;
  std::optional<Expr> equals;
};

[[nodiscard]] ExtensionResult extension(const std::vector<Expr>& base, const Expr& candidate,
                                        const Options& options = {});

struct Generator {
  std::string name;
  GeneratorKind kind = GeneratorKind::sum;
  Expr definition;  ///< As a sequence in `var`.
  Expr shift;       ///< Its value at var+1, in the names of the generators.
  int depth = 0;
  std::vector<std::string> depends_on;  ///< The other generators in `shift`.
};

enum class Ground { rational, q_rational, multibasic, mixed, free };

struct TowerResult : Validity {
  Ground ground = Ground::rational;
  std::vector<Generator> generators;
  std::vector<Expr> elements;
};

[[nodiscard]] TowerResult tower(const std::vector<Expr>& exprs, const Options& options = {});
/// The generators and what each depends on, as a Graphviz graph.
[[nodiscard]] std::string to_dot(const TowerResult& tower);

struct VerifyResult : Validity {
  bool equal = false;
  std::optional<long> counterexample;  ///< If not equal: a value of `var` where the sides differ,
  std::map<std::string, Expr> parameters;  ///< with these values of the other names.
};

[[nodiscard]] VerifyResult verify(const Expr& equation, const Options& options = {});

struct RecurrenceOptions {
  std::string var{};
  bool certificate = true;
  int max_order = 12;
  Control control{};
  Assumptions assume{};
};

[[nodiscard]] RecurrenceResult recurrence(const Expr& expr, const RecurrenceOptions& options = {});

struct SolveOptions {
  std::string var{};
  std::vector<Expr> initial{};  ///< Equations such as A[0] = 1.
  Control control{};
  Assumptions assume{};
  /// By default the sequence of the initial values, or else the one with the most entries.
  std::string unknown{};
  Basis basis = Basis::automatic;
};

struct SolveResult : Validity {
  bool solved = false;
  std::optional<Expr> result;  ///< With `initial`, if solved.
  /// The solutions that were found, also where they are too few.
  std::vector<Expr> homogeneous;
  std::optional<Expr> particular;
  std::string reason;  ///< If not solved: what was found and what was ruled out.
};

[[nodiscard]] SolveResult solve(const Expr& equation, const SolveOptions& options = {});

struct GuessOptions {
  std::string var{};  ///< By default n.
  long start = 0;     ///< The index of the first value.
  Basis basis = Basis::automatic;
  Control control{};
  Assumptions assume{};
  /// Every order up to it is tried. By default a long list has a bound that keeps the search short.
  std::optional<int> max_order{};
  bool solve = true;  ///< Whether to look for a closed form.
};

/// Nothing here is proved: it only agrees with the values that were given.
struct GuessResult : Validity {
  bool found = false;
  /// coefficients[0]*S(var) + ... + coefficients[d]*S(var+d) = rhs, of the least order.
  std::vector<Expr> coefficients;
  Expr rhs;
  std::optional<Expr> result;  ///< If that recurrence is solved.
  long spare = 0;              ///< How many more values agreed than were needed.
  std::string reason;          ///< Without a recurrence or a result: what was ruled out.
};

[[nodiscard]] GuessResult guess(const std::vector<Expr>& values, const GuessOptions& options = {});

struct AsymptoticOptions {
  std::string var{};
  /// Each kind of growth is given down to var^-order times its leading term.
  int order = 4;
  Control control{};
  Assumptions assume{};
};

/// expr - result = O(remainder) as var grows.
struct AsymptoticResult : Validity {
  Expr result;
  Expr remainder;
};

[[nodiscard]] AsymptoticResult asymptotic(const Expr& expr, const AsymptoticOptions& options = {});

struct EvaluateOptions {
  std::map<std::string, Expr> at{};
  Control control{};
  Assumptions assume{};
  int digits = 0;  ///< If positive, the result has `decimal` too.
};

struct EvaluateResult : Validity {
  Expr result;
  /// Such as "1.6449", "-2.5e-30" or "0.50 + 1.2*I". Each digit is proved, but for rounding.
  std::string decimal{};
};

[[nodiscard]] EvaluateResult evaluate(const Expr& expr, const EvaluateOptions& options = {});

}  // namespace pisigma
