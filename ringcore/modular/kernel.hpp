#pragma once

#include "ringcore/modular/prime.hpp"

namespace pisigma {

/// Values modulo a prime at one point, which is as good as random.
class RandomPoint {
 public:
  explicit RandomPoint(const Prime& prime) : prime_(prime) {}
  [[nodiscard]] Residue operator()(const Polynomial& p) const;

 private:
  Prime prime_;
};

/// The columns of a matrix of polynomials, of which none has an algebraic number.
using Columns = std::vector<std::vector<Polynomial>>;

/// A basis of the linear relations among the columns. Each has coprime polynomials, ends at its own
/// column, and is 0 at the ends of the others. Nothing if several images in a row were unlucky.
/// Where the first of a `group` of columns is dependent, the others are passed over.
[[nodiscard]] std::optional<std::vector<std::vector<Polynomial>>> kernel(const Columns& columns,
                                                                         std::size_t group = 1);

}  // namespace pisigma
