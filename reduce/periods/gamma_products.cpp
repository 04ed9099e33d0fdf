// Products of rational functions, and the sums of their logarithms.

#include <algorithm>

#include "reduce/expression/shape.hpp"
#include "reduce/periods/periods.hpp"
#include "reduce/periods/roots.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

bool is_rational_in(const Expr& e, const std::string& k) {
  return !any_node(e, [&](const Expr& part) {
    const auto power = as_power(part);
    return depends_on(part, k) &&
           (power ? !is_integer(power->exponent) : part.kind() >= Expr::Kind::call);
  });
}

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

}  // namespace

std::optional<Expr> by_gamma(Evaluator& evaluate, const Range& range) {
  if (range.is_product) return rising_factorials(evaluate, range, false);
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
