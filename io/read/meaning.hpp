#pragma once

// What numbers, functions and names mean, whatever notation they were written in.

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/read.hpp"

namespace pisigma::io {

/// The exact value of a decimal such as "-12", "0.1", "1.5e+6" or "0.1(6)", if it is one.
[[nodiscard]] std::optional<Expr> exact_decimal(std::string_view text);

/// A function that the text syntax lacks, or has with other arguments.
struct Rewrite {
  std::string_view function;
  std::size_t arity;
  Expr (*rule)(const std::vector<Expr>&);
};

/// A function of the first table in `io/notation/functions.cpp`, in terms of the text syntax.
[[nodiscard]] Expr apply_function(std::string_view function, std::vector<Expr> args);

[[nodiscard]] Expr golden_ratio();
/// exp(r*pi*I*x) for a rational r: the only exponentials that are algebraic at integers x.
[[nodiscard]] std::optional<Expr> as_root_of_unity(const Expr& exponent);

[[noreturn]] void refuse_infinity(std::string_view typed);
[[noreturn]] void refuse_function(std::string_view typed, std::string_view hint = {});

/// What was learnt about the names of one expression, to be settled once all of it is read.
struct Names {
  /// Names that were escaped, and so are parameters whatever they look like.
  std::set<std::string> literal;
  /// Names that the notation gives to transcendental constants, and how they were typed.
  std::map<std::string, std::string> constants;
  /// The warning for a letter that may be a constant or a parameter.
  std::map<std::string, std::string> doubts;
  /// Whether gamma is LaTeX's bare letter, which is a parameter where it is raised to an index.
  bool guesses_gamma = false;
  /// The indices of the limits that their notation takes over the reals.
  std::set<std::string> real_indices;
  /// Names that the request gives a meaning, and that therefore are no constants.
  std::set<std::string> given;
  /// Without this the constants are refused.
  bool is_analysis = false;
  /// Whether an i in an exponential is taken for the imaginary unit.
  bool guesses_i = false;
  /// A subscript that is one of these makes an entry, as does a summation index.
  std::set<std::string> indices;
  /// Known from other expressions of the same request.
  std::set<std::string> sequences;
  /// Those that were written with a subscript, and may be meant as Fibonacci's or the like.
  std::set<std::string> subscripted;
  bool warns_of_letters = false;
  /// Whether every symbol of the expression counts as an index.
  bool symbols_are_indices = false;

  /// Whether an exponential has shown that the letter i is the imaginary unit.
  bool has_imaginary_i = false;

  explicit Names(const Context& context);
  /// Adds the constants that people write in any notation, such as Pi and the e of e^x.
  void guess_constants(const Tokens& tokens, const Context& context, Format notation);

  /// A symbol for the constant that `name` spells, which no parameter of that name can be taken
  /// for.
  [[nodiscard]] Expr constant_apart(const std::string& name);
  /// exp(x), which must be a power of a root of unity.
  [[nodiscard]] Expr exponential(const Expr& x);
  /// Turns X_k into X[k] and H_k into harmonic(k), and then settles the constants.
  [[nodiscard]] Expr settle(const Expr& e, Source& source) const;
  [[nodiscard]] Expr settle_constants(const Expr& e, Source& source) const;
};

}  // namespace pisigma::io
