#pragma once

#include <optional>
#include <vector>

#include "ringcore/modular/prime.hpp"

namespace pisigma {

/// A minimal basis of the rows of polynomials (p_1, ..., p_m) with p_1(x)*v_1 + ... + p_m(x)*v_m =
/// 0 for each equation (x, v) so far, by the iteration of Beckermann and Labahn. The t-th equation
/// takes m*t steps.
///
/// The level of a row is the highest degree(p_i) + shifts[i]. The solutions up to a level are the
/// combinations of the rows and their multiples by powers of x that stay within it.
class InterpolationBasis {
 public:
  /// The coefficients by level, and within a level by column.
  using Row = Residues;

  InterpolationBasis(const Prime& prime, std::vector<std::size_t> shifts);

  /// The points must differ. Returns whether a row of the lowest level failed the equation.
  bool impose(Residue x, const Residues& v);
  [[nodiscard]] bool satisfies(const Row& row, Residue x, const Residues& v) const;

  [[nodiscard]] std::size_t lowest_level() const;
  /// The rows up to a level that have passed so many of the latest equations unchanged.
  [[nodiscard]] std::vector<Row> rows(std::size_t highest_level, long passed = 0) const;
  /// One for each column, from the constant term up, and with no zero at the top.
  [[nodiscard]] std::vector<Residues> polynomials(const Row& row) const;

 private:
  [[nodiscard]] std::size_t level(const Row& row) const { return row.size() / shifts_.size() - 1; }
  /// What the coefficients of a row of this length are multiplied by in the equation.
  [[nodiscard]] Residues weights(Residue x, const Residues& v, std::size_t length) const;

  Prime prime_;
  std::vector<std::size_t> shifts_;
  std::vector<Row> rows_;
  std::vector<long> passed_;
};

/// The same for the same seed, and modulo every prime the image of the same combination over Q.
[[nodiscard]] Residues random_combination(const std::vector<Residues>& vectors, unsigned seed,
                                          const Prime& prime);

}  // namespace pisigma
