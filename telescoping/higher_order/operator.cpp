#include "telescoping/higher_order/operator.hpp"

namespace pisigma {

Element apply(Ring& ring, const Operator& op, const Element& y) {
  Element result;
  Element moved = y;
  for (const auto& c : op) {
    if (&c != op.data()) moved = ring.shift(std::move(moved));
    add_multiple(result, moved, c);
  }
  return result;
}

Operator twisted(GroundField& field, Operator op, const Fraction& quotient) {
  Fraction factor = 1;
  for (std::size_t i = 1; i < op.size(); ++i) {
    op[i] *= factor *= field.shift(quotient, static_cast<long>(i) - 1);
  }
  return op;
}

Operator right_quotient(GroundField& field, const Operator& op, const Fraction& quotient) {
  Operator result(op.begin() + 1, op.end());
  for (std::size_t i = result.size() - 1; i > 0; --i) {
    result[i - 1] += result[i] * field.shift(quotient, static_cast<long>(i));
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
