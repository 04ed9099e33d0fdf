#pragma once

#include <vector>

#include "ringcore/modular/prime.hpp"

namespace pisigma {

/// Polynomials p_0, ..., p_r, q with p_0(n)*a(n) + ... + p_r(n)*a(n + r) + q(n) = 0, modulo a
/// prime.
using RecurrenceImage = std::vector<Residues>;

[[nodiscard]] inline long order_of(const RecurrenceImage& image) { return std::ssize(image) - 2; }

/// The values a(start), a(start + 1), ... modulo a prime. A recurrence has an equation for each
/// place from which its entries are all given. Places count from 0.
struct SampledSequence {
  Prime prime;
  long start;
  Residues values;

  [[nodiscard]] long equations(long order) const { return std::ssize(values) - order; }
  [[nodiscard]] Residue index(long place) const { return prime.of(start + place); }
  /// The entries of the equation, and 1 for the right side if there is one.
  [[nodiscard]] Residues window(long place, long order, bool has_rhs) const;
  /// The places whose equations fail, in rising order.
  [[nodiscard]] std::vector<long> misfits(const RecurrenceImage& image) const;
};

}  // namespace pisigma
