#pragma once

// The algebra in which S-sums multiply; see Hoffman, "Quasi-shuffle products".

#include <cstdint>
#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

#include "ringcore/algebra/linear.hpp"

namespace pisigma {

/// A word packed into one number, which stands for its first letter and the number of the rest. So
/// words share their tails, and are copied, compared and hashed in one step. 0 is the empty word.
using PackedWord = std::uint32_t;

/// Words in the letters x^k/k^a. A word stands for the sum of its first letter times the rest at k,
/// for k from 1 to n, and the empty word for 1.
class QuasiShuffle {
 public:
  struct Letter {
    long weight;
    int base;  ///< The number of x.
    friend auto operator<=>(const Letter&, const Letter&) = default;
  };
  /// Words with their multiplicities.
  using Product = std::vector<std::pair<PackedWord, long>>;
  /// A multiple of a product of Lyndon words.
  struct Term {
    std::vector<PackedWord> factors;
    Fraction coefficient;
  };
  using Order = std::function<bool(const Fraction&, const Fraction&)>;

  /// The order of the bases decides which words are Lyndon words. Heavier letters come first, and
  /// among those of one weight the base 1 comes last. So the Lyndon words are 2,1 and -1,1.
  explicit QuasiShuffle(Order precedes = std::less<>());

  /// The base 1 has the number 0.
  int base_number(const Fraction& x);
  [[nodiscard]] const Fraction& base(int number) const { return bases_.at(number); }
  int base_product(int a, int b);

  PackedWord word(Letter head, PackedWord tail) { return joined(letters_(head), tail); }
  [[nodiscard]] const Letter& head(PackedWord w) const { return letters_.at(nodes_[w].letter); }
  [[nodiscard]] PackedWord tail(PackedWord w) const { return nodes_[w].tail; }
  [[nodiscard]] long length(PackedWord w) const { return nodes_[w].length; }
  [[nodiscard]] bool is_lyndon(PackedWord w) { return w != 0 && first_factor(w) == w; }

  /// The reference lasts until the next call of this function or the one below.
  const Product& multiply(PackedWord a, PackedWord b);
  /// The one polynomial in Lyndon words that equals this combination. A monomial may come twice.
  [[nodiscard]] std::vector<Term> in_lyndon_words(const std::map<PackedWord, Fraction>& f);

 private:
  struct Node {
    int letter = 0;
    PackedWord tail = 0;
    int length = 0;
    PackedWord first_factor = 0;  ///< 0 until it is needed.
  };

  PackedWord joined(int letter, PackedWord tail);
  const Product& product(PackedWord a, PackedWord b);
  [[nodiscard]] bool letter_precedes(int a, int b) const;
  [[nodiscard]] bool word_precedes(PackedWord a, PackedWord b) const;
  PackedWord first_factor(PackedWord w);
  void add_lyndon_terms(const std::map<PackedWord, Fraction>& f,
                        const std::vector<PackedWord>& factors, std::vector<Term>& terms);

  Order precedes_;
  Numbering<Fraction> bases_;
  std::vector<int> base_ranks_{};
  std::map<std::pair<int, int>, int> base_products_;
  Numbering<Letter> letters_;
  std::vector<Node> nodes_{Node()};
  std::unordered_map<std::uint64_t, PackedWord> words_;
  std::unordered_map<std::uint64_t, Product> products_;
  std::size_t cached_terms_ = 0;
};

}  // namespace pisigma
