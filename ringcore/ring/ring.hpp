#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "ringcore/ring/element.hpp"

namespace pisigma {

/// An RΠΣ-ring: a ground field, its products, and a tower of sums, with σ and evaluation.
///
/// Sums are written as people write them, t(k) = f(start) + ... + f(k). So the natural operator is
/// the backward difference ∇ = 1 - σ^-1, with ∇t = f.
class Ring {
 public:
  struct Sum {
    Element summand;
    long start;
    int depth;
  };

  Ring(Variables& variables, Factorizer& factorizer, std::vector<Fraction> bases = {},
       GroundField::EntryValue entry_value = {});
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;

  GroundField& field() { return field_; }
  Orbits& orbits() { return orbits_; }
  Products& products() { return products_; }

  /// Adds a sum without the Σ-check. It stands above the sums of its own and of lower layers.
  SumId add_sum(Element summand, long start, int layer);
  [[nodiscard]] const std::map<SumId, Sum>& sums() const { return sums_; }
  [[nodiscard]] const Sum& sum(SumId t) const { return *by_age_.at(age_of(t)); }
  /// How deeply sums nest in f, with generic sequences counted by their weights.
  [[nodiscard]] int depth(const Element& f) const;

  [[nodiscard]] Element multiply(const Element& a, const Element& b);
  /// Adds factor*a*b to `to`.
  void add_product(Element& to, const Element& a, const Monomial& b, const Fraction& factor);
  [[nodiscard]] Element power(const Element& base, long exponent);
  /// Nothing if f is no unit. Throws DivisionByZero if it is zero or a zero divisor.
  [[nodiscard]] std::optional<Element> inverse(const Element& f);
  [[nodiscard]] Element substitute(const Element& f, SumId t, const Element& value);

  /// σ^steps(f).
  [[nodiscard]] Element shift(Element f, long steps = 1);
  /// ∇f.
  [[nodiscard]] Element difference(const Element& f) { return f - shift(f, -1); }
  /// σ of a monomial in the sums alone if `forward`, and else σ^-1.
  const Element& shifted_sums(const Monomial& sums, bool forward);
  /// Frees those shifts.
  void forget_shifts() { shifted_.clear(); }

  /// From this index on f has no pole, and evaluation commutes with σ.
  [[nodiscard]] long first_index(const Element& f) const;
  [[nodiscard]] Fraction value(const Element& f, long k);

 private:
  /// An id has the layer in its upper half.
  static std::size_t age_of(SumId t) { return static_cast<std::uint32_t>(t); }
  Element shift_once(const Element& f, bool forward);
  Fraction value_of_sum(SumId t, long k);

  GroundField field_;
  Orbits orbits_;
  Products products_;
  std::map<SumId, Sum> sums_;
  std::map<std::pair<bool, Monomial>, Element> shifted_;
  std::vector<const Sum*> by_age_;
  std::deque<std::vector<Fraction>> partial_sums_;  ///< By age too.
};

}  // namespace pisigma
