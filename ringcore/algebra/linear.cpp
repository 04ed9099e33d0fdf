#include "ringcore/algebra/linear.hpp"

#include <algorithm>
#include <set>

#include "ringcore/budget.hpp"
#include "ringcore/modular/kernel.hpp"

namespace pisigma {
namespace {

long words_in(const Fraction& f) {
  const auto of = [](const Polynomial& p) { return p.length() * (p.bits() / 64 + 1); };
  return of(f.num()) + of(f.den());
}

/// The products of powers of the algebraic numbers in the vectors, 1 first. They are a basis of
/// their field, unless the minimal polynomial of one has another; then there are none.
std::vector<Fraction> power_basis(const std::vector<Vector>& vectors) {
  std::set<Variable, ByRank> roots;
  for (const auto& v : vectors) {
    for (const auto& [row, entry] : v)
      std::ranges::copy_if(entry.num().variables(), std::inserter(roots, roots.end()),
                           is_algebraic);
  }
  std::vector<Fraction> basis{1};
  for (Variable root : roots) {
    if (std::ranges::count_if(root->relation.variables(), is_algebraic) > 1) return {};
    const std::size_t size = basis.size() * static_cast<std::size_t>(root->relation.degree(root));
    for (std::size_t i = 0; basis.size() < size; ++i)
      basis.push_back(basis[i] * Fraction::of(root));
  }
  return basis;
}

/// An algebraic unknown is so many rational ones as the basis has elements, and so is an equation.
std::optional<std::vector<Vector>> modular_relations(const std::vector<Vector>& vectors) {
  const std::vector<Fraction> powers = power_basis(vectors);
  constexpr std::size_t largest_degree = 4;  // The cost grows with its cube.
  if (powers.empty() || powers.size() > largest_degree) return std::nullopt;
  Columns columns(vectors.size() * powers.size());
  std::map<std::pair<int, Polynomial>, std::vector<Fraction>> rows;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (const auto& [row, entry] : vectors[i / powers.size()]) {
      for (const auto& [power, c] : split(entry * powers[i % powers.size()], is_algebraic))
        rows.try_emplace({row, Polynomial::monomial(power)}, columns.size()).first->second[i] = c;
    }
  }
  for (const auto& [row, entries] : rows) {
    const Polynomial den = common_denominator(entries);
    for (std::size_t i = 0; i < entries.size(); ++i)
      columns[i].push_back(entries[i].num() * (den / entries[i].den()));
  }
  const auto found = kernel(columns, powers.size());
  if (!found) return std::nullopt;
  std::vector<Vector> basis;
  for (const auto& y : *found) {
    ensure((y.size() - 1) % powers.size() == 0,
           "a vector depends on others with all its multiples");
    std::vector<Fraction> above((y.size() - 1) / powers.size() + 1);
    for (std::size_t i = 0; i < y.size(); ++i)
      above[i / powers.size()] += powers[i % powers.size()] * y[i];
    Vector& relation = basis.emplace_back();
    for (std::size_t i = 0; i < above.size(); ++i)
      add_term(relation, static_cast<int>(i), above[i] / y.back());
  }
  return basis;
}

}  // namespace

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
  // Elimination is quickest while its fractions stay short, as they do in a triangular system.
  constexpr long swell = 4;
  constexpr long short_words = 200;
  long longest = 0;
  bool may_be_modular = true;
  for (const auto& v : vectors) {
    for (const auto& [row, entry] : v) longest = std::max(longest, words_in(entry));
  }
  Span span;
  std::vector<Vector> basis;
  int label = 0;
  for (const auto& v : vectors) {
    if (const auto combination = span.insert(v, label)) {
      add_multiple(basis.emplace_back(Vector{{label, 1}}), *combination, -1);
    } else if (may_be_modular && words_in(span.pivots().back()) > swell * longest + short_words) {
      if (auto found = modular_relations(vectors)) return std::move(*found);
      may_be_modular = false;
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
