// One image at a point tells which columns are independent; they then are so in truth. For each
// other column, images modulo more and more primes are lifted until the result passes an exact
// check. So the cost follows the size of the relation, and not that of the minors.

#include "ringcore/modular/kernel.hpp"

#include <algorithm>
#include <atomic>

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/budget.hpp"
#include "ringcore/modular/echelon.hpp"
#include "ringcore/modular/lifting.hpp"
#include "ringcore/modular/zippel.hpp"
#include "ringcore/parallel.hpp"

namespace pisigma {
namespace {

using Relation = std::vector<Polynomial>;

bool is_relation(const Relation& y, const std::vector<const Relation*>& columns) {
  std::atomic<bool> holds = true;
  const auto check = [&](std::size_t row) {
    Polynomial sum;
    for (std::size_t i = 0; i < y.size() && holds; ++i) sum = sum + y[i] * (*columns[i])[row];
    if (!sum.is_zero()) holds = false;
  };
  const std::size_t rows = columns[0]->size();
  // A thread takes longer to start than a short product does.
  constexpr long long_product = 20'000;
  if (y.back().length() * y.back().bits() < long_product) {
    for (std::size_t row = 0; row < rows; ++row) check(row);
  } else {
    parallel_for(rows, check);
  }
  return holds;
}

/// Of columns that are independent on these rows, but for the last. Throws DivisionByZero if an
/// image was unlucky.
Relation only_relation(const std::vector<const Relation*>& columns,
                       const std::vector<std::size_t>& rows, std::size_t& next_prime) {
  if (rows.empty()) {
    if (!is_relation({1}, columns)) throw DivisionByZero();
    return {1};
  }
  if (rows.size() == 1) {
    const Polynomial& a = (*columns[0])[rows[0]];
    const Polynomial& b = (*columns[1])[rows[0]];
    const Polynomial common = gcd(a, b);
    Relation y{-b / common, a / common};
    if (!is_relation(y, columns)) throw DivisionByZero();
    return y;
  }
  std::vector<Polynomial> entries;
  double bound = 0;  // Hadamard's, on the bits of a minor.
  for (const std::size_t row : rows) {
    long most = 0;
    for (const auto* column : columns) {
      const Polynomial& p = entries.emplace_back((*column)[row]);
      most = std::max(most, p.bits() + 2 * p.total_degree() + Polynomial(p.length()).bits());
    }
    bound += static_cast<double>(most + Polynomial(std::ssize(columns)).bits());
  }
  const PolynomialSystem system(entries, rows.size());
  Skeleton skeleton;
  Lifting lifting;
  const Prime first = Prime::number(next_prime++);
  lifting.add(first, first_image(system, first, skeleton));
  constexpr double bits_of_prime = 61;
  while (static_cast<double>(lifting.count()) <= 4 * bound / bits_of_prime + 8) {
    if (const auto lifted = lifting.lifted()) {
      Relation y = skeleton.solution(system, lifted->numerators);
      if (is_relation(y, columns)) return y;
    }
    // The count does not depend on the threads, and neither do the primes that are used.
    std::vector<Residues> images(lifting.count() < 4 ? 1 : 2 * (lifting.count() / 16 + 1));
    parallel_for(images.size(), [&](std::size_t i) {
      images[i] = later_image(system, Prime::number(next_prime + i), skeleton);
    });
    for (auto& image : images) lifting.add(Prime::number(next_prime++), std::move(image));
  }
  throw DivisionByZero();
}

std::vector<Relation> all_relations(const Columns& columns, std::size_t group,
                                    std::size_t& next_prime) {
  const Prime prime = Prime::number(next_prime++);
  const RandomPoint at(prime);
  ModularSpan span(prime);
  std::vector<const Relation*> used;
  std::vector<Relation> basis;
  for (std::size_t place = 0; place < columns.size(); ++place) {
    checkpoint();
    const auto& column = columns[place];
    Residues image;
    for (const auto& p : column) image.push_back(at(p));
    used.push_back(&column);
    const auto combination = span.insert(std::move(image));
    if (!combination) continue;
    Relation y = only_relation(used, span.pivots(), next_prime);
    Relation& relation = basis.emplace_back(place + 1);
    for (std::size_t i = 0; i < y.size(); ++i)
      *(relation.begin() + (used[i] - columns.data())) = std::move(y[i]);
    used.pop_back();
    if (place % group == 0) place += group - 1;
  }
  return basis;
}

}  // namespace

Residue RandomPoint::operator()(const Polynomial& p) const {
  Residues point;
  for (Variable v : p.variables()) {
    // Powers with such exponents obey no relation of a degree that occurs.
    constexpr long stride = 1'000'003;
    point.push_back(prime_.power(v->rank + 2, stride * (v->rank + 1)));
    point.back() = prime_.multiply(point.back(), prime_.add(point.back(), stride));
  }
  if (point.size() < 2)
    return prime_.evaluate(prime_.coefficients(p), point.empty() ? 0 : point[0]);
  const auto& terms = PolynomialAccess::terms(p);
  nmod_t modulus;
  nmod_init(&modulus, prime_.value());
  const std::vector<ulong> words(point.begin(), point.end());
  return fmpz_mpoly_evaluate_all_nmod(terms.sparse, words.data(), terms.context(), modulus);
}

std::optional<std::vector<Relation>> kernel(const Columns& columns, std::size_t group) {
  std::size_t next_prime = 0;
  constexpr int attempts = 3;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    try {
      return all_relations(columns, group, next_prime);
    } catch (const DivisionByZero&) {
      ++next_prime;
    }
  }
  return std::nullopt;
}

}  // namespace pisigma
