#include "ringcore/algebra/linear.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {

Vector Span::eliminate(Vector& v) const {
  Vector combination;
  for (const auto& row : rows_) {
    const auto entry = v.find(row.pivot);
    if (entry == v.end()) continue;
    checkpoint();
    const Fraction factor = entry->second / row.vector.at(row.pivot);
    add_multiple(v, row.vector, -factor);
    add_multiple(combination, row.combination, factor);
  }
  return combination;
}

std::optional<Vector> Span::express(Vector v) const {
  Vector combination = eliminate(v);
  if (!v.empty()) return std::nullopt;
  return combination;
}

std::optional<Vector> Span::insert(Vector v, int label) {
  const Vector subtracted = eliminate(v);
  if (v.empty()) return subtracted;
  Vector combination{{label, 1}};
  add_multiple(combination, subtracted, -1);
  const int pivot = simplest_entry(v)->first;
  rows_.push_back({pivot, std::move(v), std::move(combination)});
  return std::nullopt;
}

std::vector<Fraction> Span::pivots() const {
  std::vector<Fraction> all;
  for (const auto& row : rows_) all.push_back(row.vector.at(row.pivot));
  return all;
}

std::vector<Vector> relations(const std::vector<Vector>& vectors) {
  Span span;
  std::vector<Vector> basis;
  int label = 0;
  for (const auto& v : vectors) {
    if (const auto combination = span.insert(v, label)) {
      add_multiple(basis.emplace_back(Vector{{label, 1}}), *combination, -1);
    }
    ++label;
  }
  return basis;
}

std::vector<Vector> coordinates(const std::vector<Fraction>& functions, const VariableFilter& in) {
  const Fraction den = common_denominator(functions);
  Numbering<Polynomial> monomials;
  std::vector<Vector> result;
  for (const auto& f : functions) {
    Vector& v = result.emplace_back();
    // Lowest term first: a higher degree gets a higher number, so triangular systems stay so.
    const auto terms = split(f * den, in);
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
      v.emplace(monomials(Polynomial::monomial(term->first)), term->second);
    }
  }
  return result;
}

Fraction normalising_factor(const Vector& v) {
  if (v.empty()) return 1;
  std::vector<Fraction> entries;
  Polynomial common;
  for (const auto& [index, entry] : v) {
    entries.push_back(entry);
    common = gcd(common, entry.num());
  }
  return Fraction(common_denominator(entries), common) * entries.back().sign();
}

}  // namespace pisigma
