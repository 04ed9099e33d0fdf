#include "ringcore/algebra/partial_fractions.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// The first so many coefficients of a polynomial in powers of x - root, by Horner's scheme.
Coefficients around(const Polynomial& f, const Polynomial& root, Variable x, std::size_t count) {
  std::vector<Polynomial> all = f.coefficients(x);
  all.resize(std::max(all.size(), count));
  for (std::size_t done = 0; done < count && !root.is_zero(); ++done) {
    checkpoint();
    for (std::size_t i = all.size() - 1; i > done; --i) all[i - 1] = all[i - 1] + all[i] * root;
  }
  return {all.begin(), all.begin() + static_cast<long>(count)};
}

/// At a pole x = root, the digits are those of a quotient of power series.
Coefficients digits_at(const Polynomial& num, const Polynomial& cofactor, const Polynomial& root,
                       Variable x, std::size_t order) {
  Coefficients digits = around(num, root, x, order);
  const Coefficients below = around(cofactor, root, x, order);
  const Fraction inverse = below[0].inverse();
  for (std::size_t i = 0; i < order; ++i) {
    checkpoint();
    for (std::size_t j = 1; j <= i; ++j) {
      if (!below[j].is_zero()) digits[i] -= below[j] * digits[i - j];
    }
    digits[i] *= inverse;
  }
  std::ranges::reverse(digits);
  return digits;
}

}  // namespace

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
  // Horner's scheme is quadratic, so long polynomials are left to FLINT's division.
  constexpr long high_degree = 64;
  if (p.den().is_one() && !p.num().has_algebraic() && !f.num().has_algebraic() &&
      p.num().degree(x) == 1 && std::max(f.num().degree(x), f.den().degree(x)) < high_degree) {
    if (const auto ends = p.num().coefficients(x); ends[1].is_one()) {
      part.digits = digits_at(f.num(), cofactor.num(), -ends[0], x, part.digits.size());
      return part;
    }
  }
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
