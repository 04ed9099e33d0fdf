#include "ringcore/algebra/partial_fractions.hpp"

namespace pisigma {

Fraction PrincipalPart::value() const {
  Fraction num;
  for (const auto& digit : digits) num = num * p + digit;
  return num / pow(p, static_cast<long>(digits.size()));
}

PrincipalPart principal_part(const Fraction& f, const Fraction& p, Variable x) {
  long order = 0;
  Fraction cofactor = f.den();
  if (p.num().has_algebraic()) {
    for (; remainder(cofactor, p, x).is_zero(); ++order) cofactor = divide(cofactor, p, x).quotient;
  } else {
    Polynomial rest = f.den();
    order = remove_factor(rest, p.num());
    cofactor = rest * pow(p.den(), order);
  }
  PrincipalPart part{p, std::vector<Fraction>(static_cast<std::size_t>(order))};
  if (order == 0) return part;
  if (order == 1) {
    part.digits[0] = quotient_mod(f.num(), cofactor, p, x);
    if (part.digits[0].is_zero()) part.digits.clear();
    return part;
  }
  const Fraction modulus = pow(p, order);
  Fraction num = remainder(f.num(), modulus, x);
  cofactor = remainder(cofactor, modulus, x);
  const Fraction inverse = inverse_mod(remainder(cofactor, p, x), p, x);
  for (std::size_t i = part.digits.size(); i-- > 0;) {
    part.digits[i] = remainder(remainder(num, p, x) * inverse, p, x);
    if (i > 0) num = divide(num - part.digits[i] * cofactor, p, x).quotient;
  }
  // A rationalised denominator also has the conjugates of the true poles.
  while (!part.digits.empty() && part.digits.back().is_zero()) part.digits.pop_back();
  return part;
}

PartialFractions partial_fractions(const Fraction& f, Variable x, Factorizer& factorizer) {
  if (!f.den().has(x)) return {f, {}};
  PartialFractions result{divide(f.num(), f.den(), x).quotient, {}};
  for (const auto& [p, times] : factorizer.factor(f.den(), is_moving)) {
    if (!p.has(x)) continue;
    auto part = principal_part(f, p, x);
    if (!part.digits.empty()) result.poles.push_back(std::move(part));
  }
  return result;
}

}  // namespace pisigma
