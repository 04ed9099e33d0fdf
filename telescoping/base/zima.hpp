#pragma once

// Zima, "Accelerated indefinite summation" (in Russian), with the step that
// Abramov and Petkovšek's reduction takes where the multiplier is not constant.

#include <map>
#include <set>
#include <vector>

#include "ringcore/algebra/partial_fractions.hpp"
#include "ringcore/ring/ring.hpp"

namespace pisigma {

/// Moves the poles of a rational function in x along their orbits, modulo g -> u*σ(g) - v*g.
///
/// Poles that lie close together go to one station, and where they cancel on the way, the walk
/// jumps to the next occupied position. Poles further than `reach` from every station get a new
/// one, so that the cost never grows with a large dispersion.
class PoleWalk {
 public:
  /// The input is u*σ(g) - v*g + polynomial + poles.
  struct Result {
    std::vector<Fraction> g;           ///< To be added up.
    std::vector<Fraction> polynomial;  ///< Likewise.
    std::vector<PrincipalPart> poles;
  };

  /// u and v must have no orbit in common, and no two factors in one.
  PoleWalk(Ring& ring, Variable x, Fraction u, Fraction v, long reach);

  [[nodiscard]] Result walk(const std::vector<PrincipalPart>& poles);
  /// Whether some orbit has two stations, whose remainders then count as independent.
  [[nodiscard]] bool has_distant_stations() const;

 private:
  using Cluster = std::map<long, Fraction>;

  Fraction step(Place from, const Fraction& pole, long direction, Result& result);
  /// Carries the poles on one side of the station to it. `costs` gets the steps up to each pole.
  Fraction sweep(int orbit, const Cluster& cluster, long station, long direction, Result& result,
                 std::map<long, long>* costs = nullptr);
  long cheapest_station(int orbit, const Cluster& cluster);
  void gather(int orbit, const Cluster& cluster, Result& result);

  Ring& ring_;
  Variable x_;
  Fraction u_;
  Fraction v_;
  long reach_;
  OrbitFactors kernel_;
  std::map<int, std::set<long>> stations_;
};

/// The polynomial g with lambda*g(k+1) - g(k) = f, for a constant lambda.
[[nodiscard]] Fraction sum_polynomial(const Fraction& f, const Fraction& lambda, Variable k);

}  // namespace pisigma
