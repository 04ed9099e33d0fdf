#pragma once

#include <map>
#include <optional>

#include "reduce/to_ring/converter.hpp"
#include "ringcore/algebra/quasi_shuffle.hpp"

namespace pisigma {

/// A combination of the sequences x^k times the S-sum of a word at k. Its keys are the number of x
/// and the word, and its coefficients are rational functions of k with integer poles.
using WordSeries = std::map<std::pair<int, PackedWord>, Fraction>;

/// Products and sums of such combinations, which are such combinations again.
class WordCalculus {
 public:
  explicit WordCalculus(Converter& convert);

  QuasiShuffle& words() { return words_; }

  /// Nothing unless c*m is such a combination, with the empty word.
  [[nodiscard]] std::optional<WordSeries> series_of(const Fraction& c, ProductId m);
  /// x^k in the ring.
  [[nodiscard]] Products::Term power_of(int base);

  [[nodiscard]] WordSeries multiply(const WordSeries& a, const WordSeries& b);
  /// A g with g(k) - g(k - 1) = f(k) for k > from. That is raised as far as the poles need it.
  [[nodiscard]] WordSeries antidifference(WordSeries f, long& from);

 private:
  /// r*x^k = ∇(g*x^k) + the letters of these weights times their coefficients.
  struct Split {
    Fraction g;
    std::map<long, Fraction> letters;
  };
  Split split_into_letters(const Fraction& r, int base, long& from);

  Converter& convert_;
  Ring& ring_;
  QuasiShuffle words_;
};

}  // namespace pisigma
