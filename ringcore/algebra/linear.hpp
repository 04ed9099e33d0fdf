#pragma once

// Sparse linear algebra over a field of Fractions.

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// The nonzero coordinates.
using Vector = std::map<int, Fraction>;

/// Adds to one entry of a sparse map, and drops the entry if it becomes zero.
template <class Map>
void add_term(Map& map, const typename Map::key_type& key, const Fraction& value) {
  if (value.is_zero()) return;
  const auto [place, is_new] = map.try_emplace(key, value);
  if (!is_new && (place->second += value).is_zero()) map.erase(place);
}

template <class Map>
void add_multiple(Map& to, const Map& from, const Fraction& factor) {
  for (const auto& [key, value] : from) add_term(to, key, value * factor);
}

/// The last of the entries with the fewest terms. As a pivot it keeps fractions small.
template <class Map>
[[nodiscard]] auto simplest_entry(const Map& map) {
  return std::min_element(map.rbegin(), map.rend(), [](const auto& a, const auto& b) {
    return a.second.num().length() < b.second.num().length();
  });
}

/// Numbers things in the order in which they are first met.
template <class Key>
class Numbering {
 public:
  int operator()(const Key& key) {
    const auto [place, is_new] = numbers_.try_emplace(key, static_cast<int>(keys_.size()));
    if (is_new) keys_.push_back(&place->first);
    return place->second;
  }
  [[nodiscard]] const Key& at(int number) const { return *keys_[static_cast<std::size_t>(number)]; }

 private:
  std::map<Key, int> numbers_;
  std::vector<const Key*> keys_;
};

/// The span of labelled vectors, in echelon form.
class Span {
 public:
  /// Takes v in if it is independent. If not, returns the coefficients, by label, that give v.
  std::optional<Vector> insert(Vector v, int label);
  [[nodiscard]] std::optional<Vector> express(Vector v) const;
  /// Clears the pivots from v, and returns the combination that was subtracted.
  Vector eliminate(Vector& v) const;
  /// The entries by which it divides. Its vectors stay independent wherever none of these is 0.
  [[nodiscard]] std::vector<Fraction> pivots() const;

 private:
  struct Row {
    int pivot;
    Vector vector;
    Vector combination;
  };
  std::vector<Row> rows_;
};

/// A basis of the linear relations among the vectors. Each has the entry 1 at its last position.
[[nodiscard]] std::vector<Vector> relations(const std::vector<Vector>& vectors);

/// Coordinates of these functions of the chosen variables, over the field of the others.
[[nodiscard]] std::vector<Vector> coordinates(const std::vector<Fraction>& functions,
                                              const VariableFilter& in);

/// The factor that makes the entries polynomials without a common divisor, the last one positive.
[[nodiscard]] Fraction normalising_factor(const Vector& v);

}  // namespace pisigma
