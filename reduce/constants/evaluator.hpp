#pragma once

#include <functional>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "reduce/constants/constants.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

using Bindings = std::map<std::string, Fraction>;

/// The plain evaluator: it adds and multiplies term by term, exactly, and knows no summation
/// algorithm. Names without a value stay parameters, and values such as gamma(m + 2) become
/// multiples of one opaque constant for each shift class.
class Evaluator final : public Values {
 public:
  explicit Evaluator(Constants& constants) : constants_(constants) {}

  /// Throws `pole`, naming the place, where the expression is undefined.
  Fraction operator()(const Expr& e, const Bindings& at = {});
  /// Nothing where it is undefined.
  std::optional<Fraction> try_value(const Expr& e, const Bindings& at = {});
  /// Nothing also where its value is too large to compute, or is outside the field.
  std::optional<Fraction> value_if_any(const Expr& e, const Bindings& at = {});

  /// Gives values to generic sequences; where it gives none, the entry is an opaque constant.
  std::function<std::optional<Fraction>(const std::string& name, const Fraction& index)> entries;
  /// Whether dividing by a constant that vanishes by a known relation is a pole. On the way to an
  /// answer it is not: the constants are then variables, and the divisor may yet cancel.
  bool tests_divisors = false;
  /// Harmonic numbers beyond this stay opaque.
  long largest_harmonic = 20'000;
  /// Lengths of symbolic ranges that the values so far take to be at least 0.
  [[nodiscard]] const std::vector<Fraction>& assumptions() const { return assumptions_; }
  void keep_assumptions(std::size_t count) { assumptions_.resize(count); }
  Constants& constants() { return constants_; }

  Fraction power(const Fraction& base, const Fraction& exponent) override {
    return constants_.power(base, exponent);
  }
  Fraction nth_root(const Fraction& radicand, long n) override {
    return constants_.nth_root(radicand, n);
  }
  Fraction root_of_unity(long order) override { return constants_.root_of_unity(order); }
  Factorizer& factorizer() override { return constants_.factorizer(); }
  Expr written(const Fraction& x) override;
  Fraction value_of(const Expr& e) override { return (*this)(e); }
  Fraction opaque(const Expr& call) override { return opaque_value(call, false); }
  const Expr& definition(Variable v) override { return constants_.meaning(v).definition; }
  Fraction anchored(const Accumulation& f, const Fraction& x,
                    std::optional<Fraction> anchor) override;
  Fraction accumulated(const Accumulation& f, const Fraction& low, const Fraction& x) override;
  Fraction partial_sum(const Accumulation& f, long n, bool may_stay) override;
  void assume_natural(const Fraction& x) override { assumptions_.push_back(x); }
  std::vector<Fraction>& remembered(const Expr& key) override { return remembered_[key]; }

 private:
  using Table = std::map<long, Fraction>;

  /// An expression, and the values of its names.
  using Instance = std::pair<Expr, std::vector<Fraction>>;
  struct InstanceHash {
    std::size_t operator()(const Instance& key) const;
  };

  [[nodiscard]] const Fraction* known_sum(const Expr& e, const Bindings& at) const;
  Fraction named_sum(const Expr& e, const Bindings& at);
  Fraction node_value(const Expr& e, const Bindings& at);
  Numbers arguments(const Expr& e, const Bindings& at);
  Fraction reciprocal(const Expr& e, const Bindings& at);
  Fraction infinite(const Expr& e, const Bindings& at);
  Fraction fold(const Expr& e, const Bindings& at);
  Fraction rootsum(const Expr& e, const Bindings& at);
  /// The first `count` steps from `low` on, taking up where the table has a value.
  static Fraction extended(Table& table, const Accumulation& f, const Fraction& low, long count);
  Fraction opaque_value(const Expr& definition, bool is_product);

  Constants& constants_;
  std::map<Expr, std::vector<Fraction>> remembered_;
  std::unordered_map<Instance, Table, InstanceHash> partial_;
  std::unordered_map<Expr, std::vector<std::pair<long, Fraction>>, ExprHash> named_sums_;
  std::vector<Fraction> assumptions_;
};

/// The sum of f over the roots of the polynomial p in r. The denominator of f must be coprime to p.
[[nodiscard]] Fraction trace(const Fraction& f, const Fraction& p, Variable r);

}  // namespace pisigma
