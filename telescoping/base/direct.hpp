#pragma once

#include <map>
#include <memory>

#include "ringcore/ring/ring.hpp"

namespace pisigma {

/// An element of the ground field over the constants: basis elements with their coefficients.
using Coordinates = std::map<Fraction, Fraction>;

/// In the basis of iterated partial fractions, for f free of generic sequences.
[[nodiscard]] Coordinates simple_terms(GroundField& field, const Fraction& f);

/// f less the constant term of its polynomial part. An antidifference reads best so.
[[nodiscard]] Element without_constant(GroundField& field, Element f);

/// Complete reduction in K(k, q1^k, ..., qv^k) modulo the image of g -> a*σ(g) - g.
///
/// It works in the last variable: the poles walk to their stations, and the polynomial part loses
/// its extreme terms one by one. Each of those steps is the same problem with one variable fewer.
class DirectReduction {
 public:
  /// f = a*σ(g) - g + remainder. The remainder is linear in f, and zero on the image.
  struct Result {
    Fraction g;
    Coordinates remainder;
  };

  DirectReduction(Ring& ring, long reach);
  ~DirectReduction();
  DirectReduction(const DirectReduction&) = delete;
  DirectReduction& operator=(const DirectReduction&) = delete;

  [[nodiscard]] Result reduce(const Fraction& a, const Fraction& f);
  /// The same, with g as terms to be added up, and the remainder only modulo those of
  /// `exceptional`.
  struct Lazy {
    std::vector<Fraction> g;
    Coordinates remainder;
  };
  [[nodiscard]] Lazy reduce_lazily(const Fraction& a, const Fraction& f);
  /// The independent ways to reduce 0 that the degrees of polynomials do not show.
  [[nodiscard]] std::vector<Result> exceptional(const Fraction& a);
  /// The multipliers a for which some orbit has two stations.
  [[nodiscard]] std::vector<Fraction> with_distant_stations() const;

 private:
  class Level;
  Level& level_for(std::size_t level, const Fraction& a);
  Result reduce(std::size_t level, const Fraction& a, const Fraction& f);

  Ring& ring_;
  long reach_;
  std::map<std::pair<std::size_t, Fraction>, std::unique_ptr<Level>> levels_;
};

}  // namespace pisigma
