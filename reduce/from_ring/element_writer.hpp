#pragma once

#include <map>
#include <optional>

#include "reduce/from_ring/product_writer.hpp"
#include "reduce/from_ring/sum_basis.hpp"

namespace pisigma {

/// Writes elements as expressions, in the sums of a basis that it does not change.
class ElementWriter {
 public:
  ElementWriter(Converter& convert, const SumBasis& basis, ProductBasis& products)
      : convert_(convert), basis_(basis), products_(convert, products) {}

  /// With `from`, the form is valid from that index on, as a summand must be.
  [[nodiscard]] Expr write(const Element& f, std::optional<long> from);
  [[nodiscard]] const Expr& written(SumId t);

 private:
  std::vector<Expr> write_coefficient(const Element& f, const std::vector<Expr>& sums,
                                      std::optional<long> from);

  Converter& convert_;
  const SumBasis& basis_;
  ProductWriter products_;
  std::map<SumId, Expr> cache_;
  /// The choice of sums writes nearly the same summands at each trial.
  std::map<std::tuple<Element, std::vector<Expr>, std::optional<long>>, std::vector<Expr>> terms_;
  long version_ = 0;  ///< Of the basis, when the cache was filled.
};

}  // namespace pisigma
