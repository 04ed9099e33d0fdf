// Wang's rational reconstruction needs twice the length of the numbers. But once the common
// denominator is known, the rest are integers, and Chinese remaindering alone gives them.

#include "ringcore/modular/lifting.hpp"

#include <algorithm>
#include <atomic>

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/budget.hpp"
#include "ringcore/parallel.hpp"

namespace pisigma {
namespace {

/// A random residue is this many bits shorter than the modulus once in a billion times.
constexpr long margin = 30;

/// The symmetric residue of scale*x, as a sum of fixed multiples of the images of x.
class Remaindering {
 public:
  Remaindering(const std::vector<std::uint64_t>& primes, const Polynomial& modulus,
               const Polynomial& scale)
      : modulus_(modulus) {
    for (const std::uint64_t p : primes) {
      const Polynomial others = modulus / static_cast<long>(p);
      const ulong factor =
          n_mulmod2(n_invmod(fmpz_fdiv_ui(PolynomialAccess::integer(others), p), p),
                    fmpz_fdiv_ui(PolynomialAccess::integer(scale), p), p);
      units_.push_back(others * static_cast<long>(factor));
    }
  }

  Polynomial operator()(const std::vector<Residues>& images, std::size_t place) const {
    Polynomial result;
    fmpz* x = PolynomialAccess::integer(result);
    for (std::size_t i = 0; i < units_.size(); ++i)
      fmpz_addmul_ui(x, PolynomialAccess::integer(units_[i]), images[i][place]);
    fmpz_smod(x, x, PolynomialAccess::integer(modulus_));
    return result;
  }

 private:
  Polynomial modulus_;
  std::vector<Polynomial> units_;
};

/// The denominator of the fraction with this residue, if one quotient of Euclid's algorithm stands
/// out, as in Monagan's "Maximal quotient rational reconstruction". So a long numerator over a
/// short denominator needs no more primes than its own length.
std::optional<Polynomial> denominator_of(const Polynomial& residue, const Polynomial& modulus) {
  flint::Integer x;
  flint::Integer num;
  flint::Integer above;
  flint::Integer below;
  Polynomial den;
  const fmpz* m = PolynomialAccess::integer(modulus);
  fmpz_mod(x, PolynomialAccess::integer(residue), m);
  const long room = modulus.bits() - margin;
  constexpr long splits = 16;
  for (long part = 1; part < splits && room >= splits; ++part) {
    fmpz_one(below);
    fmpz_mul_2exp(below, below, static_cast<ulong>(room * part / splits));
    fmpz_one(above);
    fmpz_mul_2exp(above, above, static_cast<ulong>(room - room * part / splits));
    if (_fmpq_reconstruct_fmpz_2(num, PolynomialAccess::integer(den), x, m, above, below) != 0)
      return den;
  }
  return std::nullopt;
}

}  // namespace

void Lifting::add(const Prime& prime, Residues image) {
  primes_.push_back(prime.value());
  images_.push_back(std::move(image));
}

std::optional<Lifting::Lifted> Lifting::lifted() const {
  Polynomial modulus = 1;
  for (const std::uint64_t p : primes_) modulus = modulus * static_cast<long>(p);
  const auto is_short = [&](const Polynomial& x) { return x.bits() + margin <= modulus.bits(); };
  const std::size_t size = images_.front().size();
  Lifted result{std::vector<Polynomial>(size), 1};
  // A few entries from all over find most of the denominator, or show that it is too early.
  constexpr std::size_t samples = 24;
  std::vector<std::size_t> doubtful;
  for (std::size_t i = 0; i < size; i += size / samples + 1) doubtful.push_back(i);
  for (;;) {
    Remaindering remainder(primes_, modulus, result.denominator);
    for (const std::size_t i : doubtful) {
      const Polynomial x = remainder(images_, i);
      if (is_short(x)) continue;
      const auto den = denominator_of(x, modulus);
      if (!den || den->is_one()) return std::nullopt;
      result.denominator = result.denominator * *den;
      if (!is_short(result.denominator)) return std::nullopt;
      remainder = Remaindering(primes_, modulus, result.denominator);
    }
    constexpr std::size_t run = 1024;
    std::atomic<std::size_t> failed = size;
    parallel_for((size + run - 1) / run, [&](std::size_t part) {
      checkpoint();
      for (std::size_t i = part * run; i < std::min(size, (part + 1) * run) && failed == size;
           ++i) {
        result.numerators[i] = remainder(images_, i);
        if (!is_short(result.numerators[i])) failed = i;
      }
    });
    if (failed == size) return result;
    doubtful = {failed};
  }
}

}  // namespace pisigma
