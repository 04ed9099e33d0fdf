#pragma once

#include "reduce/from_ring/product_basis.hpp"

namespace pisigma {

class ProductWriter {
 public:
  ProductWriter(Converter& convert, ProductBasis& basis) : convert_(convert), basis_(basis) {}

  /// The terms of c*m, in which the named products are variables. The form is valid from
  /// the index `from` on; with no bound, it may start a step later than the user's functions do.
  [[nodiscard]] std::vector<Fraction> write(const Fraction& c, ProductId m,
                                            std::optional<long> from);

 private:
  using Atom = ProductBasis::Atom;
  using Exponents = ProductBasis::Exponents;
  using Named = ProductBasis::Named;

  void shift_arguments(Named& form, std::optional<long> from);
  long clutter(const Fraction& c);
  Fraction assemble(const Named& form);
  Fraction write_term(const Fraction& c, ProductId m, std::optional<long> from);
  Fraction write_anew(const Fraction& c, ProductId m, std::optional<long> from);

  Converter& convert_;
  ProductBasis& basis_;
  /// Each trial of other sums writes the same summands again.
  std::map<std::tuple<ProductId, std::optional<long>, Fraction>, Fraction> written_;
  std::size_t users_products_ = 0;  ///< How many there were to choose from then.
};

}  // namespace pisigma
