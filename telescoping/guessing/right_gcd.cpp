// Euclid's algorithm for operators swells their degrees. So it runs on their values at the points
// x, x + 1, x + 2, ..., where a shift is an offset, and only the result is interpolated. The number
// of points doubles until that succeeds.

#include "telescoping/guessing/right_gcd.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"
#include "telescoping/guessing/interpolation_basis.hpp"

namespace pisigma {
namespace {

/// Far from the small rational numbers at which coefficients vanish.
constexpr Residue first_point = 0x1F3D5B79A2C4E687;

/// The values of each coefficient, the right side last, at the same points.
using Tabulated = std::vector<Residues>;

bool is_all_zero(const Residues& values) {
  return std::ranges::all_of(values, [](Residue x) { return x == 0; });
}

/// Drops the zero coefficients at the top, and divides by the leading one.
void make_monic(Tabulated& table, const Prime& prime) {
  while (table.size() > 1 && is_all_zero(table.end()[-2])) table.erase(table.end() - 2);
  if (table.size() == 1) return;
  Residues inverses = table.end()[-2];
  prime.invert(inverses);
  for (auto& values : table) {
    for (std::size_t t = 0; t < values.size(); ++t)
      values[t] = prime.multiply(values[t], inverses[t]);
  }
}

Tabulated tabulate(const RecurrenceImage& image, std::size_t points, const Prime& prime) {
  Tabulated table(image.size(), Residues(points));
  for (std::size_t i = 0; i < image.size(); ++i) {
    checkpoint();
    for (std::size_t t = 0; t < points; ++t)
      table[i][t] = prime.evaluate(image[i], first_point + t);
  }
  make_monic(table, prime);
  return table;
}

/// a modulo the monic b. Each shift of b costs a point.
void reduce_table(Tabulated& a, const Tabulated& b, const Prime& prime) {
  if (a.size() < b.size()) return;
  const std::size_t most_shift = a.size() - b.size();
  const std::size_t points = std::min(a[0].size(), b[0].size() - most_shift);
  for (auto& values : a) values.resize(points);
  for (std::size_t shift = most_shift + 1; shift-- > 0;) {
    checkpoint();
    const Residues factors = a[b.size() - 2 + shift];
    for (std::size_t i = 0; i < b.size(); ++i) {
      Residues& to = i + 1 == b.size() ? a.back() : a[i + shift];
      for (std::size_t t = 0; t < points; ++t)
        to[t] = prime.subtract(to[t], prime.multiply(factors[t], b[i][t + shift]));
    }
  }
  make_monic(a, prime);
}

/// The monic common denominator, with a bound on the length of the numerators.
std::optional<std::pair<Residues, std::size_t>> table_denominator(const Tabulated& table,
                                                                  const Prime& prime) {
  const Residues mixed = random_combination(table, 0, prime);
  InterpolationBasis basis(prime, {0, 0});
  for (std::size_t t = 0; t < mixed.size(); ++t) {
    // The points are as good as random, so one that fits by itself settles the matter.
    if (basis.impose(first_point + t, {mixed[t], 1}) || t == 0) continue;
    const std::size_t level = basis.lowest_level();
    Residues denominator = basis.polynomials(basis.rows(level).front()).front();
    if (denominator.empty()) throw DivisionByZero();
    prime.scale(denominator, prime.inverse(denominator.back()));
    return std::pair(std::move(denominator), level + 1);
  }
  return std::nullopt;
}

/// Lagrange's formula on the first `length` points, for the denominator times each coefficient.
RecurrenceImage table_numerators(const Tabulated& table, const Residues& denominator,
                                 std::size_t length, const Prime& prime) {
  Residues vanishing{1};
  for (std::size_t t = 0; t < length; ++t) {
    const Residues before = vanishing;
    vanishing.insert(vanishing.begin(), 0);
    prime.add_multiple(vanishing, before, prime.negate(first_point + t));
  }
  RecurrenceImage image(table.size(), Residues(length));
  Residues others(length);
  for (std::size_t t = 0; t < length; ++t) {
    checkpoint();
    const Residue x = first_point + t;
    Residue carry = 0;
    for (std::size_t i = length; i-- > 0;)
      others[i] = carry = prime.add(vanishing[i + 1], prime.multiply(carry, x));
    const Residue weight =
        prime.multiply(prime.evaluate(denominator, x), prime.inverse(prime.evaluate(others, x)));
    for (std::size_t i = 0; i < table.size(); ++i)
      prime.add_multiple(image[i], others, prime.multiply(weight, table[i][t]));
  }
  for (auto& p : image) {
    while (!p.empty() && p.back() == 0) p.pop_back();
  }
  return image;
}

}  // namespace

std::optional<RecurrenceImage> right_gcd(const std::vector<RecurrenceImage>& images,
                                         const Prime& prime) {
  std::size_t length = 0;
  std::size_t lost = 0;
  for (const auto& image : images) {
    length = std::max(length, std::ranges::max_element(image, {}, &Residues::size)->size());
    lost += image.size();
  }
  // A true gcd has several times the degree of the operators, and a point costs little.
  for (std::size_t points = (images.size() == 1 ? 2 : 16) * length + 2;; points *= 2) {
    Tabulated a{Residues(points + lost)};
    for (const auto& image : images) {
      Tabulated b = tabulate(image, points + lost, prime);
      while (b.size() > 1) {
        reduce_table(a, b, prime);
        std::swap(a, b);
      }
      if (!is_all_zero(b[0])) return std::nullopt;
    }
    if (a.size() == 1) return std::nullopt;
    if (const auto found = table_denominator(a, prime))
      return table_numerators(a, found->first, found->second, prime);
  }
}

}  // namespace pisigma
