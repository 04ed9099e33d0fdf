// Gauss and Jordan's elimination modulo primes, rational reconstruction, and one exact check. If
// the result spans the given rows it is right, since their rank modulo a prime is not above the
// true one.

#include "ringcore/algebra/row_echelon.hpp"

#include <numeric>

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

using Residues = std::vector<ulong>;

ulong residue_of(const Fraction& x, nmod_t modulus) {
  const auto of = [&](const Polynomial& n) {
    return fmpz_fdiv_ui(PolynomialAccess::integer(n), modulus.n);
  };
  return x.den().is_one() ? of(x.num()) : nmod_div(of(x.num()), of(x.den()), modulus);
}

/// Only the nonzero entries of a row are visited, and most are zero from start to end.
std::map<int, Residues> echelon_modulo(const std::vector<Vector>& rows, int columns,
                                       nmod_t modulus) {
  std::map<int, Residues> reduced;
  std::vector<std::size_t> free(static_cast<std::size_t>(columns));
  std::iota(free.begin(), free.end(), 0);
  const auto subtract = [&](Residues& from, const Residues& row, ulong times,
                            const std::vector<std::size_t>& places) {
    for (const std::size_t j : places) {
      if (row[j] != 0) from[j] = nmod_sub(from[j], nmod_mul(row[j], times, modulus), modulus);
    }
  };
  for (const auto& given : rows) {
    checkpoint();
    Residues row(static_cast<std::size_t>(columns));
    for (const auto& [j, x] : given) {
      ulong& entry = row[static_cast<std::size_t>(j)];
      const auto known = reduced.find(j);
      if (known == reduced.end()) entry = nmod_add(entry, residue_of(x, modulus), modulus);
      if (known != reduced.end()) subtract(row, known->second, residue_of(x, modulus), free);
    }
    std::vector<std::size_t> support;
    std::ranges::copy_if(free, std::back_inserter(support),
                         [&](std::size_t j) { return row[j] != 0; });
    if (support.empty()) continue;
    const std::size_t pivot = support.front();
    const ulong scale = nmod_inv(row[pivot], modulus);
    for (const std::size_t j : support) row[j] = nmod_mul(row[j], scale, modulus);
    for (auto& [column, other] : reduced) {
      if (other[pivot] != 0) subtract(other, row, other[pivot], support);
    }
    row[pivot] = 0;
    std::erase(free, pivot);
    reduced.emplace(static_cast<int>(pivot), std::move(row));
  }
  return reduced;
}

using Lifted = std::map<int, std::map<int, Polynomial>>;

std::optional<std::map<int, Vector>> reconstructed(const Lifted& lifted,
                                                   const Polynomial& modulus) {
  std::map<int, Vector> result;
  flint::Value<fmpq> x;
  for (const auto& [pivot, row] : lifted) {
    Vector& own = result[pivot];
    for (const auto& [j, n] : row) {
      if (fmpq_reconstruct_fmpz(x, PolynomialAccess::integer(n),
                                PolynomialAccess::integer(modulus)) == 0)
        return std::nullopt;
      add_term(own, j,
               Fraction::coprime(PolynomialAccess::from_integer(fmpq_numref(x.get())),
                                 PolynomialAccess::from_integer(fmpq_denref(x.get()))));
    }
  }
  return result;
}

bool spans(const std::map<int, Vector>& echelon, const std::vector<Vector>& rows) {
  return std::ranges::all_of(rows, [&](const Vector& row) {
    checkpoint();
    Vector rest;
    for (const auto& [j, x] : row) {
      const auto known = echelon.find(j);
      if (known == echelon.end()) add_term(rest, j, x);
      if (known != echelon.end()) add_multiple(rest, known->second, -x);
    }
    return rest.empty();
  });
}

}  // namespace

std::map<int, Vector> row_echelon(const std::vector<Vector>& rows, int columns) {
  Lifted lifted;
  Polynomial product = 1;
  for (ulong p = n_nextprime(1UL << 61U, 1);; p = n_nextprime(p, 1)) {
    nmod_t modulus;
    nmod_init(&modulus, p);
    const auto image = echelon_modulo(rows, columns, modulus);
    // One of two primes with different pivots was unlucky.
    if (!std::ranges::equal(image, lifted,
                            [](const auto& a, const auto& b) { return a.first == b.first; })) {
      lifted.clear();
      product = 1;
    }
    const ulong inverse = nmod_inv(residue_of(product, modulus), modulus);
    for (const auto& [pivot, row] : image) {
      auto& own = lifted[pivot];
      for (int j = 0; j < columns; ++j) {
        const ulong x = row[static_cast<std::size_t>(j)];
        if (x == 0 && !own.contains(j)) continue;
        Polynomial& n = own[j];
        n = n + product * static_cast<long>(nmod_mul(nmod_sub(x, residue_of(n, modulus), modulus),
                                                     inverse, modulus));
      }
    }
    product = product * static_cast<long>(p);
    if (auto found = reconstructed(lifted, product); found && spans(*found, rows))
      return std::move(*found);
  }
}

}  // namespace pisigma
