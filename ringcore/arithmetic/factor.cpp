#include "ringcore/arithmetic/factor.hpp"

#include <algorithm>

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/arithmetic/variables.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

using Access = PolynomialAccess;

PolynomialFactors factor_dense(const Polynomial::Terms& terms) {
  flint::Value<fmpz_poly_factor_struct> found;
  fmpz_poly_factor(found, terms.dense);
  PolynomialFactors factors;
  for (slong i = 0; i < found->num; ++i) {
    factors.emplace_back(Access::from_dense(terms.variables[0], found->p + i), found->exp[i]);
  }
  return factors;
}

/// By Zassenhaus's method, since FLINT's default can abort before version 3.2.
PolynomialFactors factor_sparse(const Polynomial::Terms& terms) {
  const auto* context = terms.context();
  fmpz_mpoly_factor_t found;
  fmpz_mpoly_factor_init(found, context);
  PolynomialFactors factors;
  const bool done = fmpz_mpoly_factor_zassenhaus(found, terms.sparse, context) != 0;
  for (slong i = 0; done && i < found->num; ++i) {
    auto factor = std::make_shared<Polynomial::Terms>(terms.variables);
    fmpz_mpoly_swap(factor->sparse, found->poly + i, context);
    factors.emplace_back(Access::from_terms(std::move(factor)), fmpz_get_si(found->exp + i));
  }
  fmpz_mpoly_factor_clear(found, context);
  return factors;
}

/// Makes the factors primitive and positive, and says whether they multiply back to p.
bool normalise_and_check(PolynomialFactors& factors, const Polynomial& p) {
  Polynomial product = p.content();
  for (auto& [factor, multiplicity] : factors) {
    factor = factor / factor.content();
    product = product * pow(factor, multiplicity);
  }
  return product == p;
}

/// Linear in one variable, with coprime coefficients. Most divisors are, such as n*k + 1, and FLINT
/// takes long to see it.
bool is_plainly_irreducible(const Polynomial& p) {
  if (p.total_degree() == 1) return true;
  const auto v = std::ranges::find_if(p.variables(), [&](Variable x) { return p.degree(x) == 1; });
  if (v == p.variables().end()) return false;
  const auto c = p.coefficients(*v);
  return gcd(c[0], c[1]).is_constant();
}

/// At a point whose coordinates are large enough that values seldom divide each other by chance.
Polynomial sample_value(const Polynomial& p) {
  std::vector<fmpz> point;
  for (Variable v : p.variables()) {
    constexpr ulong range = 1U << 24U;
    const ulong mixed = static_cast<ulong>(v->rank + 1) * 0x9e3779b97f4a7c15U;
    point.push_back(static_cast<fmpz>(range + (mixed >> 20U) * (mixed >> 44U) / 16 % range));
  }
  const auto& terms = Access::terms(p);
  Polynomial value;
  if (terms.is_dense()) {
    fmpz_poly_evaluate_fmpz(Access::integer(value), terms.dense, point.data());
    return value;
  }
  std::vector<fmpz*> places;
  for (fmpz& x : point) places.push_back(&x);
  // If that fails it is 0, which everything divides.
  if (fmpz_mpoly_evaluate_all_fmpz(Access::integer(value), terms.sparse, places.data(),
                                   terms.context()) == 0)
    return 0;
  return value;
}

Polynomial least_root(Polynomial n) {
  for (Polynomial root; fmpz_is_perfect_power(Access::integer(root), Access::integer(n)) != 0;) {
    n = root;
  }
  return n;
}

}  // namespace

PolynomialFactors factor(const Polynomial& p) {
  if (p.is_constant()) return {};
  if (is_plainly_irreducible(p)) return {{p / p.content(), 1}};
  checkpoint();
  const auto& terms = Access::terms(p);
  // FLINT 2.9 can report wrong factors from 9 variables on.
  auto factors = terms.is_dense() ? factor_dense(terms) : factor_sparse(terms);
  // That fault is in the compression of sparse exponents, which a translation leaves nothing to do.
  Polynomial moved = p;
  for (std::size_t count = 1; !normalise_and_check(factors, p); ++count) {
    ensure(count <= terms.variables.size() && !terms.is_dense(),
           "factors multiply back to their polynomial");
    moved = moved.shifted(terms.variables[count - 1], 1);
    factors = factor_sparse(Access::terms(moved));
    for (auto& [part, times] : factors) {
      for (std::size_t i = 0; i < count; ++i) part = part.shifted(terms.variables[i], -1);
    }
  }
  std::ranges::sort(factors);
  return factors;
}

