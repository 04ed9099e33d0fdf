#pragma once

#include "ringcore/modular/prime.hpp"

namespace pisigma {

/// The span of dense vectors of one length modulo a prime.
class ModularSpan {
 public:
  explicit ModularSpan(const Prime& prime) : prime_(prime) {}

  /// Takes v in if it is independent. If not, returns the coefficients that give v from the vectors
  /// that were taken in.
  std::optional<Residues> insert(Residues v);
  /// For each of those, a coordinate. They are independent on these coordinates alone.
  [[nodiscard]] const std::vector<std::size_t>& pivots() const { return pivots_; }

 private:
  Prime prime_;
  std::vector<std::size_t> pivots_;
  std::vector<Residues> rows_;  ///< With 1 at the pivot, and then the combination that gives it.
};

/// A basis of the linear relations among the vectors. Each ends at its own vector with the entry 1,
/// and is 0 at the ends of the others.
[[nodiscard]] std::vector<Residues> relations(std::vector<Residues> vectors, const Prime& prime);

}  // namespace pisigma
