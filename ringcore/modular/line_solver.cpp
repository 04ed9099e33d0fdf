#include "ringcore/modular/line_solver.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"
#include "ringcore/modular/interpolation.hpp"

namespace pisigma {
namespace {

void multiply_each(Residues& a, const Residues& b, const Prime prime) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] = prime.multiply(a[i], b[i]);
}

void subtract_products(Residues& from, const Residues& a, const Residues& b, const Prime prime) {
  for (std::size_t i = 0; i < a.size(); ++i)
    from[i] = prime.subtract(from[i], prime.multiply(a[i], b[i]));
}

}  // namespace

void LineSolver::stretch(std::vector<Residues>& polynomials, Residue factor) const {
  Residues powers{1};
  for (auto& p : polynomials) {
    while (powers.size() < p.size()) powers.push_back(prime_.multiply(powers.back(), factor));
    multiply_each(p, powers, prime_);
  }
}

/// Gauss's elimination at all points at once, which shares the inverses. The last unknown is -1.
std::vector<Residues> LineSolver::values(const std::vector<Residues>& entries, std::size_t points) {
  std::vector<Residues> all;
  for (const auto& p : entries) all.push_back(p.empty() ? p : transforms_.values(p, points));
  const auto at = [&](std::size_t row, std::size_t column) -> Residues& {
    return all[row * (rank_ + 1) + column];
  };
  // An empty entry is 0 everywhere.
  const auto clear = [&](std::size_t row, std::size_t by, std::size_t column) {
    if (at(row, by).empty() || at(by, column).empty()) return;
    at(row, column).resize(points);
    subtract_products(at(row, column), at(row, by), at(by, column), prime_);
  };
  for (std::size_t i = 0; i < rank_; ++i) {
    checkpoint();
    at(i, i).resize(points);
    prime_.invert(at(i, i));
    for (std::size_t j = i + 1; j <= rank_; ++j) {
      multiply_each(at(i, j), at(i, i), prime_);
      for (std::size_t row = i + 1; row < rank_; ++row) clear(row, i, j);
    }
  }
  std::vector<Residues> solution(rank_);
  for (std::size_t i = rank_; i-- > 0;) {
    for (std::size_t row = 0; row < i; ++row) clear(row, i, rank_);
    solution[i] = std::move(at(i, rank_));
    solution[i].resize(points);
  }
  return solution;
}

/// A random combination of the unknowns has their common denominator. Empty with too few points.
std::vector<Residues> LineSolver::interpolated(std::vector<Residues> values) {
  const std::size_t points = values.front().size();
  Residues mixed(points);
  for (const auto& own : values) prime_.add_multiple(mixed, own, draw());
  Residues modulus(points + 1);
  modulus.front() = prime_.negate(1);
  modulus.back() = 1;
  const auto degree = shape_.points == 0 ? std::nullopt : std::optional(shape_.lengths.back() - 1);
  auto den = denominator_modulo(transforms_.coefficients(mixed), modulus, prime_, degree);
  if (!den) return {};
  const Residues den_values = transforms_.values(*den, points);
  for (auto& own : values) {
    multiply_each(own, den_values, prime_);
    own = transforms_.coefficients(std::move(own));
    trim(own);
  }
  prime_.scale(*den, prime_.negate(1));
  values.push_back(std::move(*den));
  return values;
}

/// At the roots of unity x^points looks like 1, so one more point must agree.
bool LineSolver::solves(const std::vector<Residues>& entries, const std::vector<Residues>& y) {
  const Residue x = draw();
  Residues row(y.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    Residue& sum = row[i % y.size()];
    sum = prime_.add(prime_.multiply(sum, x), prime_.evaluate(entries[i], x));
  }
  Residues there;
  for (const auto& p : y) there.push_back(prime_.evaluate(p, x));
  return prime_.dot(row, there) == 0;
}

Residues LineSolver::solve(std::vector<Residues> entries) {
  // Roots of unity such as -1 are often poles, and a random multiple of them is not.
  const Residue factor = draw();
  stretch(entries, factor);
  std::vector<Residues> y;
  if (shape_.points != 0) y = interpolated(values(entries, shape_.points));
  for (std::size_t points = 2; shape_.points == 0; points *= 2) {
    check_degree(static_cast<double>(points) / 4);
    y = interpolated(values(entries, points));
    if (y.empty() || !solves(entries, y)) continue;
    shape_.points = points;
    for (const auto& p : y) shape_.lengths.push_back(p.size());
  }
  if (!std::ranges::equal(y, shape_.lengths, {}, &Residues::size)) throw DivisionByZero();
  stretch(y, prime_.inverse(factor));
  Residues all;
  for (const auto& p : y) all.insert(all.end(), p.begin(), p.end());
  prime_.scale(all, prime_.inverse(all.back()));
  return all;
}

}  // namespace pisigma
