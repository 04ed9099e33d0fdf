// Abramov's universal denominator, then the degree bounds of Abramov, Bronstein and Petkovšek.

#include "telescoping/higher_order/rational_solutions.hpp"

#include <algorithm>

#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// The first pole of an orbit must cancel against c[0], and the last against c[d].
Fraction denominator_bound(Orbits& orbits, const Operator& op, Variable x) {
  const long order = op.order();
  const OrbitFactors leading = orbits.factor(op.leading());
  std::vector<Fraction> factors;
  for (const auto& [orbit, first] : orbits.factor(op[0])) {
    const auto last = leading.find(orbit);
    if (last == leading.end() ||
        (x->role == Role::power && orbits.representative(orbit) == Fraction::of(x)))
      continue;
    const long end = last->second.rbegin()->first - order;
    check_degree(static_cast<double>(end - first.begin()->first) * 64);
    for (long position = first.begin()->first; position <= end; ++position) {
      long before = 0;
      long after = 0;
      for (const auto& [place, times] : first) before += place <= position ? times : 0;
      for (const auto& [place, times] : last->second)
        after += place >= position + order ? times : 0;
      factors.push_back(pow(orbits.polynomial({orbit, position}), std::min(before, after)));
    }
  }
  return product_of(std::move(factors));
}

/// The largest degree that a solution can have, or for a Laurent polynomial also the smallest.
std::optional<long> degree_bound(GroundField& field, const Operator& op,
                                 const std::vector<Fraction>& right, Variable x, bool top) {
  const bool is_basic = x != field.index();
  const Indicial indicial =
      is_basic ? newton_edge(field, op, x, 0, top) : indicial_at_infinity(op, x);
  std::vector<long> degrees;
  for (const auto& f : right) {
    if (!f.is_zero())
      degrees.push_back((top ? degree(f, x) : f.num().valuation(x)) - indicial.degree);
  }
  for (const auto& root : roots(field, indicial.polynomial).found) {
    if (!is_basic && root.is_integer()) degrees.push_back(small_integer(root));
    if (!is_basic || root.is_zero()) continue;
    if (const auto n = logarithm(root, {field.base_of(x)}, field.factorizer()))
      degrees.push_back(n->front());
  }
  if (degrees.empty()) return std::nullopt;
  return top ? std::ranges::max(degrees) : std::ranges::min(degrees);
}

}  // namespace

Indicial indicial_at_infinity(const Operator& op, Variable k) {
  // Δ lowers the degree by one.
  const std::vector<Fraction> in_delta = op.in_differences();
  long top = always;
  Fraction polynomial;
  Fraction falling = 1;
  for (long j = 0; j <= op.order(); falling *= Fraction::of(k) - j, ++j) {
    const Fraction& c = in_delta[static_cast<std::size_t>(j)];
    if (c.is_zero() || degree(c, k) - j < top) continue;
    if (degree(c, k) - j > top) polynomial = 0;
    top = degree(c, k) - j;
    polynomial += leading_coefficient(c, k) * falling;
  }
  return {coefficients(polynomial, k), top};
}

Indicial newton_edge(GroundField& field, const Operator& op, Variable x, long slope, bool top) {
  Indicial edge{{}, 0};
  for (long i = 0; i <= op.order(); ++i) {
    const Fraction& c = op[i];
    if (c.is_zero()) continue;
    const long own = top ? degree(c, x) : c.num().valuation(x);
    const long height = own + i * slope;
    if (edge.polynomial.empty() || (top ? height > edge.degree : height < edge.degree)) {
      edge = {{}, height};
    }
    if (height != edge.degree) continue;
    edge.polynomial.resize(static_cast<std::size_t>(i));
    const Fraction drift = x == field.index() ? 1 : pow(field.base_of(x), slope * i * (i - 1) / 2);
    edge.polynomial.push_back(coefficients(c, x)[static_cast<std::size_t>(own)] * drift);
  }
  return edge;
}

std::vector<Solution> rational_solutions(Ring& ring, Operator op, std::vector<Fraction> right,
                                         Variable x) {
  GroundField& field = ring.field();
  const auto clear_denominators = [&] {
    std::vector<Fraction> all = op.coefficients();
    all.insert(all.end(), right.begin(), right.end());
    all = without_denominators(std::move(all));
    right.assign(all.end() - std::ssize(right), all.end());
    all.resize(op.coefficients().size());
    op = Operator(std::move(all));
  };
  clear_denominators();
  const Fraction denominator = denominator_bound(ring.orbits(), op, x);
  op = op.over(field, denominator);
  clear_denominators();

  const auto highest = degree_bound(field, op, right, x, true);
  const auto lowest = x == field.index() ? 0 : degree_bound(field, op, right, x, false);
  std::vector<Fraction> basis;
  std::vector<Fraction> images;
  if (highest && lowest) check_degree(static_cast<double>(*highest - *lowest) * 64);
  for (long n = lowest.value_or(1); highest && lowest && n <= *highest; ++n) {
    basis.push_back(pow(Fraction::of(x), n));
    images.push_back(as_ground(op.apply(ring, element(basis.back()))).value());
  }
  auto solutions = undetermined_coefficients(basis, images, right);
  for (auto& solution : solutions) solution.g /= denominator;
  return solutions;
}

}  // namespace pisigma
