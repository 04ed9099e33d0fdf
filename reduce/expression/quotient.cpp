#include "reduce/expression/quotient.hpp"

#include <span>

#include "reduce/expression/views.hpp"

namespace pisigma {

bool is_reciprocal(const Expr& e) {
  if (!e.node().has_reciprocal) return false;
  const auto power = as_power(e);
  return power && is_number(power->exponent) && value(power->exponent).sign() < 0;
}

bool is_atom(const Expr& e) {
  using Kind = Expr::Kind;
  if (is_number(e)) return value(e).is_integer() && value(e).sign() >= 0;
  return e.kind() == Kind::symbol || e.kind() == Kind::call || e.kind() == Kind::entry;
}

Quotient as_quotient(const Expr& term) {
  Quotient q;
  const auto factors =
      term.kind() == Expr::Kind::multiply ? std::span(term.args()) : std::span(&term, 1);
  q.numerator.reserve(factors.size());
  for (const auto& factor : factors) {
    if (is_number(factor)) {
      const Fraction& x = value(factor);
      q.negative = x.sign() < 0;
      const Fraction magnitude = q.negative ? -x.num() : x.num();
      if (!magnitude.is_one()) q.numerator.push_back(number(magnitude));
      if (!x.is_integer()) q.denominator.push_back(number(Fraction(x.den())));
    } else if (is_reciprocal(factor)) {
      const auto [base, exponent] = *as_power(factor);
      for (const auto& part : factors_of(pow(base, -exponent))) {
        q.denominator.push_back(part);
      }
    } else {
      q.numerator.push_back(factor);
    }
  }
  return q;
}

}  // namespace pisigma
