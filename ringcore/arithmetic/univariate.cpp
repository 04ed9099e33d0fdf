#include "ringcore/arithmetic/univariate.hpp"

#include <algorithm>

#include "ringcore/arithmetic/modular_series.hpp"
#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

using Access = PolynomialAccess;

bool is_over_rationals(const Fraction& p, Variable x) {
  return p.den().is_constant() && p.num().variables().size() == 1 && p.num().has(x);
}

void load(fmpq_poly_struct* to, const Fraction& p) {
  fmpq_poly_set_fmpz_poly(to, Access::terms(p.num()).dense);
  fmpz_set(fmpq_poly_denref(to), Access::integer(p.den()));
}

Fraction unload(const fmpq_poly_struct* from, Variable x) {
  flint::Dense num;
  fmpq_poly_get_numerator(num, from);
  return Fraction::coprime(Access::from_dense(x, num), Access::from_integer(from->den));
}

void trim(Coefficients& p) {
  while (!p.empty() && p.back().is_zero()) p.pop_back();
}

/// Leaves the remainder in a and returns the quotient.
Coefficients long_division(Coefficients& a, const Coefficients& b) {
  if (a.size() < b.size()) return {};
  const Fraction scale = b.back().inverse();
  Coefficients quotient(a.size() - b.size() + 1);
  for (std::size_t i = quotient.size(); i-- > 0;) {
    quotient[i] = a.back() * scale;
    a.pop_back();
    for (std::size_t j = 0; j + 1 < b.size(); ++j) a[i + j] -= quotient[i] * b[j];
  }
  trim(a);
  return quotient;
}

class Image {
 public:
  Image(const Polynomial& p, ulong prime) {
    nmod_poly_init(value_, prime);
    fmpz_poly_get_nmod_poly(value_, Access::terms(p).dense);
  }
  ~Image() { nmod_poly_clear(value_); }
  Image(const Image&) = delete;
  Image& operator=(const Image&) = delete;
  operator nmod_poly_struct*() { return value_; }

 private:
  nmod_poly_t value_;
};

/// The polynomial over Q with these residues, if its coefficients are small enough to be told.
std::optional<Fraction> reconstructed(const fmpz_poly_struct* residues, const Polynomial& modulus,
                                      Variable x) {
  const fmpz* m = Access::integer(modulus);
  Polynomial den = 1;
  flint::Integer scaled;
  flint::Integer above;
  flint::Integer below;
  for (slong i = 0; i < residues->length; ++i) {
    fmpz_mul(scaled, residues->coeffs + i, Access::integer(den));
    fmpz_mod(scaled, scaled, m);
    if (_fmpq_reconstruct_fmpz(above, below, scaled, m) == 0) return std::nullopt;
    den = den * Access::from_integer(below);
    if (2 * den.bits() > modulus.bits()) return std::nullopt;
  }
  flint::Dense num;
  fmpz_poly_scalar_mul_fmpz(num, residues, Access::integer(den));
  fmpz_poly_scalar_smod_fmpz(num, num, m);
  return Fraction(Access::from_dense(x, num), den);
}

/// By more and more primes, until a candidate passes the exact test. Nothing after an unlucky
/// prime.
std::optional<Fraction> quotient_by_primes(const Polynomial& a, const Polynomial& b,
                                           const Polynomial& p, Variable x) {
  flint::Dense residues;
  Polynomial modulus = 1;
  for (std::size_t i = 0, next_try = 1;; ++i) {
    checkpoint();
    const ulong prime = ModularSeries::prime(i);
    Image above(a, prime);
    Image below(b, prime);
    Image relation(p, prime);
    if (nmod_poly_degree(relation) != p.degree(x)) return std::nullopt;
    nmod_poly_rem(above, above, relation);
    nmod_poly_rem(below, below, relation);
    if (nmod_poly_is_zero(below) != 0 || nmod_poly_invmod(below, below, relation) == 0)
      return std::nullopt;
    nmod_poly_mulmod(above, above, below, relation);
    if (i == 0) {
      fmpz_poly_set_nmod_poly_unsigned(residues, above);
    } else {
      fmpz_poly_CRT_ui(residues, residues, Access::integer(modulus), above, 0);
    }
    modulus = modulus * static_cast<long>(prime);
    if (i < next_try) continue;
    next_try += next_try / 4 + 1;
    auto found = reconstructed(residues, modulus, x);
    if (found && divide_exactly(found->num() * b - a * found->den(), p / p.content())) return found;
  }
}

}  // namespace

Coefficients coefficients(const Fraction& p, Variable x) {
  ensure(!p.den().has(x), "a polynomial has no poles");
  Coefficients all;
  for (const auto& c : p.num().coefficients(x)) all.emplace_back(c, p.den());
  return all;
}

Fraction from_coefficients(const Coefficients& all, Variable x) {
  const Polynomial den = common_denominator(all);
  std::vector<Polynomial> nums;
  for (const auto& c : all) nums.push_back(c.num() * (den / c.den()));
  Polynomial num = Polynomial::from_coefficients(x, nums);
  return is_algebraic(x) ? Fraction(num, den) : Fraction::coprime(std::move(num), den);
}

long degree(const Fraction& f, Variable x) { return f.num().degree(x) - f.den().degree(x); }

