#pragma once

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "ringcore/algebra/exponential_roots.hpp"
#include "ringcore/algebra/factorizer.hpp"

namespace pisigma {

/// The difference field F = K(k, q1^k, ..., qv^k, X[k+i], ...) with its shift σ. Without bases it
/// is the rational field, and generic sequences are added as they are met.
class GroundField {
 public:
  /// The constant that a generic sequence has at an integer.
  using EntryValue = std::function<Fraction(int sequence, long index)>;
  struct Entry {
    int sequence;
    long offset;
    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  /// The bases must be multiplicatively independent.
  GroundField(Variables& variables, Factorizer& factorizer, std::vector<Fraction> bases = {},
              EntryValue entry_value = {});

  [[nodiscard]] Variable index() const { return levels_[0]; }
  /// k, then the power of each base.
  [[nodiscard]] const std::vector<Variable>& levels() const { return levels_; }
  [[nodiscard]] const std::vector<Fraction>& bases() const { return bases_; }
  [[nodiscard]] const Fraction& base_of(Variable power) const;
  /// c^k, if it lies in the field.
  [[nodiscard]] std::optional<Fraction> geometric(const Fraction& c) const;
  [[nodiscard]] Factorizer& factorizer() const { return factorizer_; }

  /// The weight says how nested the sequence counts.
  int add_sequence(int weight);
  Variable generic(Entry entry);
  [[nodiscard]] Entry entry_of(Variable generic) const { return entries_.at(generic); }
  /// The largest weight of a sequence in f.
  [[nodiscard]] int weight(const Fraction& f) const;

  /// σ^steps(f).
  [[nodiscard]] Fraction shift(const Fraction& f, long steps = 1);
  /// The value at k; throws DivisionByZero at a pole.
  [[nodiscard]] Fraction at(const Fraction& f, long k) const;
  /// The integers at which p vanishes for all parameters. A factor with generic sequences has none.
  [[nodiscard]] IntegerRoots all_integer_roots(const Polynomial& p) const;
  /// Those of them that were found, in rising order.
  [[nodiscard]] std::vector<long> integer_roots(const Polynomial& p) const;

 private:
  [[nodiscard]] std::vector<ExponentialTerm> exponential_terms(const Fraction& p) const;
  [[nodiscard]] std::vector<long> roots_in_one_variable(const Fraction& p, Variable x) const;
  [[nodiscard]] IntegerRoots roots_of_irreducible(const Fraction& p) const;

  Variables& variables_;
  Factorizer& factorizer_;
  std::vector<Fraction> bases_;
  EntryValue entry_value_;
  std::vector<Variable> levels_;
  std::vector<int> weights_;
  std::map<Entry, Variable> generics_;
  std::map<Variable, Entry, ByRank> entries_;
};

}  // namespace pisigma
