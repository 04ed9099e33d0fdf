#include "telescoping/guessing/interpolation_basis.hpp"

#include <algorithm>
#include <random>

#include "ringcore/budget.hpp"

namespace pisigma {

InterpolationBasis::InterpolationBasis(const Prime& prime, std::vector<std::size_t> shifts)
    : prime_(prime), shifts_(std::move(shifts)), passed_(shifts_.size()) {
  const std::size_t m = shifts_.size();
  for (std::size_t i = 0; i < m; ++i)
    rows_.emplace_back((shifts_[i] + 1) * m)[shifts_[i] * m + i] = 1;
}

Residues InterpolationBasis::weights(Residue x, const Residues& v, std::size_t length) const {
  const std::size_t m = shifts_.size();
  Residues all(length);
  const std::span<Residue> view(all);
  for (std::size_t at = 0; at * m < length; ++at) {
    if (at > 0) prime_.add_multiple(view.subspan(at * m, m), view.subspan((at - 1) * m, m), x);
    for (std::size_t i = 0; i < m; ++i) {
      if (shifts_[i] == at) all[at * m + i] = v[i];
    }
  }
  return all;
}

bool InterpolationBasis::impose(Residue x, const Residues& v) {
  checkpoint();
  const Residues equation = weights(x, v, std::ranges::max_element(rows_, {}, &Row::size)->size());
  Residues errors;
  std::optional<std::size_t> pivot;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    errors.push_back(prime_.dot(rows_[i], equation));
    passed_[i] = errors[i] == 0 ? passed_[i] + 1 : 0;
    if (errors[i] != 0 && (!pivot || rows_[i].size() < rows_[*pivot].size())) pivot = i;
  }
  if (!pivot) return false;
  Row& own = rows_[*pivot];
  const bool is_lowest = level(own) == lowest_level();
  const Residue factor = prime_.negate(prime_.inverse(errors[*pivot]));
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (i != *pivot) prime_.add_multiple(rows_[i], own, prime_.multiply(factor, errors[i]));
  }
  Row raised(shifts_.size() + own.size());
  std::ranges::copy(own, raised.begin() + std::ssize(shifts_));
  prime_.add_multiple(raised, own, prime_.negate(x));
  own = std::move(raised);
  return is_lowest;
}

bool InterpolationBasis::satisfies(const Row& row, Residue x, const Residues& v) const {
  checkpoint();
  return prime_.dot(row, weights(x, v, row.size())) == 0;
}

std::size_t InterpolationBasis::lowest_level() const {
  return level(*std::ranges::min_element(rows_, {}, &Row::size));
}

std::vector<InterpolationBasis::Row> InterpolationBasis::rows(std::size_t highest_level,
                                                              long passed) const {
  std::vector<Row> chosen;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (level(rows_[i]) <= highest_level && passed_[i] >= passed) chosen.push_back(rows_[i]);
  }
  return chosen;
}

std::vector<Residues> InterpolationBasis::polynomials(const Row& row) const {
  const std::size_t m = shifts_.size();
  std::vector<Residues> all(m);
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t at = shifts_[i] * m + i; at < row.size(); at += m) all[i].push_back(row[at]);
    while (!all[i].empty() && all[i].back() == 0) all[i].pop_back();
  }
  return all;
}

Residues random_combination(const std::vector<Residues>& vectors, unsigned seed,
                            const Prime& prime) {
  std::mt19937 random(seed);
  Residues total;
  for (const auto& v : vectors) {
    total.resize(std::max(total.size(), v.size()));
    prime.add_multiple(total, v, Residue{1} + random());
  }
  return total;
}

}  // namespace pisigma
