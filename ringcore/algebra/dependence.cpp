#include "ringcore/algebra/dependence.hpp"

#include <algorithm>

#include "ringcore/algebra/linear.hpp"
#include "ringcore/modular/echelon.hpp"
#include "ringcore/modular/kernel.hpp"

namespace pisigma {
namespace {

bool is_independent_image(const std::vector<FactoredVector>& vectors, std::size_t rows) {
  const Prime prime = Prime::number(0);
  const RandomPoint at(prime);
  std::map<Polynomial, Residue> known;
  ModularSpan span(prime);
  for (const auto& v : vectors) {
    Residues above(rows);
    Residues below(rows, 1);
    for (const auto& [row, entry] : v) {
      Residue& num = above[static_cast<std::size_t>(row)] = at(entry.number().num());
      Residue& den = below[static_cast<std::size_t>(row)] = at(entry.number().den());
      for (const auto& [base, exponent] : entry.powers()) {
        const auto [place, is_new] = known.try_emplace(base);
        if (is_new) place->second = at(base);
        Residue& side = exponent > 0 ? num : den;
        side = prime.multiply(side, prime.power(place->second, std::abs(exponent)));
      }
      if (den == 0) return false;
    }
    prime.invert(below);
    for (std::size_t row = 0; row < rows; ++row)
      above[row] = prime.multiply(above[row], below[row]);
    if (span.insert(std::move(above))) return false;
  }
  return true;
}

std::optional<std::vector<Polynomial>> by_elimination(const std::vector<FactoredVector>& vectors) {
  std::vector<Vector> plain;
  for (const auto& v : vectors) {
    Vector& own = plain.emplace_back();
    for (const auto& [row, entry] : v) own.emplace(row, entry.value());
  }
  const auto basis = relations(plain);
  if (basis.empty()) return std::nullopt;
  const Fraction scale = normalising_factor(basis[0]);
  std::vector<Polynomial> relation(vectors.size());
  for (const auto& [i, c] : basis[0]) relation[static_cast<std::size_t>(i)] = (c * scale).num();
  return relation;
}

}  // namespace

std::optional<std::vector<Polynomial>> dependence(const std::vector<FactoredVector>& vectors) {
  std::size_t rows = 0;
  for (const auto& v : vectors) {
    for (const auto& [row, entry] : v) {
      rows = std::max(rows, static_cast<std::size_t>(row) + 1);
      const auto is_algebraic = [](const auto& power) { return power.first.has_algebraic(); };
      if (std::ranges::any_of(entry.powers(), is_algebraic)) return by_elimination(vectors);
    }
  }
  if (is_independent_image(vectors, rows)) return std::nullopt;
  std::vector<std::vector<Factored>> entries(rows, std::vector<Factored>(vectors.size()));
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    for (const auto& [row, entry] : vectors[i]) entries[static_cast<std::size_t>(row)][i] = entry;
  }
  Columns columns(vectors.size(), std::vector<Polynomial>(rows));
  for_each_group(entries, [&](std::size_t row) {
    auto column = columns.begin();
    for (auto& p : numerators(entries[row])) (*column++)[row] = std::move(p);
  });
  auto basis = kernel(columns);
  if (!basis) return by_elimination(vectors);
  return basis->empty() ? std::nullopt : std::optional(std::move(basis->front()));
}

}  // namespace pisigma
