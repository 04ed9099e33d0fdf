#pragma once

// The record of a named function holds all that the library knows of it. To add a function, write
// its record, list it in its file's family, and give its spellings a row in io/notation/.

#include <span>
#include <tuple>

#include "reduce/expression/views.hpp"
#include "reduce/functions/values.hpp"
#include "ringcore/arithmetic/ball.hpp"

namespace pisigma {

using Args = std::vector<Expr>;
using Numbers = std::vector<Fraction>;

/// Lets a record name its arguments: `const auto& [n, k] = named<2>(args)`.
template <std::size_t count, class T>
[[nodiscard]] auto named(const std::vector<T>& args) {
  return [&]<std::size_t... i>(std::index_sequence<i...>) { return std::tie(args[i]...); }
  (std::make_index_sequence<count>());
}

/// The arguments at which all of this holds. The poles of gamma(x) have x among the `integers` and
/// -x among the `at_least_zero`.
struct Locus {
  Args integers{};
  Args non_integers{};
  Args at_least_zero{};
  std::optional<Expr> zero{};
  /// Relations of which each keeps clear of the locus, the most readable first.
  Args remedies{};
};
using Loci = std::vector<Locus>;

/// A function as a quotient of gammas, or with a `base` of infinite q-products.
struct GammaQuotient {
  std::vector<std::pair<Expr, long>> arguments;  ///< With their exponents.
  std::optional<Expr> base{};
  /// Its factors from 1 to a count, where it has one.
  std::optional<Range> factors{};
  bool vanishes_at_negative_count = false;
};

/// Functions that an answer uses only if the input did. One of `analysis` also makes the names pi,
/// euler_gamma and catalan the constants, and frees exponents from being integers.
enum class Vocabulary : std::uint8_t { common, fibonacci, harmonic_sums, analysis };

struct Function {
  static constexpr std::size_t many = 1000;

  std::string_view name;
  std::size_t min_args = 1;
  std::size_t max_args = min_args;
  Binder binder = Binder::none;
  /// Drops arguments that have their default.
  void (*normalise)(Args&) = nullptr;

  // The parts that its arguments play.
  /// Those that count steps, so that their names stand for integers.
  Args (*counts)(const Args&) = nullptr;
  /// Those in which a user would put `var`; without this, the last.
  Args (*variables)(const Args&) = nullptr;
  /// Those that must be fixed integers.
  Args (*orders)(const Args&) = nullptr;

  // Its values. At a pole they throw DivisionByZero.
  Fraction (*value)(Values&, const Numbers&) = nullptr;
  /// Where 1/f is 0 at the poles of f.
  Fraction (*reciprocal_value)(Values&, const Numbers&) = nullptr;
  std::optional<Ball> (*ball)(const Balls&, long precision) = nullptr;
  /// By exp, log and roots, which serves for relations and for its expansion at infinity.
  Expr (*exponential_form)(const Args&) = nullptr;

  // Its way into a ring is one of these three; with none, its arguments must be constants.
  Expr (*definition)(const Args&) = nullptr;
  Range (*summation)(const Args&, const Expr& index) = nullptr;
  GammaQuotient (*quotient)(const Args&, const Expr& index) = nullptr;
  /// What stands in its place in all input, where the arguments allow.
  std::optional<Expr> (*replacement)(Values&, const Numbers&) = nullptr;
  /// 1/f as a function that is 0 at the poles of f.
  Expr (*reciprocal)(const Args&) = nullptr;
  /// Whether its summation holds at all arguments, and not only from its lower limit on.
  bool is_analytic = false;
  /// Why an index cannot stand in its arguments.
  std::string_view obstacle =
      "its argument depends on an index, and only constants may be algebraic";

  // Where it is special. The loci are exact; without `zeros` those are not known.
  Loci (*poles)(const Args&) = nullptr;
  Loci (*zeros)(const Args&) = nullptr;
  /// Where it has a value, but is not continuous in its count. The first of the `integers` is the
  /// argument that, if it moves on its own, makes it continuous.
  Locus (*jumps)(const Args&) = nullptr;

  // How answers use it.
  /// The arguments one step away, given the sign of its exponent in a term.
  std::vector<Args> (*neighbours)(const Args&, long exponent) = nullptr;
  /// Other arguments that give the same value, away from its jumps.
  Args (*mirror)(const Args&) = nullptr;
  Vocabulary vocabulary = Vocabulary::common;

  [[nodiscard]] Expr operator()(Args args) const;
};

/// Null unless e calls a function that binds no name.
[[nodiscard]] inline const Function* function_of(const Expr& e) { return e.node().function; }
[[nodiscard]] inline bool is_call(const Expr& e, const Function& f) { return function_of(e) == &f; }
/// One field of the record of e, or null.
template <class Field>
[[nodiscard]] Field field_of(const Expr& e, Field Function::*field) {
  return function_of(e) == nullptr ? Field() : function_of(e)->*field;
}
[[nodiscard]] const Function* find_function(std::string_view name);

/// An index for the loci and ranges of a record, which no argument has free.
[[nodiscard]] Expr index_for(const Args& args);
[[nodiscard]] inline Args first_argument(const Args& args) { return {args.front()}; }
[[nodiscard]] inline Args last_argument(const Args& args) { return {args.back()}; }
[[nodiscard]] inline Loci nowhere(const Args& /*args*/) { return {}; }
[[nodiscard]] inline Expr is_nonzero(const Expr& e) { return relation(e, "!=", 0); }
[[nodiscard]] inline Expr is_natural(const Expr& e) { return relation(e, ">=", 0); }

using Records = std::span<const Function* const>;
[[nodiscard]] Records gamma_family();
[[nodiscard]] Records basic_family();
[[nodiscard]] Records harmonic_family();
[[nodiscard]] Records algebraic_family();
[[nodiscard]] Records exponential_family();
[[nodiscard]] Records circular_family();
[[nodiscard]] Records zeta_family();

/// The functions that algorithms build or look for.
namespace fn {
extern const Function gamma, pochhammer, binomial, qpochhammer, harmonic, harmonic_sum, polygamma,
    sqrt, root_of_unity, fibonacci, lucas, integer;
extern const Function pi, euler_gamma, catalan, exp, log, abs, re, sin, cos, cot, asin, atan, atanh,
    zeta, polylog, multiple_zeta, harmonic_polylog;
/// exp(exponent*log(base)), where the exponent need not be an integer. Users write it with ^.
extern const Function principal_power;
}  // namespace fn

}  // namespace pisigma
