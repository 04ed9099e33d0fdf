#pragma once

#include <functional>
#include <unordered_map>

#include "reduce/asymptotics/approximator.hpp"
#include "reduce/asymptotics/expansion.hpp"

namespace pisigma {

/// The constants that expansion alone cannot give. A numerical expansion needs none: it matches
/// each sum and product with its value at the start.
struct Naming {
  /// The constant term of a sum up to `high`, a name. The expansion of the rest is given.
  std::function<Fraction(const Range&, const Expansion&)> constant_of_sum;
  /// A product, or a sum of logarithms, by gamma.
  std::function<std::optional<Expr>(const Range&)> by_gamma;
  /// Of an expression that is free of the index.
  std::function<Fraction(const Expr&)> value;
  std::function<Fraction(const Fraction&)> normalise;
};

/// Expands expressions as the integer n grows. Throws `unsupported` outside the scale.
class Expander {
 public:
  Expander(Sizes& sizes, Accuracy accuracy, const std::string& n, Naming naming = {});

  [[nodiscard]] const Expansion& operator()(const Expr& e);
  Expansions& arithmetic() { return of_; }
  Approximator& approximator() { return approximate_; }

 private:
  Expansion expand(const Expr& e);
  Coefficient constant(const Expr& e);
  Expansion power(const Expr& base, const Expr& exponent);
  std::optional<Expansion> periodic(const Expr& base, const Expr& exponent);
  Expansion function(const Expr& e);
  std::optional<Expansion> polygamma(const Expr& e);
  Expansion gamma_quotient(const Expr& e, long exponent);
  Expansion sum(const Range& range, const Expr& e);
  Expansion product(const Range& range, const Expr& e);
  /// The numerical expansion of an e that each step of n multiplies by these factors.
  Expansion from_factors(const Args& factors, const Expr& e);
  Expansions::Leading leading_of_factor(const Expr& factor, const Expr& e);
  /// The slope and the offset, if e is linear in n.
  std::optional<std::pair<Fraction, Fraction>> line(const Expr& e);
  /// One step of n adds these terms to the range, from `from` on.
  Range steps(const Range& range, const Expr& e);
  void require_start(long index) const;
  [[nodiscard]] Expr at(const Expr& e, long index) const { return substitute(e, n_.name(), index); }

  Evaluator& evaluate_;
  Expansions of_;
  Expr n_;
  Naming naming_;
  Approximator approximate_;
  std::unordered_map<Expr, Expansion, ExprHash> known_;
};

}  // namespace pisigma
