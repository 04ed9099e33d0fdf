#pragma once

// The Σ-, Π- and R-checks of Karr and Schneider, as decisions with a witness.

#include <optional>
#include <vector>

#include "ringcore/algebra/multiplicative.hpp"
#include "telescoping/complete_reduction.hpp"

namespace pisigma {

struct SigmaCheck {
  std::optional<SumId> adjoined;  ///< The new generator, if f has no antidifference in the tower.
  Element antidifference;         ///< That generator, or else the witness.
};
[[nodiscard]] SigmaCheck adjoin_if_new(CompleteReduction& reduction, const Element& f, long start);

/// The exponents for which the power product of these products lies in the ground field.
[[nodiscard]] Lattice product_relations(Ring& ring, const std::vector<ProductId>& products);

/// candidate^power is the power product of the base with these exponents, up to the ground field.
struct ProductWitness {
  long power;
  IntVector exponents;
};
/// With the least positive power. There is none exactly for a Π-extension, and the power is the
/// order of the candidate exactly for an R-extension.
[[nodiscard]] std::optional<ProductWitness> least_power(Ring& ring, std::vector<ProductId> base,
                                                        ProductId candidate);

/// The fewest Π- and R-generators for these products, roots first.
[[nodiscard]] std::vector<CyclicFactor> product_generators(Ring& ring,
                                                           const std::vector<ProductId>& products);

}  // namespace pisigma
