#pragma once

// The operations that `Tower` shares with the free functions.

#include "reduce/operations/input.hpp"

namespace pisigma {

/// A ground field and the sums and products over it, exactly as given.
struct GivenTower {
  std::string var;
  std::vector<Expr> bases;
  std::vector<Expr> generators;

  [[nodiscard]] RingSettings settings() const {
    RingSettings result{var};
    result.chosen_bases = bases;
    return result;
  }
  /// Everything whose parameters the ring needs.
  [[nodiscard]] std::vector<Expr> with(std::vector<Expr> more) const {
    more.insert(more.end(), bases.begin(), bases.end());
    more.insert(more.end(), generators.begin(), generators.end());
    return more;
  }
};

[[nodiscard]] TelescopeResult telescope_in(const GivenTower& tower, const std::vector<Expr>& inputs,
                                           Solver solver);
[[nodiscard]] ExtensionResult extension_of(const GivenTower& tower, const Expr& candidate);
[[nodiscard]] TowerResult describe(const GivenTower& tower);

/// Throws `unsupported` where a verdict on these elements would take constants for independent that
/// need not be, such as gamma(1/3) and gamma(2/3), or (-1)^m and 1.
void require_independent_constants(Constants& constants, const std::vector<Element>& elements);

/// The products in these elements and in the summands of the ring, in the order of their creation.
[[nodiscard]] std::vector<ProductId> products_in(Ring& ring,
                                                 const std::vector<Converted>& elements);

}  // namespace pisigma
