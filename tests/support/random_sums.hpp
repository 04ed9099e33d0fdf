#pragma once

#include <random>
#include <string>
#include <vector>

namespace pisigma::testing {

enum class Family {
  rational,
  hypergeometric,
  nested,
  generic,
  q,
  mixed,
  free,
  algebraic,
  definite
};
inline constexpr int family_count = 9;

/// Seeded random expressions in the text syntax, over the whole accepted class.
class RandomSums {
 public:
  RandomSums(unsigned seed, Family family) : random_(seed), family_(family) {}

  /// A sum or product in n, with limits and traps of every kind.
  std::string input();
  /// A term in k with no pole from k = 1 on.
  std::string regular_term();

 private:
  long between(long low, long high) {
    return low + static_cast<long>(random_() % static_cast<unsigned>(high - low + 1));
  }
  bool one_in(long n) { return between(1, n) == 1; }
  /// One of the patterns, with K for the index, and # and @ for small numbers, signed and positive.
  std::string choose(const std::vector<std::string>& patterns, const std::string& index);
  std::string rational(const std::string& index);
  std::string special(const std::string& index, int depth);
  std::string term(const std::string& index, int depth);
  std::string inner_sum(const std::string& index, int depth);
  std::string convolution();
  std::string definite();

  std::mt19937 random_;
  Family family_;
  bool is_regular_ = false;
};

}  // namespace pisigma::testing
