#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "reduce/evaluation/constants.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

using Bindings = std::map<std::string, Fraction>;

/// The plain evaluator: it adds and multiplies term by term, exactly, and knows no summation
/// algorithm. Names without a value stay parameters, and values such as gamma(m + 2) become
/// multiples of one opaque constant for each shift class.
class Evaluator {
 public:
  explicit Evaluator(Constants& constants) : constants_(constants) {}

  /// Throws `pole`, naming the place, where the expression is undefined.
  Fraction operator()(const Expr& e, const Bindings& at = {});
  /// Nothing where it is undefined.
  std::optional<Fraction> try_value(const Expr& e, const Bindings& at = {});

  /// Gives values to generic sequences; where it gives none, the entry is an opaque constant.
  std::function<std::optional<Fraction>(const std::string& name, const Fraction& index)> entries;
  /// Harmonic numbers beyond this stay opaque.
  long largest_harmonic = 20'000;
  /// Lengths of symbolic ranges that the values so far take to be at least 0.
  [[nodiscard]] const std::vector<Fraction>& assumptions() const { return assumptions_; }
  void keep_assumptions(std::size_t count) { assumptions_.resize(count); }
  Constants& constants() { return constants_; }

 private:
  using Step = std::function<Fraction(const Fraction&)>;
  /// F(x) = F(x-1) + step(x), or times step(x).
  struct Family {
    std::function<Expr(const Expr&)> at;
    Step step;
    bool multiplies = false;
    std::function<Ball(const Ball&, long)> approximate{};
    long nearby = 2000;  ///< Values further apart than this are not related.
  };

  Fraction node_value(const Expr& e, const Bindings& at);
  Fraction reciprocal(const Expr& e, const Bindings& at);
  Fraction function(const Expr& e, const std::vector<Fraction>& args);
  Fraction fold(const Expr& e, const Bindings& at);
  Fraction rootsum(const Expr& e, const Bindings& at);
  /// The value that is `first` at low - 1, at any x.
  Fraction accumulated(const Family& family, const Fraction& low, const Fraction& x);
  /// The value at x, from an opaque value at an integer distance.
  Fraction anchored(const Family& family, const Fraction& x, std::optional<Fraction> anchor = {});

  Fraction gamma(const Fraction& x);
  Fraction reciprocal_gamma(const Fraction& x);
  Fraction binomial(const Fraction& n, const Fraction& k);
  Fraction qpochhammer(const Fraction& a, const Fraction& q, const Fraction& count);
  std::optional<Fraction> from_known_qpochhammer(const Fraction& a, const Fraction& q,
                                                 const Fraction& count);
  Fraction qbinomial(const Fraction& n, const Fraction& k, const Fraction& q);
  Fraction harmonic(const Fraction& x, const Fraction& order);
  Fraction harmonic_sum(const std::vector<Fraction>& args);
  Fraction polygamma(const Fraction& order, const Fraction& x);
  Fraction fibonacci(const Fraction& n);
  Expr written(const Fraction& x);

  Constants& constants_;
  std::map<Expr, std::vector<Fraction>> anchors_;
  std::map<std::pair<Expr, std::vector<Fraction>>, std::map<long, Fraction>> partial_;
  std::map<Fraction, std::vector<Fraction>> first_arguments_;  ///< Of q-products, by the base.
  std::vector<Fraction> assumptions_;
};

/// The sum of f over the roots of the polynomial p in r. The denominator of f must be coprime to p.
[[nodiscard]] Fraction trace(const Fraction& f, const Fraction& p, Variable r);

}  // namespace pisigma
