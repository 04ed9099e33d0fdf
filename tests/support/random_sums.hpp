#pragma once

#include <random>
#include <string>
#include <vector>

#include "pisigma/expr.hpp"
#include "tests/support/twins.hpp"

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

/// What is mixed into the terms of any family.
enum class Twist {
  none,
  fractions,  ///< Parameters such as m/2 and a/b.
  roots,      ///< Roots of unity and radicals, also to a symbolic power.
  related,    ///< Constants with relations, and those that are secretly 0 or 1.
  far,        ///< Shifts and limits up to 100 apart.
};

/// Seeded random expressions in the text syntax, over the whole accepted class.
class RandomSums {
 public:
  RandomSums(unsigned seed, Family family, Twist twist = Twist::none)
      : random_(seed), family_(family), twist_(twist) {}

  /// A sum or product in n, with limits and traps of every kind.
  std::string input();
  /// A term in k with no pole from k = 1 on.
  std::string regular_term();
  /// Relations on the parameters of `e` that can all hold at once. With `var`, also on that.
  std::vector<std::string> assumptions(const Expr& e, const std::string& var = "");
  /// A constant of the twist, in two spellings where it has them.
  Twins twins();

  /// One of the patterns, with K for the index, and # and @ for small numbers, signed and positive.
  /// F is a far offset, P a fraction of parameters and Q the same again, R a root, C a related
  /// constant, and Z and U are 0 and 1 in disguise.
  std::string choose(const std::vector<std::string>& patterns, const std::string& index = "");
  bool one_in(long n) { return between(1, n) == 1; }

 private:
  long between(long low, long high) {
    return low + static_cast<long>(random_() % static_cast<unsigned>(high - low + 1));
  }
  template <class T>
  const T& any_of(const std::vector<T>& all) {
    return all[static_cast<std::size_t>(between(0, std::ssize(all) - 1))];
  }
  std::string constant(char letter);
  std::string twisted(const std::string& index);
  std::string twisted_multiplicand();
  std::string twisted_definite();
  std::string double_sum();
  std::string rational(const std::string& index);
  std::string special(const std::string& index, int depth);
  std::string term(const std::string& index, int depth);
  std::string inner_sum(const std::string& index, int depth);
  std::string convolution();
  std::string definite();

  std::mt19937 random_;
  Family family_;
  Twist twist_;
  std::string last_fraction_;
  bool is_regular_ = false;
};

}  // namespace pisigma::testing