Fraction leading_coefficient(const Fraction& f, Variable x) {
  return leading_coefficient(f, [x](Variable v) { return v == x; });
}

PseudoDivision pseudo_divide(const Polynomial& a, const Polynomial& b, Variable x) {
  auto rest = a.coefficients(x);
  const auto divisor = b.coefficients(x);
  if (rest.size() < divisor.size()) return {1, 0, a};
  std::vector<Polynomial> quotient(rest.size() - divisor.size() + 1);
  const Polynomial scale = pow(divisor.back(), static_cast<long>(quotient.size()));
  for (auto& c : rest) c = c * scale;
  for (std::size_t i = quotient.size(); i-- > 0;) {
    quotient[i] = rest.back() / divisor.back();
    rest.pop_back();
    for (std::size_t j = 0; j + 1 < divisor.size(); ++j) {
      rest[i + j] = rest[i + j] - quotient[i] * divisor[j];
    }
  }
  return {scale, Polynomial::from_coefficients(x, quotient),
          Polynomial::from_coefficients(x, rest)};
}

Division divide(const Fraction& a, const Fraction& b, Variable x) {
  if (!b.has(x)) return {a / b, 0};
  if (degree(a, x) < degree(b, x)) return {0, a};
  if (is_over_rationals(a, x) && is_over_rationals(b, x)) {
    flint::RationalDense p;
    flint::RationalDense q;
    flint::RationalDense quotient;
    flint::RationalDense rest;
    load(p, a);
    load(q, b);
    fmpq_poly_divrem(quotient, rest, p, q);
    return {unload(quotient, x), unload(rest, x)};
  }
  if (b.num().has_algebraic()) {
    Coefficients rest = coefficients(a, x);
    const Coefficients quotient = long_division(rest, coefficients(b, x));
    return {from_coefficients(quotient, x), from_coefficients(rest, x)};
  }
  // A factor free of x would be raised to the power of the quotient's length for nothing.
  Polynomial content;
  const auto all = b.num().coefficients(x);
  for (auto c = all.rbegin(); c != all.rend() && !content.is_one(); ++c) content = gcd(content, *c);
  const auto [scale, quotient, rest] = pseudo_divide(a.num(), b.num() / content, x);
  const Polynomial den = scale * a.den();
  return {Fraction(quotient * b.den(), den * content), Fraction(rest, den)};
}

Fraction remainder(const Fraction& a, const Fraction& b, Variable x) {
  if (degree(b, x) != 1 || !a.has(x)) return divide(a, b, x).remainder;
  const Coefficients linear = coefficients(b, x);
  return substitute(a, x, -linear[0] / linear[1]);
}

Fraction gcd(Fraction a, Fraction b, Variable x) {
  if (!a.num().has_algebraic() && !b.num().has_algebraic()) {
    a = gcd(a.num(), b.num());
  } else {
    while (!b.is_zero()) {
      b /= leading_coefficient(b, x);
      a = std::exchange(b, remainder(a, b, x));
    }
  }
  return a / leading_coefficient(a, x);
}

Fraction inverse_mod(const Fraction& a, const Fraction& modulus, Variable x) {
  if (!a.has(x)) return a.inverse();
  if (!is_over_rationals(a, x) || !is_over_rationals(modulus, x)) {
    return from_coefficients(inverse_mod(coefficients(a, x), coefficients(modulus, x)), x);
  }
  flint::RationalDense p;
  flint::RationalDense q;
  flint::RationalDense common;
  flint::RationalDense s;
  flint::RationalDense t;
  load(p, a);
  load(q, modulus);
  fmpq_poly_xgcd(common, s, t, p, q);
  if (fmpq_poly_is_one(common) == 0) throw DivisionByZero();
  return unload(s, x);
}

Fraction quotient_mod(const Fraction& a, const Fraction& b, const Fraction& modulus, Variable x) {
  constexpr long low_degree = 4;
  if (is_over_rationals(a, x) && is_over_rationals(b, x) && is_over_rationals(modulus, x) &&
      degree(modulus, x) > low_degree) {
    if (const auto found = quotient_by_primes(a.num(), b.num(), modulus.num(), x))
      return *found * Fraction(b.den(), a.den());
  }
  return remainder(remainder(a, modulus, x) * inverse_mod(remainder(b, modulus, x), modulus, x),
                   modulus, x);
}

Coefficients inverse_mod(Coefficients a, Coefficients modulus) {
  // Euclid's algorithm, with s*(the first a) = a and t*(the first a) = modulus throughout.
  Coefficients s{1};
  Coefficients t;
  while (a.size() > 1) {
    const Coefficients quotient = long_division(modulus, a);
    t.resize(std::max(t.size(), quotient.size() + s.size()));
    for (std::size_t i = 0; i < quotient.size(); ++i) {
      for (std::size_t j = 0; j < s.size(); ++j) t[i + j] -= quotient[i] * s[j];
    }
    trim(t);
    std::swap(a, modulus);
    std::swap(s, t);
  }
  if (a.empty()) throw DivisionByZero();
  const Fraction scale = a[0].inverse();
  for (auto& c : s) c *= scale;
  return s;
}

}  // namespace pisigma
