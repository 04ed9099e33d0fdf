#pragma once

#include <map>
#include <optional>

#include "reduce/from_ring/product_writer.hpp"

namespace pisigma {

/// Writes elements as expressions, in a basis of sums that the caller may change first.
class ElementWriter {
 public:
  ElementWriter(Converter& convert, ProductWriter& products)
      : convert_(convert), products_(products) {}

  [[nodiscard]] Expr write(const Element& f);
  /// The form is valid from that index on, as a summand must be.
  [[nodiscard]] Expr write(const Element& f, std::optional<long> from);
  [[nodiscard]] const Expr& written(SumId t);

  /// f in the sums that are shown; with `from`, in those that are valid from that index on.
  [[nodiscard]] Element in_basis(Element f, std::optional<long> from = {});
  /// Whether t has been given a form of its own, or made way for another sum.
  [[nodiscard]] bool is_settled(SumId t) const {
    return shown_.contains(t) || replaced_.contains(t);
  }
  [[nodiscard]] bool is_replaced(SumId t) const { return replaced_.contains(t); }
  /// Shows `sum` in place of t. Its value, in the basis, is a constant times t plus other sums.
  /// Returns the new generator.
  SumId exchange(SumId t, const Written& sum);
  void undo_exchange(SumId t);

  /// c and the offset s, if t is the sum of c/(k + s)^order.
  struct Harmonic {
    Fraction c;
    long offset;
    long order;
  };
  [[nodiscard]] std::optional<Harmonic> as_harmonic(SumId t);
  Converter& converter() { return convert_; }
  ProductWriter& products() { return products_; }

 private:
  std::vector<Expr> write_coefficient(const Element& f, const std::vector<Expr>& sums,
                                      std::optional<long> from);
  void name_harmonic_numbers(const Element& f);

  Converter& convert_;
  ProductWriter& products_;
  std::map<SumId, Expr> shown_;
  std::map<SumId, Converted> replaced_;
  std::map<SumId, long> valid_from_;
  std::map<SumId, Expr> cache_;
};

}  // namespace pisigma
