#pragma once

#include <map>
#include <vector>

#include "ringcore/algebra/linear.hpp"
#include "ringcore/ring/products.hpp"

namespace pisigma {

/// A sum generator. A larger id stands higher in the tower.
using SumId = long;

/// Ordered lexicographically, the highest generator first.
struct Monomial {
  std::vector<std::pair<SumId, long>> sums;  ///< With their exponents, by falling id.
  ProductId product = 0;

  [[nodiscard]] bool is_one() const { return sums.empty() && product == 0; }
  [[nodiscard]] long degree(SumId t) const;
  /// With the exponent of t raised by `change`, which may be negative.
  [[nodiscard]] Monomial times(SumId t, long change) const;
  /// The product and the sums below t.
  [[nodiscard]] Monomial below(SumId t) const;
  friend auto operator<=>(const Monomial&, const Monomial&) = default;
};

/// An element of an RΠΣ-ring: its nonzero coefficients in the ground field.
using Element = std::map<Monomial, Fraction>;

[[nodiscard]] Element element(const Fraction& coefficient, Monomial monomial = {});
[[nodiscard]] Element element(const Products::Term& term);
[[nodiscard]] Element generator(SumId t);
[[nodiscard]] Element operator+(Element a, const Element& b);
[[nodiscard]] Element operator-(Element a, const Element& b);
[[nodiscard]] Element operator*(const Element& a, const Fraction& factor);

/// The element, if it lies in the ground field.
[[nodiscard]] std::optional<Fraction> as_ground(const Element& f);
[[nodiscard]] std::optional<Fraction> as_constant(const Element& f);
[[nodiscard]] long degree(const Element& f, SumId t);
/// The coefficient of t^power.
[[nodiscard]] Element coefficient(const Element& f, SumId t, long power);
/// The sum generators that occur, in rising order.
[[nodiscard]] std::vector<SumId> sums_in(const Element& f);

}  // namespace pisigma
