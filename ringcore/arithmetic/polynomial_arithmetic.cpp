// The ring operations, each on the cheapest FLINT type that holds both operands.

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/arithmetic/variables.hpp"
#include "ringcore/budget.hpp"
#include "ringcore/parallel.hpp"

namespace pisigma {
namespace {

using Access = PolynomialAccess;
using Terms = Polynomial::Terms;

/// Brings a and b into the same variables and applies the function that fits them.
template <class OnDense, class OnSparse>
std::shared_ptr<Terms> combine(const Polynomial& a, const Polynomial& b, OnDense on_dense,
                               OnSparse on_sparse) {
  auto result = std::make_shared<Terms>(united(a.variables(), b.variables()));
  const auto p = Access::widened(a, result->variables);
  const auto q = Access::widened(b, result->variables);
  if (result->is_dense()) {
    on_dense(result->dense, p->dense, q->dense);
  } else {
    on_sparse(result->sparse, p->sparse, q->sparse, result->context());
  }
  return result;
}

/// The same for a polynomial and a nonzero integer.
template <class OnDense, class OnSparse>
Polynomial scale(const Polynomial& a, const Polynomial& integer, OnDense on_dense,
                 OnSparse on_sparse) {
  const Terms& p = Access::terms(a);
  auto result = std::make_shared<Terms>(p.variables);
  if (p.is_dense()) {
    on_dense(result->dense, p.dense, Access::integer(integer));
  } else {
    on_sparse(result->sparse, p.sparse, Access::integer(integer), p.context());
  }
  return Access::from_full_terms(std::move(result));
}

template <class OnIntegers>
Polynomial on_integers(const Polynomial& a, const Polynomial& b, OnIntegers operation) {
  Polynomial result;
  operation(Access::integer(result), Access::integer(a), Access::integer(b));
  return result;
}

// FLINT's Schönhage-Strassen product, which its long divisions use too, can overflow when
// coefficients are all ones in binary. What fails a check at one point is done again without it.
constexpr slong shortest_affected = 7;

bool seems_product(const fmpz_poly_struct* product, const fmpz_poly_struct* a,
                   const fmpz_poly_struct* b) {
  constexpr ulong prime = 2'305'843'009'213'693'967;
  const auto at = [](const fmpz_poly_struct* p) { return fmpz_poly_evaluate_mod(p, 48271, prime); };
  return n_mulmod2(at(a), at(b), prime) == at(product);
}

void multiply_dense(fmpz_poly_struct* result, const fmpz_poly_struct* a,
                    const fmpz_poly_struct* b) {
  fmpz_poly_mul(result, a, b);
  if (std::min(a->length, b->length) >= shortest_affected && !seems_product(result, a, b))
    fmpz_poly_mul_KS(result, a, b);
}

int divides_dense(fmpz_poly_struct* quotient, const fmpz_poly_struct* a,
                  const fmpz_poly_struct* b) {
  // A short divisor costs less term by term than through fast products.
  constexpr slong short_divisor = 48;
  if (b->length * fmpz_poly_max_limbs(b) > short_divisor) {
    const int divides = fmpz_poly_divides(quotient, a, b);
    if (b->length < shortest_affected || (divides != 0 && seems_product(a, b, quotient)))
      return divides;
  }
  flint::Dense rest;
  fmpz_poly_divrem_basecase(quotient, rest, a, b);
  return rest->length == 0 ? 1 : 0;
}

/// For a in two variables and b in one: each coefficient of a in the other is divided on its own,
/// in dense form.
std::optional<Polynomial> divide_slices(const Polynomial& a, const Polynomial& b) {
  const std::size_t own = a.variables()[0] == b.variables()[0] ? 0 : 1;
  std::vector<flint::Dense> slices(static_cast<std::size_t>(a.degree(a.variables()[1 - own])) + 1);
  Access::for_each_term(a, [&](const fmpz* c, const ulong* exponents) {
    fmpz_poly_set_coeff_fmpz(slices[exponents[1 - own]], static_cast<slong>(exponents[own]), c);
  });
  std::atomic<bool> divides = true;
  parallel_for(slices.size(), [&](std::size_t i) {
    checkpoint();
    flint::Dense quotient;
    if (divides && divides_dense(quotient, slices[i], Access::terms(b).dense) == 0) divides = false;
    fmpz_poly_swap(slices[i], quotient);
  });
  if (!divides) return std::nullopt;
  std::array<ulong, 2> ends{};
  ends[1 - own] = slices.size();
  ends[own] = static_cast<ulong>(a.degree(b.variables()[0])) + 1;
  PolynomialBuilder builder(a.variables());
  std::array<ulong, 2> at{};
  for (at[0] = ends[0]; at[0]-- > 0;) {
    for (at[1] = ends[1]; at[1]-- > 0;) {
      const fmpz_poly_struct* slice = slices[at[1 - own]];
      if (static_cast<slong>(at[own]) < slice->length && slice->coeffs[at[own]] != 0)
        builder.push(slice->coeffs + at[own], at.data());
    }
  }
  return builder.finish(true);
}

/// The integer is mostly the smaller, and the gcd soon 1, so the content itself is never formed.
Polynomial gcd_with_content(const Polynomial& p, Polynomial integer) {
  if (p.is_constant()) return on_integers(p, integer, fmpz_gcd);
  const Terms& terms = Access::terms(p);
  const fmpz* first = terms.is_dense() ? terms.dense->coeffs : terms.sparse->coeffs;
  fmpz* common = Access::integer(integer);
  fmpz_abs(common, common);
  for (slong i = terms.is_dense() ? terms.dense->length : terms.sparse->length;
       i-- > 0 && !integer.is_one();) {
    fmpz_gcd(common, common, first + i);
  }
  return integer;
}

bool share_a_variable(const Polynomial& a, const Polynomial& b) {
  return std::ranges::any_of(a.variables(), [&](Variable v) { return b.has(v); });
}

/// The gcd with a polynomial in fewer variables is the gcd with each coefficient in the others.
Polynomial gcd_with_coefficients(const Polynomial& wide, Polynomial narrow) {
  const Polynomial original = narrow;
  for (const auto& [powers, c] : wide.split([&](Variable v) { return !original.has(v); })) {
    narrow = gcd(narrow, c);
    if (narrow.is_one()) break;
  }
  return narrow;
}

}  // namespace

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  if (a.is_constant() && b.is_constant()) return on_integers(a, b, fmpz_add);
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  return Access::from_terms(combine(a, b, fmpz_poly_add, fmpz_mpoly_add));
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  if (a.is_constant() && b.is_constant()) return on_integers(a, b, fmpz_sub);
  if (b.is_zero()) return a;
  return Access::from_terms(combine(a, b, fmpz_poly_sub, fmpz_mpoly_sub));
}

