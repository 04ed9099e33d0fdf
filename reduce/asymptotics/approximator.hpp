#pragma once

#include <functional>
#include <map>
#include <unordered_map>

#include "reduce/constants/evaluator.hpp"

namespace pisigma {

/// The plain evaluator in balls: it adds and multiplies term by term. Where it finds no value, the
/// ball is infinite.
class Approximator {
 public:
  /// The exact evaluator steps in near poles, and says which are real ones.
  Approximator(Evaluator& exact, long precision) : exact_(exact), precision_(precision) {}

  Ball operator()(const Expr& e, const Bindings& at = {});
  Ball operator()(const Fraction& x) const;

  /// For an infinite sum, product or limit without free names.
  std::function<Ball(const Expr&, long precision)> of_infinite;

 private:
  Ball node_value(const Expr& e, const Bindings& at);
  Ball of_call(const Expr& e, const Bindings& at);
  std::optional<Ball> fold(const Range& range, const Bindings& at);
  Ball over_roots(const RootSum& roots, Bindings at);
  Ball exactly(const Expr& e, const Bindings& at);

  Evaluator& exact_;
  long precision_;
  std::unordered_map<Expr, Ball, ExprHash> constants_;
  std::unordered_map<Expr, std::optional<Range>, ExprHash> ranges_;
  std::unordered_map<Expr, std::optional<GammaQuotient>, ExprHash> quotients_;
  std::unordered_map<Expr, std::map<std::pair<std::string, Numbers>, Balls>, ExprHash> partial_;
};

}  // namespace pisigma
