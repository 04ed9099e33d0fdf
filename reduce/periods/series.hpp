#pragma once

// The ways to the constant term of a sum of ring elements, as its upper limit grows. For a
// convergent series that is its value. Each gives nothing for a summand of another kind.

#include "reduce/from_ring/workspace.hpp"
#include "reduce/periods/polylogs.hpp"

namespace pisigma {

struct Series {
  Workspace& workspace;
  Polylogs& polylogs;
  Sizes& sizes;
  /// The constant term of the expansion of a ring element.
  std::function<Fraction(const Element&)> constant_term;
  Element summand{};
  long start = 0;  ///< The summand has no pole from here on.

  [[nodiscard]] Ring& ring() const { return workspace.ring(); }
  [[nodiscard]] Evaluator& evaluator() const { return sizes.evaluator(); }
  /// The terms of f from `from` to `to` - 1.
  [[nodiscard]] Fraction terms(const Element& f, long from, long to) const {
    Numbers all;
    for (long k = from; k < to; ++k) all.push_back(ring().value(f, k));
    return total(std::move(all));
  }
};

/// A rational function times the powers of a root of unity.
[[nodiscard]] std::optional<Fraction> rational_series(const Series& series);

/// Nested sums with rational poles, geometric terms and central binomial coefficients.
[[nodiscard]] std::optional<Fraction> by_generating_function(const Series& series);

/// One hypergeometric term that telescopes, or is contiguous to a classical series.
[[nodiscard]] std::optional<Fraction> hypergeometric_series(const Series& series);

}  // namespace pisigma
