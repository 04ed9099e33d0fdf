#include "ringcore/modular/specialisation.hpp"

#include <random>

#include "ringcore/arithmetic/flint.hpp"

namespace pisigma {
namespace {

std::optional<Residue> least_root(const Residues& coefficients, const Prime& prime) {
  nmod_poly_t p;
  nmod_poly_factor_t linear;
  nmod_poly_init(p, prime.value());
  nmod_poly_factor_init(linear);
  for (std::size_t i = 0; i < coefficients.size(); ++i)
    nmod_poly_set_coeff_ui(p, static_cast<slong>(i), coefficients[i]);
  if (coefficients.back() != 0) nmod_poly_roots(linear, p, 0);
  std::optional<Residue> least;
  for (slong i = 0; i < linear->num; ++i) {
    const Residue root = prime.negate(nmod_poly_get_coeff_ui(linear->p + i, 0));
    least = std::min(root, least.value_or(root));
  }
  nmod_poly_factor_clear(linear);
  nmod_poly_clear(p);
  return least;
}

}  // namespace

Residue Specialisation::operator()(const Fraction& x) {
  if (x.is_rational()) return prime_.of(x);
  return prime_.multiply(of_polynomial(x.num()), prime_.inverse(of_polynomial(x.den())));
}

Residue Specialisation::of_polynomial(const Polynomial& p) {
  Residue total = 0;
  for (const auto& [powers, coefficient] : p.split(any_variable)) {
    Residue term = prime_.of(Fraction(coefficient));
    for (const auto& [v, exponent] : powers)
      term = prime_.multiply(term, prime_.power(of_variable(v), exponent));
    total = prime_.add(total, term);
  }
  return total;
}

Residue Specialisation::of_variable(Variable v) {
  if (const auto known = values_.find(v); known != values_.end()) return known->second;
  if (!is_algebraic(v)) {
    std::mt19937_64 random(prime_.value() + (static_cast<std::uint64_t>(v->rank) << 32U));
    return values_[v] = random() % prime_.value();
  }
  Residues relation;
  for (const auto& c : v->relation.coefficients(v)) relation.push_back(of_polynomial(c));
  const auto root = least_root(relation, prime_);
  if (!root) throw DivisionByZero();
  return values_[v] = *root;
}

}  // namespace pisigma
