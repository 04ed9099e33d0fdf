#include "ringcore/modular/prime.hpp"

#include <algorithm>
#include <mutex>

#include "ringcore/arithmetic/polynomial_access.hpp"

namespace pisigma {
namespace {

/// Shoup's product by a fixed factor, below twice the prime.
struct FixedFactor {
  FixedFactor(Residue x, std::uint64_t prime, std::uint64_t word_inverse) : factor(x), p(prime) {
    // x*2^64/p, by a division with FLINT's inverse of the prime shifted to the top of its word.
    [[maybe_unused]] std::uint64_t rest = 0;
    udiv_qrnnd_preinv(scaled, rest, x << 2U, UWORD(0), p << 2U, word_inverse);
  }
  std::uint64_t operator()(Residue x) const {
    return factor * x - static_cast<std::uint64_t>(static_cast<__uint128_t>(scaled) * x >> 64U) * p;
  }
  Residue factor;
  std::uint64_t p;
  std::uint64_t scaled = 0;
};

}  // namespace

Prime::Prime(std::uint64_t p)
    : p_(p),
      scale_(static_cast<std::uint64_t>((__uint128_t{1} << 124U) / p)),
      word_inverse_(n_preinvert_limb(p)) {}

Prime Prime::number(std::size_t i) {
  static std::mutex mutex;
  static std::vector<std::uint64_t> known;
  const std::lock_guard lock(mutex);
  while (known.size() <= i) {
    std::uint64_t candidate = known.empty() ? (std::uint64_t{1} << 62U) + 1 : known.back();
    do {
      candidate -= std::uint64_t{1} << 32U;
    } while (n_is_probabprime(candidate) == 0);  // That test is exact on words.
    known.push_back(candidate);
  }
  return Prime(known[i]);
}

Residue Prime::inverse(Residue a) const {
  if (a == 0) throw DivisionByZero();
  return n_invmod(a, p_);
}

Residue Prime::power(Residue a, long exponent) const {
  if (exponent < 0) return power(inverse(a), -exponent);
  Residue result = 1;
  for (; exponent > 0; exponent /= 2, a = multiply(a, a)) {
    if (exponent % 2 != 0) result = multiply(result, a);
  }
  return result;
}

Residue Prime::of(long n) const {
  const long rest = n % static_cast<long>(p_);
  return static_cast<Residue>(rest) + (rest < 0 ? p_ : 0);
}

Residue Prime::of(const Fraction& x) const {
  const Residue num = fmpz_fdiv_ui(PolynomialAccess::integer(x.num()), p_);
  if (x.den().is_one()) return num;
  return multiply(num, inverse(fmpz_fdiv_ui(PolynomialAccess::integer(x.den()), p_)));
}

Residues Prime::coefficients(const Polynomial& p) const {
  if (p.is_constant()) return p.is_zero() ? Residues() : Residues{of(Fraction(p))};
  const auto* dense = PolynomialAccess::terms(p).dense;
  Residues all(static_cast<std::size_t>(dense->length));
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = fmpz_fdiv_ui(dense->coeffs + i, p_);
  return all;
}

void Prime::add_multiple(std::span<Residue> to, std::span<const Residue> from,
                         Residue factor) const {
  if (factor == 0) return;
  const Prime own = *this;  // A copy cannot alias `to`, so it stays in registers.
  const FixedFactor times(factor, p_, word_inverse_);
  for (std::size_t i = 0; i < from.size(); ++i) to[i] = own.add(to[i], own.lowered(times(from[i])));
}

void Prime::scale(std::span<Residue> all, Residue factor) const {
  const Prime own = *this;
  const FixedFactor times(factor, p_, word_inverse_);
  for (Residue& x : all) x = own.lowered(times(x));
}

Residue Prime::dot(std::span<const Residue> a, std::span<const Residue> b) const {
  constexpr std::size_t run = 16;  // So many products fit into two words.
  __uint128_t total = 0;
  std::uint64_t carries = 0;
  for (std::size_t start = 0; start < a.size(); start += run) {
    __uint128_t part = 0;
    const std::size_t end = std::min(a.size(), start + run);
    for (std::size_t i = start; i < end; ++i) part += static_cast<__uint128_t>(a[i]) * b[i];
    total += part;
    carries += total < part ? 1 : 0;
  }
  const nmod_t modulus{p_, word_inverse_, 2};
  Residue result = 0;
  NMOD_RED3(result, carries, static_cast<std::uint64_t>(total >> 64U),
            static_cast<std::uint64_t>(total), modulus);
  return result;
}

Residue Prime::evaluate(std::span<const Residue> coefficients, Residue x) const {
  const FixedFactor times(x, p_, word_inverse_);
  std::uint64_t result = 0;
  for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) result = times(result) + *c;
  return lowered(lowered(result));
}

void Prime::invert(std::span<Residue> all) const {
  Residues before(all.size());
  Residue product = 1;
  for (std::size_t i = 0; i < all.size(); ++i) {
    before[i] = std::exchange(product, multiply(product, all[i]));
  }
  product = inverse(product);
  for (std::size_t i = all.size(); i-- > 0;) {
    product = multiply(product, std::exchange(all[i], multiply(product, before[i])));
  }
}

}  // namespace pisigma
