// The shift is exp(D) for the derivative D, so g = f / (lambda*exp(D) - 1). On coefficients scaled
// by factorials D only moves the index, and the whole sum is one division of power series. That is
// done modulo primes, where the scaling costs nothing, each coefficient with as many as it needs.

#include "ringcore/arithmetic/series.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ringcore/arithmetic/modular_series.hpp"
#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

using Access = PolynomialAccess;

/// The first primes that do not divide `avoid`.
std::vector<ulong> primes(std::size_t count, const Polynomial& avoid) {
  std::vector<ulong> result;
  for (std::size_t i = 0; result.size() < count; ++i) {
    const ulong prime = ModularSeries::prime(i);
    if (fmpz_fdiv_ui(Access::integer(avoid), prime) != 0) result.push_back(prime);
  }
  return result;
}

/// A common denominator of the sums of 1, k, ..., k^degree: the sum of k^j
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
std::vector<std::size_t> primes_needed(const std::vector<Polynomial>& f, double growth,
                                       double extra) {
  const auto weight = [&](std::size_t j) {
    const auto x = static_cast<double>(j);
    return (j == 0 ? 0 : (x + 0.5) * std::log2(x) - x * std::numbers::log2e) +
           growth * x;  // log2(j!) within 2.
  };
  std::vector<std::size_t> counts(f.size() + 1, 1);
  double largest = -1e300;
  for (std::size_t m = f.size(); m-- > 0;) {
    largest = std::max(largest, weight(m) + static_cast<double>(f[m].bits()));
    const double bits = largest - weight(m) + extra + std::log2(static_cast<double>(f.size())) + 8;
    counts[m] =
        std::max(counts[m + 1], static_cast<std::size_t>(bits / ModularSeries::prime_bits) + 1);
  }
  // Few distinct counts, so that few remainder trees are built.
  const std::size_t step = counts[0] / 12 + 1;
  for (auto& count : counts) count = (count + step - 1) / step * step;
  counts.pop_back();
  return counts;
}

/// D/(exp(D) - 1) is -D/2 plus an even series, so the even and odd coefficients go separately.
Series apply_bernoulli(const Series& f, const Series& inverse_factorials, ModularSeries& series) {
  const nmod_t mod = series.modulus();
  const ulong half = nmod_inv(2, mod);
  Series above((f.size() + 1) / 2);
  Series below(above.size());
  for (std::size_t j = 0; j < above.size(); ++j) {  // D*sinh(D)/2 and cosh(D) - 1, over D^2.
    above[j] = nmod_mul(inverse_factorials[2 * j + 1], half, mod);
    below[j] = inverse_factorials[2 * j + 2];
  }
  const Series even = series.quotient(above, below);
  Series result(f.size());
  for (std::size_t parity = 0; parity < 2; ++parity) {
    Series part(even.size());
    for (std::size_t j = parity; j < f.size(); j += 2) part[part.size() - 1 - j / 2] = f[j];
    part = series.product(part, even);
    std::ranges::reverse(part);
    for (std::size_t j = parity; j < f.size(); j += 2) {
      result[j] = nmod_sub(part[j / 2], j + 1 < f.size() ? nmod_mul(f[j + 1], half, mod) : 0, mod);
    }
  }
  return result;
}

/// The first `count` coefficients of den*g modulo a prime, less the constant 0 if lambda is 1.
Series solve_modulo(const std::vector<Polynomial>& f, const Fraction& lambda, const Polynomial& den,
                    ulong prime, std::size_t count) {
  ModularSeries series(prime);
  const nmod_t mod = series.modulus();
  const auto residue = [&](const Polynomial& x) { return fmpz_fdiv_ui(Access::integer(x), prime); };
  Series g(f.size());
  ulong factorial = 1;
  for (std::size_t j = 0; j < f.size(); factorial = nmod_mul(factorial, ++j, mod)) {
    g[j] = nmod_mul(residue(f[j]), factorial, mod);
  }
  Series inverse_factorials(f.size() + 2, nmod_inv(nmod_mul(factorial, f.size() + 1, mod), mod));
  for (std::size_t j = f.size() + 1; j > 0; --j)
    inverse_factorials[j - 1] = nmod_mul(inverse_factorials[j], j, mod);
  if (lambda.is_one()) {
    g = apply_bernoulli(g, inverse_factorials, series);
  } else {
    const ulong base = nmod_div(residue(lambda.num()), residue(lambda.den()), mod);
    Series kernel(f.size());
    for (std::size_t j = 0; j < f.size(); ++j)
      kernel[j] = nmod_mul(base, inverse_factorials[j], mod);
    kernel[0] = nmod_sub(kernel[0], 1, mod);
    std::ranges::reverse(g);
    g = series.quotient(g, kernel);
    std::ranges::reverse(g);
  }
  const ulong scale = residue(den);
  g.resize(count);
  for (std::size_t m = 0; m < count; ++m) {
    g[m] = nmod_mul(nmod_mul(g[m], scale, mod), inverse_factorials[m + (lambda.is_one() ? 1 : 0)],
                    mod);
  }
  return g;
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
                          : primes_needed(all, 0,
                                          width * static_cast<double>(degree) +
                                              static_cast<double>(lambda.den().bits()));
  const auto moduli = primes(counts[0], lambda.is_one() ? 1 : mu * lambda.den());
  std::vector<std::vector<ulong>> residues(all.size());
  for (std::size_t m = 0; m < all.size(); ++m) residues[m].reserve(counts[m]);
  for (std::size_t i = 0; i < moduli.size(); ++i) {
    checkpoint();
    const auto wanted = std::ranges::count_if(counts, [i](std::size_t count) { return i < count; });
    const Series image =
        solve_modulo(all, lambda, den, moduli[i], static_cast<std::size_t>(wanted));
    for (std::size_t m = 0; m < image.size(); ++m) residues[m].push_back(image[m]);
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
