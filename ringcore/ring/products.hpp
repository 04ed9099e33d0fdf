#pragma once

#include <deque>
#include <map>

#include "ringcore/ring/orbits.hpp"

namespace pisigma {

/// A product m with m(k)/m(k-1) in the ground field; 0 stands for the constant 1.
using ProductId = int;

/// The group of all products modulo the ground field.
///
/// Each product is known by the normal form of its quotient: a constant, and an exponent for each
/// orbit. Products with different normal forms are linearly independent over the ground field, so
/// every relation among products, roots of unity included, holds by construction.
class Products {
 public:
  struct Form {
    Fraction constant;
    std::map<int, long> exponents;
    friend auto operator<=>(const Form&, const Form&) = default;
  };
  /// coefficient * product.
  struct Term {
    Fraction coefficient;
    ProductId product;
  };

  Products(GroundField& field, Orbits& orbits);

  /// A sequence with m(k)/m(k-1) = quotient.
  Term with_quotient(const Fraction& quotient);
  Term with_form(Form form);
  Term multiply(ProductId a, ProductId b);
  Term power(ProductId m, long exponent);

  [[nodiscard]] ProductId count() const { return static_cast<ProductId>(all_.size()); }
  [[nodiscard]] const Form& form(ProductId m) const { return at(m).form; }
  /// m(k)/m(k-1).
  [[nodiscard]] const Fraction& quotient(ProductId m) const { return at(m).quotient; }
  /// From this index on it is defined and not zero.
  [[nodiscard]] long first_index(ProductId m) const;
  /// Every product is 1 at 0.
  [[nodiscard]] Fraction value(ProductId m, long k) const;

 private:
  struct Product {
    Form form;
    Fraction quotient;
  };
  [[nodiscard]] const Product& at(ProductId m) const { return all_[static_cast<std::size_t>(m)]; }
  /// c^k as a known constant to the power k, times an element of the ground field.
  const std::pair<Fraction, Fraction>& modulo_bases(const Fraction& c);

  GroundField& field_;
  Orbits& orbits_;
  std::deque<Product> all_;
  std::map<Form, ProductId> ids_;
  std::vector<Fraction> constants_;
  std::map<Fraction, std::pair<Fraction, Fraction>> reduced_constants_;
  std::map<std::pair<ProductId, ProductId>, Term> table_;
};

}  // namespace pisigma
