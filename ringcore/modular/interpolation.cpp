#include "ringcore/modular/interpolation.hpp"

#include "ringcore/budget.hpp"

namespace pisigma {

void trim(Residues& p) {
  while (!p.empty() && p.back() == 0) p.pop_back();
}

Residues with_roots(const Residues& roots, const Prime& prime) {
  Residues p{1};
  for (const Residue root : roots) {
    const Residues before = p;
    p.insert(p.begin(), 0);
    prime.add_multiple(p, before, prime.negate(root));
  }
  return p;
}

std::vector<Residues> lagrange_basis(const Residues& points, const Prime& prime) {
  const Residues all = with_roots(points, prime);
  std::vector<Residues> basis;
  Residues values;
  for (const Residue x : points) {
    Residues& others = basis.emplace_back(all.begin() + 1, all.end());
    for (std::size_t i = others.size() - 1; i-- > 0;)
      others[i] = prime.add(others[i], prime.multiply(others[i + 1], x));
    values.push_back(prime.evaluate(others, x));
  }
  prime.invert(values);
  for (std::size_t i = 0; i < basis.size(); ++i) prime.scale(basis[i], values[i]);
  return basis;
}

// Euclid's algorithm keeps t*(the first f) = f modulo the first m. The degrees of f and t fall
// short of that of m by the degree of the next quotient, so the largest quotient marks the
// fraction.
std::optional<Residues> denominator_modulo(Residues f, Residues m, const Prime& prime,
                                           std::optional<std::size_t> degree) {
  trim(f);
  Residues t{1};
  Residues before;
  if (f.empty()) return t;
  std::optional<Residues> best;
  for (std::size_t largest = 1; !f.empty(); std::swap(f, m), std::swap(t, before)) {
    const std::size_t steps = m.size() - f.size();
    if (degree && t.size() > *degree) return steps > 1 ? std::optional(t) : std::nullopt;
    if (steps > largest) {
      largest = steps;
      best = t;
    }
    if (t.size() % 64 == 0) checkpoint();
    const Residue scale = prime.negate(prime.inverse(f.back()));
    before.resize(t.size() + steps);
    for (std::size_t i = steps + 1; i-- > 0;) {
      const Residue times = prime.multiply(m[i + f.size() - 1], scale);
      prime.add_multiple(std::span(m).subspan(i), f, times);
      prime.add_multiple(std::span(before).subspan(i), t, times);
    }
    trim(m);
  }
  return best;
}

}  // namespace pisigma
