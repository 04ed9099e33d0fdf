// The shift is exp(D) for the derivative D, so g = f / (lambda*exp(D) - 1). On coefficients scaled
// by factorials D only moves the index, and the whole sum is one division of power series. That is
// done modulo primes, where the scaling costs nothing, each coefficient with as many as it needs.

#include "ringcore/arithmetic/series.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

using Access = PolynomialAccess;
constexpr double prime_bits = 59;

/// The first primes above 2^59 that do not divide `avoid`.
std::vector<ulong> primes(std::size_t count, const Polynomial& avoid) {
  thread_local std::vector<ulong> known{n_nextprime(UWORD(1) << static_cast<int>(prime_bits), 1)};
  std::vector<ulong> result;
  for (std::size_t i = 0; result.size() < count; ++i) {
    if (i == known.size()) known.push_back(n_nextprime(known.back(), 1));
    if (fmpz_fdiv_ui(Access::integer(avoid), known[i]) != 0) result.push_back(known[i]);
  }
  return result;
}

/// A common denominator of the sums of 1, k, ..., k^degree : the sum of k^j
/// needs j + 1, times distinct primes up to j/2 + 1.
Polynomial faulhaber_denominator(long degree) {
  Polynomial result = 1;
  for (long p = 2; p <= degree + 1; p = static_cast<long>(n_nextprime(static_cast<ulong>(p), 1))) {
    for (long power = p; power <= degree + 1; power *= p) result = result * p;
    if (2 * p <= degree + 2) result = result * p;
  }
  return result;
}

/// How many primes each coefficient of g needs, in falling order, if the series of the operator's
/// inverse has coefficients below 2^(extra + j*growth).
std::vector<std::size_t> primes_needed(const std::vector<Polynomial>& f, double growth, double extra) {
  const auto weight = [&](std::size_t j) {
    const auto x = static_cast<double>(j);
    return (j == 0 ? 0 : (x + 0.5) * std::log2(x) - x * std::numbers::log2e) + growth * x;  // log2(j!) within 2.
  };
  std::vector<std::size_t> counts(f.size() + 1, 1);
  double largest = -1e300;
  for (std::size_t m = f.size(); m-- > 0;) {
    largest = std::max(largest, weight(m) + static_cast<double>(f[m].bits()));
    const double bits = largest - weight(m) + extra + std::log2(static_cast<double>(f.size())) + 8;
    counts[m] = std::max(counts[m + 1], static_cast<std::size_t>(bits / prime_bits) + 1);
  }
  // Few distinct counts, so that few remainder trees are built.
  const std::size_t step = counts[0] / 12 + 1;
  for (auto& count : counts) count = (count + step - 1) / step * step;
  counts.pop_back();
  return counts;
}

/// The coefficients of den*g, shifted down by one if lambda is 1, modulo a prime.
std::vector<ulong> solve_modulo(const std::vector<Polynomial>& f, const Fraction& lambda, const Polynomial& den,
                                ulong prime) {
  nmod_t mod;
  nmod_init(&mod, prime);
  const auto residue = [&](const Polynomial& x) { return fmpz_fdiv_ui(Access::integer(x), prime); };
  const std::size_t size = f.size();
  const std::size_t lift = lambda.is_one() ? 1 : 0;
  std::vector<ulong> scaled(size);
  std::vector<ulong> inverse_factorials(size + 1);
  ulong factorial = 1;
  for (std::size_t j = 0; j < size; factorial = nmod_mul(factorial, ++j, mod)) {
    scaled[size - 1 - j] = nmod_mul(residue(f[j]), factorial, mod);
  }
  inverse_factorials[size] = nmod_inv(factorial, mod);
  for (std::size_t j = size; j > 0; --j) inverse_factorials[j - 1] = nmod_mul(inverse_factorials[j], j, mod);
  const ulong base = nmod_div(residue(lambda.num()), residue(lambda.den()), mod);
  std::vector<ulong> kernel(size);
  for (std::size_t j = 0; j < size; ++j) kernel[j] = nmod_mul(base, inverse_factorials[j + lift], mod);
  if (lift == 0) kernel[0] = nmod_sub(kernel[0], 1, mod);
  std::vector<ulong> quotient(size);
  const auto length = static_cast<slong>(size);
  // FLINT 2.9 divides series in quadratic time, but inverts them fast.
  std::vector<ulong> inverse(size);
  _nmod_poly_inv_series(inverse.data(), kernel.data(), length, length, mod);
  _nmod_poly_mullow(quotient.data(), scaled.data(), length, inverse.data(), length, length, mod);
  std::ranges::reverse(quotient);
  const ulong scale = residue(den);
  for (std::size_t m = 0; m < size; ++m) {
    quotient[m] = nmod_mul(nmod_mul(quotient[m], scale, mod), inverse_factorials[m + lift], mod);
  }
  return quotient;
}

}  // namespace

Fraction quasi_polynomial_sum(const Polynomial& f, const Fraction& lambda, Variable k) {
  const auto all = f.coefficients(k);
  const long degree = std::ssize(all) - 1;
  const Polynomial mu = lambda.num() - lambda.den();
  const Polynomial den = lambda.is_one() ? faulhaber_denominator(degree) : pow(mu, degree + 1);
  // Bernoulli's B(j)/j! is below 4/(2*pi)^j; otherwise exp(t) - 1 is majorised by t/(1 - t).
  const auto width = static_cast<double>(std::max(mu.bits(), lambda.num().bits()) + 1);
  const auto counts = lambda.is_one()
      ? primes_needed(all, -2.65, static_cast<double>(den.bits()) + 2)
      : primes_needed(all, 0, width * static_cast<double>(degree) + static_cast<double>(lambda.den().bits()));
  const auto moduli = primes(counts[0], lambda.is_one() ? 1 : mu * lambda.den());
  std::vector<std::vector<ulong>> residues(all.size());
  for (std::size_t m = 0; m < all.size(); ++m) residues[m].reserve(counts[m]);
  for (std::size_t i = 0; i < moduli.size(); ++i) {
    checkpoint();
    const auto image = solve_modulo(all, lambda, den, moduli[i]);
    for (std::size_t m = 0; m < all.size() && i < counts[m]; ++m) residues[m].push_back(image[m]);
  }
  flint::Dense g;
  flint::Integer c;
  for (std::size_t m = 0; m < all.size();) {
    checkpoint();
    const std::size_t count = counts[m];
    fmpz_comb_t tree;
    fmpz_comb_temp_t scratch;
    fmpz_comb_init(tree, moduli.data(), static_cast<slong>(count));
    fmpz_comb_temp_init(scratch, tree);
    for (; m < all.size() && counts[m] == count; ++m) {
      fmpz_multi_CRT_ui(c, std::exchange(residues[m], {}).data(), tree, scratch, 1);
      fmpz_poly_set_coeff_fmpz(g, static_cast<slong>(m) + (lambda.is_one() ? 1 : 0), c);
    }
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(tree);
  }
  return {Access::from_dense(k, g), den};
}

}  // namespace pisigma
