#pragma once

#include <optional>

#include "reduce/functions/function.hpp"

namespace pisigma::io {

/// `factor` times the sum over k1 > ... > km > 0 of the products of base^k/k^weight. Multiple zeta
/// values and harmonic polylogarithms go through it to a system that has no name for them.
struct MultiplePolylog {
  Args weights;
  Args bases;
  Expr factor = 1;

  [[nodiscard]] Expr as_sums() const;
};

/// For a call of multiple_zeta or harmonic_polylog whose letters are integers, the last not 0.
[[nodiscard]] std::optional<MultiplePolylog> as_multiple_polylog(const Expr& e);

}  // namespace pisigma::io
