#pragma once

// From residues modulo several primes to rational numbers.

#include "ringcore/modular/prime.hpp"

namespace pisigma {

/// Collects the images of one vector of rational numbers.
class Lifting {
 public:
  struct Lifted {
    std::vector<Polynomial> numerators;
    Polynomial denominator;  ///< The least common one.
  };

  /// All images have the same length, and different primes.
  void add(const Prime& prime, Residues image);
  [[nodiscard]] std::size_t count() const { return primes_.size(); }
  /// The vector, once its numbers are short enough beside the product of the primes that chance is
  /// no explanation. With too few primes it gives up early, so it may be asked after each.
  [[nodiscard]] std::optional<Lifted> lifted() const;

 private:
  std::vector<std::uint64_t> primes_;
  std::vector<Residues> images_;
};

}  // namespace pisigma