Polynomial operator-(const Polynomial& a) { return a * -1; }

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.is_constant()) return b.is_constant() ? on_integers(a, b, fmpz_mul) : b * a;
  if (b.is_zero()) return {};
  if (b.is_one()) return a;
  if (b.is_constant()) {
    return scale(a, b, fmpz_poly_scalar_mul_fmpz, fmpz_mpoly_scalar_mul_fmpz);
  }
  checkpoint();
  auto product = combine(a, b, multiply_dense, fmpz_mpoly_mul);
  if (product->is_dense()) {
    check_degree(static_cast<double>(product->dense->length - 1));
  } else {
    check_terms(static_cast<double>(product->sparse->length));
  }
  return Access::from_full_terms(std::move(product));
}

Polynomial operator/(const Polynomial& a, const Polynomial& b) {
  if (b.is_one() || a.is_zero()) return a;
  ensure(!b.is_zero(), "a divisor is not zero");
  if (b.is_constant()) {
    if (a.is_constant()) return on_integers(a, b, fmpz_divexact);
    return scale(a, b, fmpz_poly_scalar_divexact_fmpz, fmpz_mpoly_scalar_divexact_fmpz);
  }
  if (a.variables().size() == 1 && a.variables() == b.variables()) {
    if (b.length() == 1) return a.lowered(a.variables()[0], b.total_degree()) / b.content();
    flint::Dense quotient;
    const auto* p = Access::terms(a).dense;
    const auto* q = Access::terms(b).dense;
    fmpz_poly_div(quotient, p, q);
    if (q->length >= shortest_affected && !seems_product(p, q, quotient))
      fmpz_poly_div_basecase(quotient, p, q);
    return Access::from_dense(a.variables()[0], quotient);
  }
  auto quotient = divide_exactly(a, b);
  ensure(quotient.has_value(), "an exact division leaves no remainder");
  return *quotient;
}