// Each is its own least residue modulo a prime that is more than twice the bound on the roots.
std::optional<std::vector<long>> small_integer_roots(const Polynomial& p) {
  const Polynomial primitive = p / p.content();
  const auto* dense = Access::terms(primitive).dense;
  Polynomial bound;
  fmpz_poly_bound_roots(Access::integer(bound), dense);
  constexpr long most_bits = 48;
  if (bound.bits() > most_bits) return std::nullopt;
  const long largest = bound.to_long().value();
  const ulong prime = n_nextprime(2 * static_cast<ulong>(largest) + 2, 1);
  nmod_poly_t image;
  nmod_poly_factor_t linear;
  nmod_poly_init(image, prime);
  nmod_poly_factor_init(linear);
  fmpz_poly_get_nmod_poly(image, dense);
  nmod_poly_roots(linear, image, 0);
  std::vector<long> roots;
  for (slong i = 0; i < linear->num; ++i) {
    const auto constant = static_cast<long>(nmod_poly_get_coeff_ui(linear->p + i, 0));
    roots.push_back(constant > largest ? static_cast<long>(prime) - constant : -constant);
  }
  nmod_poly_factor_clear(linear);
  nmod_poly_clear(image);
  std::erase_if(roots,
                [&](long root) { return !p.substituted(p.variables()[0], root, 1).is_zero(); });
  std::ranges::sort(roots);
  return roots;
}

PolynomialFactors factor_integer(const Polynomial& n) {
  PolynomialFactors factors;
  Polynomial rest = n;
  constexpr ulong trial_bound = 1000;
  for (ulong p = 2; p < trial_bound && rest.bits() > FLINT_BITS; p = n_nextprime(p, 1)) {
    const Polynomial prime = static_cast<long>(p);
    if (const long times = remove_factor(rest, prime); times > 0)
      factors.emplace_back(prime, times);
  }
  if (rest.bits() > FLINT_BITS) {
    const Polynomial root = least_root(rest);
    const long power = remove_factor(rest, root);
    for (const auto& [p, times] :
         root.bits() > FLINT_BITS ? PolynomialFactors{{root, 1}} : factor_integer(root)) {
      factors.emplace_back(p, times * power);
    }
  }
  flint::Value<fmpz_factor_struct> found;
  fmpz_factor(found, Access::integer(rest));
  for (slong i = 0; i < found->num; ++i) {
    factors.emplace_back(Access::from_integer(found->p + i), static_cast<long>(found->exp[i]));
  }
  return factors;
}

std::vector<Polynomial> coprime_base(std::vector<Polynomial> integers) {
  std::vector<Polynomial> base;
  while (!integers.empty()) {
    const Polynomial n = gcd(integers.back(), 0);
    integers.pop_back();
    if (n <= 1) continue;
    const auto sharing =
        std::ranges::find_if(base, [&](const Polynomial& b) { return !gcd(b, n).is_one(); });
    if (sharing == base.end()) {
      base.push_back(n);
      continue;
    }
    const Polynomial common = gcd(*sharing, n);
    integers.push_back(common);
    for (Polynomial rest : {n, *sharing}) {
      remove_factor(rest, common);
      integers.push_back(std::move(rest));
    }
    base.erase(sharing);
  }
  for (auto& b : base) b = least_root(b);
  std::ranges::sort(base);
  return base;
}

long remove_factor(Polynomial& n, const Polynomial& p) {
  if (n.is_zero()) return 0;
  if (n.is_constant() && p.is_constant()) {
    Polynomial rest;
    const long times = fmpz_remove(Access::integer(rest), Access::integer(n), Access::integer(p));
    n = std::move(rest);
    return times;
  }
  long times = 0;
  for (; auto quotient = divide_exactly(n, p); ++times) n = std::move(*quotient);
  return times;
}

PolynomialFactors remove_factors(Polynomial& n, const PolynomialFactors& candidates) {
  PolynomialFactors found;
  std::optional<Polynomial> value;
  std::vector<Polynomial> powers;
  for (const auto& [p, most] : candidates) {
    if (!std::ranges::includes(n.variables(), p.variables(), ByRank{})) continue;
    if (!value) value = sample_value(n);
    const Polynomial own = sample_value(p);
    const long room = std::min(most, n.degree(p.variables()[0]));
    long times = value->is_zero() || own.bits() < 2 ? room : 0;
    for (; times < room && fmpz_divisible(Access::integer(*value), Access::integer(own)) != 0;
         ++times)
      *value = *value / own;
    if (times == 0) continue;
    found.emplace_back(p, times);
    powers.push_back(pow(p, times));
  }
  if (found.empty()) return found;
  if (auto rest = divide_exactly(n, fold_balanced(powers, Polynomial(1), std::multiplies<>()))) {
    n = std::move(*rest);
    return found;
  }
  found.clear();
  for (const auto& [p, most] : candidates) {
    long times = 0;
    for (std::optional<Polynomial> rest; times < most && (rest = divide_exactly(n, p)); ++times)
      n = std::move(*rest);
    if (times > 0) found.emplace_back(p, times);
  }
  return found;
}

}  // namespace pisigma
