#include "extensions/checks.hpp"

#include <algorithm>
#include <numeric>

namespace pisigma {

SigmaCheck adjoin_if_new(CompleteReduction& reduction, const Element& f, long start) {
  Decomposition reduced = reduction.decompose(f);
  if (reduced.remainder.empty()) return {std::nullopt, std::move(reduced.summable)};
  const SumId t = reduction.adjoin(f, reduced, start);
  return {t, generator(t)};
}

Lattice product_relations(Ring& ring, const std::vector<ProductId>& products) {
  // First the orbits must cancel, then the constants, up to powers of the ground field's bases.
  Lattice exponents(products.size());
  std::vector<Fraction> constants;
  std::size_t width = 0;
  for (std::size_t i = 0; i < products.size(); ++i) {
    const auto& form = ring.products().form(products[i]);
    constants.push_back(form.constant);
    for (const auto& [orbit, exponent] : form.exponents) {
      width = std::max(width, static_cast<std::size_t>(orbit) + 1);
      exponents[i].resize(width);
      exponents[i][static_cast<std::size_t>(orbit)] = exponent;
    }
  }
  for (auto& row : exponents) row.resize(width);
  const Lattice geometric = integer_kernel(exponents);
  if (geometric.empty()) return {};
  std::vector<Fraction> left;
  for (const auto& row : geometric) left.push_back(power_product(constants, row));
  left.insert(left.end(), ring.field().bases().begin(), ring.field().bases().end());
  return combinations(multiplicative_relations(left, ring.field().factorizer()), geometric);
}

std::optional<ProductWitness> least_power(Ring& ring, std::vector<ProductId> base,
                                          ProductId candidate) {
  base.insert(base.begin(), candidate);
  const Lattice relations = hermite_form(product_relations(ring, base));
  if (relations.empty() || relations[0][0] == 0) return std::nullopt;
  ProductWitness witness{relations[0][0], {}};
  std::transform(relations[0].begin() + 1, relations[0].end(),
                 std::back_inserter(witness.exponents), std::negate<>());
  return witness;
}

std::vector<CyclicFactor> product_generators(Ring& ring, const std::vector<ProductId>& products) {
  std::vector<CyclicFactor> generators =
      cyclic_factors(product_relations(ring, products), products.size());
  // The roots of unity of a field form a cyclic group, so their product generates them all.
  CyclicFactor root{IntVector(products.size()), 1};
  for (const auto& factor : generators) {
    if (factor.order == 0) continue;
    if (std::gcd(root.order, factor.order) != 1) return generators;  // Roots of the bases.
    root = {combinations({{1, 1}}, {root.exponents, factor.exponents})[0],
            root.order * factor.order};
  }
  std::erase_if(generators, [](const CyclicFactor& factor) { return factor.order != 0; });
  if (root.order > 1) generators.insert(generators.begin(), root);
  return generators;
}

}  // namespace pisigma
