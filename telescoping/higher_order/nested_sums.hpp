#pragma once

// Sequences that are linear in nested sums. The word a1 a2 ... stands for Z(n), the sum up to n of
// a1(k) times the sum up to k of a2(j) and so on; the empty word stands for 1.

#include <functional>
#include <map>
#include <vector>

#include "telescoping/base/base_reduction.hpp"
#include "telescoping/higher_order/operator.hpp"

namespace pisigma {

/// Letters by their numbers, the outermost first.
using SumWord = std::vector<int>;

/// A product times a nested sum.
struct WordTerm {
  SumWord word;
  ProductId product = 0;
  friend auto operator<=>(const WordTerm&, const WordTerm&) = default;
};
/// The nonzero coefficients, which lie in the ground field.
using WordSum = std::map<WordTerm, Fraction>;

/// Solves ∇g = f, adjoining what it needs.
using Antidifference = std::function<Element(const Element&)>;

/// Puts the letter innermost in each word.
[[nodiscard]] WordSum with_innermost(const WordSum& y, int letter);
/// For each letter, the terms in which it is innermost, without it. Each of these maps commutes
/// with the shift.
[[nodiscard]] std::map<int, WordSum> without_innermost(const WordSum& y);

/// The letters, which are those of the base reduction. They are independent modulo differences, so
/// the words are linearly independent. The ground field must have no powers such as q^k.
class NestedSums {
 public:
  NestedSums(Ring& ring, BaseReduction& base, Antidifference antidifference)
      : ring_(ring), base_(base), antidifference_(std::move(antidifference)) {}

  Ring& ring() { return ring_; }
  /// Those that the sum of f times the product needs.
  std::vector<int> letters_of(ProductId m, const Fraction& f);
  [[nodiscard]] Products::Term letter(int number) const;
  /// The product of the term times those of its letters. The shift does not change it.
  [[nodiscard]] ProductId type(const WordTerm& term);

  [[nodiscard]] Element to_element(const WordSum& y);
  [[nodiscard]] WordSum from_element(const Element& f);
  /// The words that have been taken into the ring, the shortest first.
  [[nodiscard]] std::vector<SumWord> words() const;

  /// Whether op(y) = right, exactly.
  [[nodiscard]] bool solves(const Operator& op, const WordSum& y, const WordSum& right);

 private:
  const Element& word_element(const SumWord& word);
  const WordSum& monomial_words(const Monomial& sums);
  WordSum summed(WordSum f);

  Ring& ring_;
  BaseReduction& base_;
  Antidifference antidifference_;
  Numbering<std::pair<ProductId, int>> letters_;
  std::map<SumWord, Element> elements_;
  std::map<Monomial, WordSum> words_;
};

}  // namespace pisigma