std::optional<Polynomial> divide_exactly(const Polynomial& a, const Polynomial& b) {
  if (b.is_zero()) return std::nullopt;
  if (a.is_zero()) return a;
  if (b.is_constant()) {
    if (fmpz_divisible(Access::integer(a.content()), Access::integer(b)) == 0) return std::nullopt;
    return a / b;
  }
  if (!std::ranges::all_of(b.variables(), [&](Variable v) { return a.has(v); })) {
    return std::nullopt;
  }
  constexpr long long_dividend = 2000;
  if (b.variables().size() == 1 && a.variables().size() == 2 && b.length() > 3 &&
      a.length() > long_dividend &&
      16 * a.length() > a.degree(a.variables()[0]) * a.degree(a.variables()[1]))
    return divide_slices(a, b);
  int divides = 0;
  auto quotient = combine(
      a, b, [&](auto... args) { divides = divides_dense(args...); },
      [&](auto... args) { divides = fmpz_mpoly_divides(args...); });
  if (divides == 0) return std::nullopt;
  return Access::from_terms(std::move(quotient));
}

Polynomial floor_quotient(const Polynomial& a, const Polynomial& b) {
  return on_integers(a, b, fmpz_fdiv_q);
}

Polynomial gcd(const Polynomial& a, const Polynomial& b) {
  if (a.is_one() || b.is_one()) return 1;
  if (a.is_constant() && b.is_constant()) return on_integers(a, b, fmpz_gcd);
  if (a.is_zero()) return b.sign() < 0 ? -b : b;
  if (b.is_zero() || a == b) return a.sign() < 0 ? -a : a;
  if (!share_a_variable(a, b)) {
    return b.is_constant() ? gcd_with_content(a, b) : gcd_with_content(b, a.content());
  }
  checkpoint();
  if (a.variables().size() == 1 && a.variables() == b.variables()) {
    // Powers of k are the usual denominators in towers of harmonic sums.
    for (const auto& [power, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
      if (power->length() > 1) continue;
      Variable k = a.variables()[0];
      return Polynomial::power_of(k, std::min(power->degree(k), other->valuation(k))) *
             gcd_with_content(*other, power->content());
    }
  }
  if (a.variables().size() == 1 && b.variables().size() > 1) return gcd_with_coefficients(b, a);
  if (b.variables().size() == 1 && a.variables().size() > 1) return gcd_with_coefficients(a, b);
  return Access::from_terms(combine(a, b, fmpz_poly_gcd, [](auto... args) {
    if (fmpz_mpoly_gcd(args...) == 0) fail(ErrorCode::limit, "a gcd is too large to compute");
  }));
}

Polynomial lcm(const Polynomial& a, const Polynomial& b) { return a * (b / gcd(a, b)); }

Polynomial pow(const Polynomial& base, long exponent) {
  ensure(exponent >= 0, "a power of a polynomial is one");
  if (exponent == 0) return 1;
  if (exponent == 1 || base.is_zero() || base.is_one()) return base;
  if (base == -1) return exponent % 2 == 0 ? 1 : -1;
  const auto times = static_cast<double>(exponent);
  const auto length = static_cast<double>(base.length());
  check_degree(times * static_cast<double>(base.total_degree()));
  check_bits(times * (static_cast<double>(base.bits() - 1) + std::log2(length)));
  if (base.is_constant()) {
    Polynomial result;
    fmpz_pow_ui(Access::integer(result), Access::integer(base), static_cast<ulong>(exponent));
    return result;
  }
  if (base.length() == 1) {
    auto [powers, c] = base.split(any_variable).front();
    for (auto& power : powers) power.second *= exponent;
    return Polynomial::monomial(powers) * pow(c, exponent);
  }
  if (base.variables().size() > 1) {
    // The number of terms is at most that of the multisets of terms, and that of a dense box.
    double box = 1;
    for (Variable v : base.variables()) box *= times * static_cast<double>(base.degree(v)) + 1;
    double multisets = 1;
    for (long i = 1; i < base.length() && multisets < box; ++i) {
      multisets *= 1 + times / static_cast<double>(i);
    }
    check_terms(std::min(box, multisets));
  }
  const Polynomial half = pow(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

}  // namespace pisigma
