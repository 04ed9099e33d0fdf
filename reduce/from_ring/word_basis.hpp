#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "reduce/from_ring/word_series.hpp"

namespace pisigma {

/// Shows elements in harmonic sums and S-sums at var: in Lyndon words, or with no products of them.
///
/// Each word that is shown gets a generator of the ring. Those stand outside the tower: they may be
/// multiplied, shifted and evaluated, but never summed.
class WordBasis {
 public:
  WordBasis(Converter& convert, bool is_linear)
      : convert_(convert), ring_(convert.ring()), calculus_(convert), is_linear_(is_linear) {}

  [[nodiscard]] bool is_linear() const { return is_linear_; }
  /// Whether t is a combination of S-sums.
  [[nodiscard]] bool covers(SumId t) { return image(t) != nullptr; }
  /// The call of harmonic_sum or s_sum, if t is the generator of a word. Else null.
  [[nodiscard]] const Expr* name(SumId t);

  /// The normal form of f in the words and the other sums. With `from`, a sum stays as it is if its
  /// words hold only later.
  [[nodiscard]] Element normal_form(const Element& f, std::optional<long> from = {});
  /// From this index on f equals its normal form.
  [[nodiscard]] long first_index(const Element& f);
  /// For a normal form: with each product that has a sum of another kind written as one sum.
  [[nodiscard]] Element without_products(const Element& f);

  /// The generator of the word with these weights and bases.
  [[nodiscard]] SumId generator_of(const std::vector<long>& weights, const Numbers& bases);

 private:
  struct Image {
    WordSeries series;
    long from = 0;
    PackedWord word = 0;  ///< If the sum is the generator of one.
    std::optional<Expr> name{};
    std::optional<Element> polynomial{};  ///< In Lyndon words.
  };

  Image* image(SumId t);
  std::optional<Image> image_of_summand(SumId t);
  WordSeries times_sums(WordSeries f, const Monomial& sums);
  SumId generator_of(PackedWord w);
  Element linear_element(const WordSeries& f);
  Element lyndon_element(const WordSeries& f);
  Element in_words(const std::map<Monomial, WordSeries>& by_cofactor);
  bool is_normal(const Monomial& sums);

  Converter& convert_;
  Ring& ring_;
  WordCalculus calculus_;
  bool is_linear_;
  std::unordered_map<SumId, std::optional<Image>> images_;
  std::unordered_map<PackedWord, SumId> generators_;
  std::map<Monomial, Element> single_sums_;
};

}  // namespace pisigma
