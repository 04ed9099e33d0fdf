#pragma once

// The operations that `Tower` shares with the free functions.

#include "reduce/operations/assumed.hpp"
#include "reduce/operations/input.hpp"

namespace pisigma {

/// A ground field and the sums and products over it, exactly as given.
struct GivenTower {
  std::string var;
  std::vector<Expr> bases;
  std::vector<Expr> generators;
  Assumptions assume{};

  /// For a question about these expressions.
  [[nodiscard]] Assumed assumed(const std::vector<Expr>& exprs) const {
    return {assume, with(exprs), var};
  }

  [[nodiscard]] RingSettings settings(const Assumed& assumed) const {
    RingSettings result{var};
    result.integers = assumed.domain().integers();
    result.ties = assumed.ties();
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

[[nodiscard]] TelescopeResult telescope_in(const GivenTower& tower, const std::vector<Expr>& given,
                                           Solver solver);
[[nodiscard]] ExtensionResult extension_of(const GivenTower& tower, const Expr& given);
[[nodiscard]] TowerResult describe(const GivenTower& tower);

/// The products in these elements and in the summands of the ring, in the order of their creation.
[[nodiscard]] std::vector<ProductId> products_in(Ring& ring,
                                                 const std::vector<Converted>& elements);

}  // namespace pisigma
