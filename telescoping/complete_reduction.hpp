#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "telescoping/base/base_reduction.hpp"

namespace pisigma {

/// A basis element of the remainders: a monomial times a letter.
struct Coordinate {
  Monomial monomial;
  int letter;
  friend auto operator<=>(const Coordinate&, const Coordinate&) = default;
};
using Remainder = std::map<Coordinate, Fraction>;

/// f = ∇(summable) + remainder.
struct Decomposition {
  Element summable;
  Remainder remainder;
};

/// Complete reduction in a tower of sums; docs/algorithms.md has the proofs.
///
/// Monomials are taken from the greatest down. The ground field reduces each coefficient to
/// letters. Each sum t owns the leading coordinate of its summand's remainder, its pivot, and
/// clears that coordinate from every multiple by t and higher sums.
class CompleteReduction {
 public:
  CompleteReduction(Ring& ring, ReductionOptions options)
      : ring_(ring), base_(ring, std::move(options)) {}

  /// The remainder is linear in f, and zero exactly when f has an antidifference in this tower.
  [[nodiscard]] Decomposition decompose(Element f) { return reduce(std::move(f), std::nullopt); }

  /// An antidifference of the least depth. It adjoins the sums that it needs, each over a single
  /// coordinate and from `start` if it can be. Every sum in the tower must have come this way.
  [[nodiscard]] Element depth_optimal_antidifference(Element f, long start) {
    return reduce(std::move(f), start).summable;
  }
  /// An antidifference with one new sum on top for each coordinate of the remainder.
  [[nodiscard]] Element plain_antidifference(Element f, long start);
  /// Puts the sum of f on top. `reduced` is its decomposition, with a nonzero remainder.
  SumId adjoin(Element f, const Decomposition& reduced, long start, int layer = 0);

  [[nodiscard]] Element to_element(const Remainder& remainder) const;
  /// The coefficient of each pivot. The sums pass the Σ-check wherever none of these is 0.
  [[nodiscard]] std::vector<Fraction> pivot_coefficients() const;
  /// Frees the corrections. They are computed again if they are needed.
  void forget_corrections();
  [[nodiscard]] BaseReduction& base() { return base_; }

 private:
  class Tally;
  struct Slot;
  struct Pivot {
    SumId sum;
    Vector leading;           ///< The letters of the remainder at its greatest monomial.
    Element summable;         ///< Of the summand.
    Element summable_before;  ///< That, shifted one step back.
  };
  struct Share {
    Slot* slot;
    int letter;  ///< Not used in an antidifference.
    Fraction c;
  };
  /// ∇(antidifference) is the pivot's leading letters at one monomial, plus `lower`, plus
  /// `lower_letters`. Those need no more work in the ground field, only arithmetic on constants.
  struct Correction {
    int letter;  ///< The one that it clears.
    const Pivot* pivot;
    std::vector<Share> antidifference{};
    std::vector<Share> lower_letters{};
    Element lower{};
  };
  /// What is known of one monomial, and where a tally keeps its entries for it.
  struct Slot {
    const Monomial* monomial = nullptr;
    std::vector<Correction> corrections{};
    long tally = 0;  ///< The number of the tally that the rest belongs to.
    Fraction* summable = nullptr;
    Vector* letters = nullptr;
  };

  Decomposition reduce(Element f, std::optional<long> helper_start);
  Slot* slot_of(const Monomial& monomial);
  const Pivot* find_pivot(const Monomial& monomial, int letter);
  /// Null if the coordinate has no pivot.
  const Correction* correction(Slot& slot, int letter);
  SumId adjoin_coordinate(const Coordinate& coordinate, long start, int layer);
  void adjoin_helper(const Monomial& monomial, int letter, long start);

  Ring& ring_;
  BaseReduction base_;
  std::map<Coordinate, Pivot> pivots_;
  std::deque<Slot> slots_;
  std::map<Monomial, Slot*> slot_of_;
  long tallies_ = 0;
};

}  // namespace pisigma
