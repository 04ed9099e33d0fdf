#include "telescoping/higher_order/operator.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {

Operator::Operator(std::vector<Fraction> coefficients) : coefficients_(std::move(coefficients)) {
  while (!is_zero() && leading().is_zero()) coefficients_.pop_back();
}

long Operator::valuation() const {
  return std::ranges::find_if_not(coefficients_, &Fraction::is_zero) - coefficients_.begin();
}

Element Operator::apply(Ring& ring, const Element& y) const {
  Element result;
  Element moved = y;
  for (long i = 0; i <= order(); ++i) {
    if (i > 0) moved = ring.shift(std::move(moved));
    add_multiple(result, moved, (*this)[i]);
  }
  return result;
}

Operator Operator::shifted(GroundField& field, long steps) const {
  if (is_zero()) return {};
  const long lowest = valuation();
  ensure(lowest + steps >= 0, "an operator has no negative powers of the shift");
  std::vector<Fraction> result(static_cast<std::size_t>(lowest + steps));
  for (long i = lowest; i <= order(); ++i) result.push_back(field.shift((*this)[i], steps));
  return Operator(std::move(result));
}

Operator Operator::twisted(GroundField& field, const Fraction& quotient) const {
  std::vector<Fraction> result = coefficients_;
  Fraction factor = 1;
  for (std::size_t i = 1; i < result.size(); ++i) {
    result[i] *= factor *= field.shift(quotient, static_cast<long>(i) - 1);
  }
  return Operator(std::move(result));
}

Operator Operator::over(GroundField& field, const Fraction& denominator) const {
  std::vector<Fraction> result;
  for (long i = 0; i <= order(); ++i) result.push_back((*this)[i] / field.shift(denominator, i));
  return Operator(std::move(result));
}

Operator Operator::right_quotient(GroundField& field, const Fraction& quotient) const {
  std::vector<Fraction> result(coefficients_.begin() + 1, coefficients_.end());
  for (std::size_t i = result.size() - 1; i > 0; --i) {
    result[i - 1] += result[i] * field.shift(quotient, static_cast<long>(i));
  }
  return Operator(std::move(result));
}

Operator::Reduced Operator::modulo(const Operator& modulus) const {
  ensure(!modulus.is_zero() && order() <= modulus.order(), "one step reduces an operator");
  if (order() < modulus.order()) return {0, *this};
  const Fraction times = leading() / modulus.leading();
  std::vector<Fraction> rest;
  for (long i = 0; i < order(); ++i) rest.push_back((*this)[i] - times * modulus[i]);
  return {times, Operator(std::move(rest))};
}

std::vector<Fraction> Operator::in_differences() const {
  // A Taylor shift, as σ^i = (1 + Δ)^i.
  std::vector<Fraction> result = coefficients_;
  for (std::size_t i = 0; i + 1 < result.size(); ++i) {
    for (std::size_t j = result.size() - 1; j > i; --j) result[j - 1] += result[j];
  }
  return result;
}

std::vector<Fraction> without_denominators(std::vector<Fraction> fractions) {
  Vector all;
  for (const auto& f : fractions) add_term(all, static_cast<int>(&f - fractions.data()), f);
  const Fraction scale = normalising_factor(all);
  for (auto& f : fractions) f *= scale;
  return fractions;
}

Variable variable_of(const GroundField& field, const std::vector<Fraction>& fractions) {
  Variable found = nullptr;
  for (const auto& f : fractions) {
    for (Variable v : f.variables()) {
      if (!is_moving(v)) continue;
      if (is_generic(v) || (found != nullptr && found != v)) return nullptr;
      found = v;
    }
  }
  return found != nullptr ? found : field.index();
}

Roots roots(GroundField& field, const Coefficients& p) {
  Variable unknown = field.index();
  Roots result;
  for (const auto& [factor, times] :
       field.factorizer().factor(from_coefficients(p, unknown), is_moving)) {
    Coefficients c = coefficients(factor, unknown);
    if (c.size() == 2) {
      result.found.push_back(-c[0]);
    } else {
      result.irreducible.push_back(std::move(c));
    }
  }
  return result;
}

}  // namespace pisigma
