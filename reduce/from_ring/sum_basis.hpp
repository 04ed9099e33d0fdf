#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>

#include "reduce/to_ring/converter.hpp"

namespace pisigma {

class WordBasis;

/// The sums in which elements are shown: the generators of the tower, some of them exchanged for
/// sums that are linear in them, or for harmonic sums and S-sums.
class SumBasis {
 public:
  explicit SumBasis(Converter& convert);
  ~SumBasis();

  /// With a harmonic basis, all sums that can be are shown in it from now on.
  void use(Basis basis);
  /// Null without such a basis.
  [[nodiscard]] WordBasis* words() const { return words_.get(); }

  /// f in the sums that are shown; with `from`, in those that are valid from that index on.
  [[nodiscard]] Element in_basis(Element f, std::optional<long> from = {}) const;
  /// The same, and in the linear basis with no product of sums of any kind.
  [[nodiscard]] Element as_shown(const Element& f, std::optional<long> from) const;
  /// The sums that are shown in f, in their summands, and so on.
  [[nodiscard]] std::set<SumId> closure(const Element& f) const;
  /// Whether t has been given a form of its own, or made way for another sum.
  [[nodiscard]] bool is_settled(SumId t) const;
  [[nodiscard]] bool is_replaced(SumId t) const { return replaced_.contains(t); }
  /// The form that t was given, or null.
  [[nodiscard]] const Expr* shown(SumId t) const;
  /// Grows with every change.
  [[nodiscard]] long version() const { return version_; }

  /// Shows `sum` in place of t. Its value, in the basis, is a constant times t plus other sums.
  /// Returns the new generator.
  SumId exchange(SumId t, const Written& sum);
  void undo_exchange(SumId t);

  /// c and the offset s, if t is the sum of c/(k + s)^order for a rational s.
  struct Harmonic {
    Fraction c;
    Fraction offset;
    long order;
  };
  [[nodiscard]] std::optional<Harmonic> as_harmonic(SumId t) const;
  [[nodiscard]] bool is_harmonic_number(SumId t) const;
  /// harmonic(n, order), or the harmonic sum where the input has those.
  [[nodiscard]] Expr harmonic_number(const Expr& n, long order) const;
  /// Exchanges the sums that writing f would show for harmonic numbers, where they are such.
  void name_harmonic_numbers(const Element& f, std::optional<long> from);

 private:
  void name_harmonic_number(SumId t);

  Converter& convert_;
  std::map<SumId, Expr> shown_;
  std::map<SumId, Converted> replaced_;
  std::map<SumId, long> valid_from_;
  std::unique_ptr<WordBasis> words_;
  long version_ = 0;
};

}  // namespace pisigma
