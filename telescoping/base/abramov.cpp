// Man, "On computing closed forms for indefinite summations", after Abramov: the dispersion gives
// a universal denominator, the degrees give a bound on the numerator, and the rest is linear.

#include "telescoping/base/abramov.hpp"

#include <algorithm>

#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"
#include "telescoping/base/key_equation.hpp"

namespace pisigma {
namespace {

/// A pole of g needs one as high in f at or before its position, and another after it.
Fraction universal_denominator(Orbits& orbits, const Fraction& den) {
  std::vector<Fraction> factors;
  for (const auto& [orbit, multiplicities] : orbits.factor(den)) {
    const long first = multiplicities.begin()->first;
    const long dispersion = multiplicities.rbegin()->first - first;
    check_degree(static_cast<double>(dispersion) * 8);
    for (long position = first; position < first + dispersion; ++position) {
      long before = 0;
      long after = 0;
      for (const auto& [other, times] : multiplicities) {
        long& side = other <= position ? before : after;
        side = std::max(side, times);
      }
      factors.push_back(pow(orbits.polynomial({orbit, position}), std::min(before, after)));
    }
  }
  return product_of(std::move(factors));
}

}  // namespace

std::vector<Solution> abramov(Ring& ring, const Fraction& lambda, const std::vector<Fraction>& f,
                              long& degree_bound) {
  Variable k = ring.field().index();
  if (lambda.has(k)) {
    fail(ErrorCode::unsupported,
         "the solver abramov needs rational or quasi-rational terms, c^k times a rational "
         "function, and these have other products; gosper and direct apply");
  }
  const Fraction universal = universal_denominator(ring.orbits(), common_denominator(f));
  long right_degree = degree(f.front(), k);
  for (const auto& term : f) right_degree = std::max(right_degree, degree(term, k));
  // The leading terms cancel for lambda = 1 only. The paper's |lambda| = 1 would include -1.
  const long bound = std::max(degree(universal, k) + right_degree + (lambda.is_one() ? 1 : 0), -1L);
  degree_bound = std::max(degree_bound, bound);

  std::vector<Fraction> parts = f;
  parts.insert(parts.end(), {lambda / ring.field().shift(universal), universal.inverse()});
  const Fraction den = common_denominator(parts);
  for (auto& part : parts) part *= den;
  const KeyEquation key(parts[f.size()], parts[f.size() + 1], k);
  parts.resize(f.size());
  auto solutions = key.solve(parts, bound);
  for (auto& solution : solutions) solution.g /= universal;
  return solutions;
}

}  // namespace pisigma
