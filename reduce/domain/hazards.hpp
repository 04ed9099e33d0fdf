#pragma once

// Where an expression is undefined, read from its structure. The sum of 1/(k + a) for k from 1 to n
// has one hazard: some k with 1 <= k <= n and k + a = 0. No value is ever put for n.

#include "reduce/domain/cell.hpp"

namespace pisigma {

/// The bases and exponents of a power product that equals 1.
using Binomial = std::map<Fraction, Linear>;

/// The points at which, for some values of the indices, the cell holds and the factor vanishes.
struct Hazard {
  Cell cell{};
  std::vector<Range> ranges{};  ///< From the outside in. Their terms mean nothing.
  std::optional<Fraction> factor{};
  /// It follows if the factor vanishes. In a certain hazard the converse holds too.
  std::optional<Binomial> binomial{};
  /// Each excludes the hazard, if it holds all through the first `outer` ranges.
  Args remedies{};
  std::size_t outer = 0;

  /// The cell, with the equation of the factor.
  [[nodiscard]] Cell locus(Space& space) const;
};

/// What is not known exactly is left out of the certain hazards, and included in the possible ones.
enum class Side : std::uint8_t { certain, possible };

[[nodiscard]] std::vector<Hazard> poles_of(Space& space, const Expr& e, Side side);
/// Where e is zero, unless it is undefined.
[[nodiscard]] std::vector<Hazard> zeros_of(Space& space, const Expr& e, Side side);

}  // namespace pisigma
