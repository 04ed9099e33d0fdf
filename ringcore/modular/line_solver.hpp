#pragma once

#include <random>

#include "ringcore/arithmetic/modular_series.hpp"
#include "ringcore/modular/prime.hpp"

namespace pisigma {

/// Solves r homogeneous equations in r + 1 unknowns, whose coefficients are polynomials in one
/// variable modulo a prime. The leading minors must not be 0.
///
/// It solves at all the roots of unity of some order, where transforms evaluate and interpolate.
class LineSolver {
 public:
  /// What the first solution tells of all others.
  struct Shape {
    std::size_t points = 0;
    std::vector<std::size_t> lengths{};  ///< Of the polynomials in the solution.
  };

  LineSolver(const Prime& prime, std::size_t rank, Shape shape)
      : prime_(prime), rank_(rank), shape_(std::move(shape)), random_(prime.value()) {}

  /// The entries come row by row. The result has the coefficients of the coprime solution, one
  /// polynomial after the other, and the last is 1. Throws DivisionByZero if the image is unlucky.
  [[nodiscard]] Residues solve(std::vector<Residues> entries);
  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] Residue draw() { return 2 + random_() % (prime_.value() - 2); }

 private:
  /// x becomes factor*x.
  void stretch(std::vector<Residues>& polynomials, Residue factor) const;
  [[nodiscard]] std::vector<Residues> values(const std::vector<Residues>& entries,
                                             std::size_t points);
  [[nodiscard]] std::vector<Residues> interpolated(std::vector<Residues> values);
  [[nodiscard]] bool solves(const std::vector<Residues>& entries, const std::vector<Residues>& y);

  Prime prime_;
  std::size_t rank_;
  Shape shape_;
  std::mt19937_64 random_;
  ModularSeries transforms_{prime_.value()};
};

}  // namespace pisigma
