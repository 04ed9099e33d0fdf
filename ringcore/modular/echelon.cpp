#include "ringcore/modular/echelon.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {

std::optional<Residues> ModularSpan::insert(Residues v) {
  const auto length = std::ssize(v);
  v.resize(v.size() + rows_.size());
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const std::size_t pivot = pivots_[i];
    prime_.add_multiple(std::span(v).subspan(pivot), std::span(rows_[i]).subspan(pivot),
                        prime_.negate(v[pivot]));
  }
  const auto end = v.begin() + length;
  const auto pivot = std::find_if(v.begin(), end, [](Residue x) { return x != 0; }) - v.begin();
  if (pivot == length) {
    v.erase(v.begin(), end);
    for (Residue& x : v) x = prime_.negate(x);
    return v;
  }
  v.push_back(1);
  pivots_.push_back(static_cast<std::size_t>(pivot));
  prime_.scale(v, prime_.inverse(v[pivots_.back()]));
  rows_.push_back(std::move(v));
  return std::nullopt;
}

std::vector<Residues> relations(std::vector<Residues> vectors, const Prime& prime) {
  ModularSpan span(prime);
  std::vector<std::size_t> independent;
  std::vector<Residues> basis;
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    checkpoint();
    const auto combination = span.insert(std::move(vectors[i]));
    if (!combination) {
      independent.push_back(i);
      continue;
    }
    Residues& relation = basis.emplace_back(i + 1);
    relation.back() = 1;
    for (std::size_t j = 0; j < independent.size(); ++j)
      relation[independent[j]] = prime.negate((*combination)[j]);
  }
  return basis;
}

}  // namespace pisigma
