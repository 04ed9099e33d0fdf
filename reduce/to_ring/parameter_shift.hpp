#pragma once

#include "reduce/to_ring/converter.hpp"
#include "ringcore/algebra/factored.hpp"

namespace pisigma {

/// n becomes n + 1 in a ring that has n as a generic parameter. It commutes with σ, and adjoins the
/// products and sums that its images need.
class ParameterShift {
 public:
  ParameterShift(Converter& convert, const std::string& name);

  [[nodiscard]] Fraction operator()(const Polynomial& p);
  [[nodiscard]] Factored operator()(Factored f, long steps = 1);
  [[nodiscard]] Element operator()(const Element& f);
  /// From this index on, the images so far have the right values.
  [[nodiscard]] long first_index() const { return from_; }

  /// Whether v hides n, as harmonic(n), gamma(n) and 2^n do. In a ring with q^k, q^n does not
  /// count: a recurrence may have it in its coefficients.
  [[nodiscard]] bool is_foreign(Variable v);

 private:
  bool has_name(Variable v);
  Fraction of_fraction(const Fraction& f) { return (*this)(f.num()) / (*this)(f.den()); }
  const Fraction& of_variable(Variable v);
  const Element& of_product(ProductId m);
  const Element& of_sum(SumId t);

  Converter& convert_;
  std::string name_;
  Variable n_;
  std::map<Variable, Fraction, ByRank> variables_;
  std::map<ProductId, Element> products_;
  std::map<SumId, Element> sums_;
  long from_ = always;
};

}  // namespace pisigma
