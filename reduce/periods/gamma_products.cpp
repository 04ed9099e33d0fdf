// Finite products and sums of rational functions, by gamma and its derivatives.

#include <algorithm>

#include "reduce/expression/shape.hpp"
#include "reduce/periods/periods.hpp"
#include "reduce/periods/roots.hpp"
#include "ringcore/algebra/partial_fractions.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

/// With `must_be_positive`, only if each factor is so.
std::optional<Expr> rising_factorials(Evaluator& evaluate, const Range& range,
                                      bool must_be_positive) {
  if (!is_rational_in(range.term, range.name())) return std::nullopt;
  const Fraction f = evaluate(range.term);
  Variable k = evaluate.constants().parameter_variable(range.index);
  if (f.is_zero()) return must_be_positive ? std::nullopt : std::optional(Expr());
  const auto roots = zeros_and_poles(evaluate, f, k);
  const Fraction leading = leading_coefficient(f, k);
  if (!roots || (must_be_positive && evident_sign(leading) != 1)) return std::nullopt;
  Args factors{pow(evaluate.written(leading), range.length())};
  for (const auto& [root, times] : *roots) {
    const Fraction first = value(range.low) - root;
    if (must_be_positive && evident_sign(first) != 1) {
      const auto mirrored = conjugate(evaluate, root);
      if (!mirrored || *mirrored == root || !roots->contains(*mirrored) ||
          roots->at(*mirrored) != times)
        return std::nullopt;
    }
    factors.push_back(pow(pochhammer(evaluate.written(first), range.length()), times));
  }
  return multiply(factors);
}

/// A product of exponentials is the exponential of a sum.
std::optional<Expr> product_by_gamma(Evaluator& evaluate, const Range& range) {
  Args exponents;
  Args others;
  for (const auto& factor : factors_of(range.term)) {
    const auto [base, times] = as_integer_power(factor);
    (is_call(base, fn::exp) ? exponents : others)
        .push_back(is_call(base, fn::exp) ? times * base.args().front() : factor);
  }
  const auto rest = rising_factorials(evaluate, range.of(multiply(others)), false);
  if (!rest || exponents.empty()) return rest;
  return *rest * fn::exp({sum(add(exponents), range.index, range.low, range.high)});
}

}  // namespace

std::optional<Expr> by_polygamma(Sizes& sizes, const Range& range, const std::string& n) {
  if (range.is_product || !is_rational_in(range.term, range.name()) ||
      !is_rational_in(range.term, n))
    return std::nullopt;
  Evaluator& evaluate = sizes.evaluator();
  Variable k = evaluate.constants().variables().create(Role::index);
  Variable large = evaluate.constants().parameter_variable(symbol(n));
  const Fraction f = evaluate(range.term, {{range.name(), Fraction::of(k)}});
  const auto roots = zeros_and_poles(evaluate, f.den(), k);
  if (!roots || degree(f, k) >= 0) return std::nullopt;
  Args terms;
  for (const auto& [p, digits] : partial_fractions(f, k, evaluate.factorizer()).poles) {
    const Fraction first = substitute(p, k, evaluate(range.low));
    const Fraction last = substitute(p, k, evaluate(range.high));
    // The terms are taken in the direction that leads away from the pole.
    const long side = sizes.of_real_part(leading_coefficient(first + last, large)) == -1 ? -1 : 1;
    const Expr near = evaluate.written(side < 0 ? -last : first);
    const Expr far = evaluate.written(side < 0 ? -first : last) + 1;
    for (long m = 0; m < std::ssize(digits); ++m) {
      const Fraction c =
          digits[static_cast<std::size_t>(m)] * pow(Fraction(-side), m) * side / rising(1, m);
      terms.push_back(evaluate.written(c) * (fn::polygamma({m, far}) - fn::polygamma({m, near})));
    }
  }
  return add(terms);
}

std::optional<Expr> by_gamma(Evaluator& evaluate, const Range& range) {
  if (range.is_product) return product_by_gamma(evaluate, range);
  Args closed;
  Args others;
  for (const auto& term : terms_of(range.term)) {
    Args moving;
    Args fixed;
    for (const auto& factor : factors_of(term))
      (depends_on(factor, range.name()) ? moving : fixed).push_back(factor);
    const bool is_logarithm = moving.size() == 1 && is_call(moving[0], fn::log);
    const auto own = is_logarithm
                         ? rising_factorials(evaluate, range.of(moving[0].args().front()), true)
                         : std::nullopt;
    (own ? closed : others).push_back(own ? multiply(fixed) * fn::log({*own}) : term);
  }
  if (closed.empty()) return std::nullopt;
  return others.empty() ? add(closed) : add(closed) + range.of(add(others)).expr();
}

}  // namespace pisigma
