// Lisoněk, Paule and Strehl, "Improvement of the degree setting in Gosper's algorithm".

#include "telescoping/base/gosper.hpp"

#include <algorithm>

#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"
#include "telescoping/base/key_equation.hpp"

namespace pisigma {
namespace {

/// ratio = (a/b) * σ(c)/c, with a coprime to c and to every σ^h(b) for h >= 0, and b to σ(c).
struct PetkovsekForm {
  Fraction a;
  Fraction b;
  Fraction c;
};

PetkovsekForm petkovsek_form(Ring& ring, const Fraction& ratio) {
  Variable k = ring.field().index();
  PetkovsekForm form{leading_coefficient(ratio, k), 1, 1};
  for (const auto& [orbit, multiplicities] : ring.orbits().factor(ratio)) {
    // Each factor of the numerator cancels the nearest one of the denominator that lies before it.
    std::vector<long> open;
    for (const auto& [position, times] : multiplicities) {
      if (times < 0) open.insert(open.end(), static_cast<std::size_t>(-times), position);
      for (long i = 0; i < times; ++i) {
        if (open.empty()) {
          form.a *= ring.orbits().polynomial({orbit, position});
          continue;
        }
        check_degree(static_cast<double>(position - open.back()) * 8);
        for (long j = open.back(); j < position; ++j)
          form.c *= ring.orbits().polynomial({orbit, j});
        open.pop_back();
      }
    }
    for (const long position : open) form.b *= ring.orbits().polynomial({orbit, position});
  }
  return form;
}

}  // namespace

std::vector<Solution> gosper(Ring& ring, const Fraction& a, const std::vector<Fraction>& f,
                             long& degree_bound) {
  GroundField& field = ring.field();
  Variable k = field.index();
  // Each f[i] is a polynomial times one common term, whose ratio is put in normal form.
  const Fraction den = common_denominator(f);
  Fraction common;
  for (const auto& term : f) common = gcd(term * den, common, k);
  common /= den;
  const auto form = petkovsek_form(ring, a * field.shift(common) / common);
  std::vector<Fraction> right;
  long right_degree = 0;
  for (const auto& term : f) {
    right.push_back(term / common * form.c);
    right_degree = std::max(right_degree, degree(right.back(), k));
  }
  const KeyEquation key(form.a, field.shift(form.b, -1), k);
  long bound = std::max(right_degree - key.degree_rise, -1L);
  // For rational input, a = 1, K0 is the degree of the homogeneous solution and gains nothing.
  if (key.exceptional && !a.is_one()) bound = std::max(bound, *key.exceptional);
  degree_bound = std::max(degree_bound, bound);
  auto solutions = key.solve(right, bound);
  for (auto& solution : solutions) solution.g *= key.v * common / form.c;
  return solutions;
}

}  // namespace pisigma
