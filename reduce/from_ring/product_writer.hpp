#pragma once

#include <map>
#include <vector>

#include "reduce/to_ring/converter.hpp"

namespace pisigma {

/// Writes products with the user's own functions where it can, and else with familiar ones.
class ProductWriter {
 public:
  explicit ProductWriter(Converter& convert) : convert_(convert) {}

  /// The terms of c*m, in which the named products are variables. The form is valid from
  /// the index `from` on; with no bound, it may start a step later than the user's functions do.
  [[nodiscard]] std::vector<Fraction> write(const Fraction& c, ProductId m,
                                            std::optional<long> from);
  /// The factor that turns m into the product of functions that `write` prefers for it.
  [[nodiscard]] Fraction printed_form(ProductId m);

 private:
  /// Orbits count from 0, and opaque constants such as gamma(a) from -1 down.
  using Exponents = std::map<long, long>;
  struct Atom {
    Expr expr;
    Products::Term value;
    long from;
    Exponents exponents;
    int cost;
    bool may_divide = true;
  };
  using Choice = std::vector<std::pair<Atom, long>>;
  struct Form {
    Choice atoms;
    Products::Term rest;
  };

  std::optional<Atom> atom(const Expr& e, int cost);
  std::optional<Atom> atom(const Expr& e, const Converted& converted, int cost);
  std::optional<Exponents> exponents(const Fraction& c, ProductId m);
  std::vector<Atom> atoms_for(const Exponents& target, std::optional<long> from);
  std::vector<Choice> choices(const Exponents& target, std::optional<long> from);
  std::vector<Choice> deltas(const Exponents& target);
  std::vector<Expr> definitions(const Exponents& target);
  Form divide_out(const Fraction& c, ProductId m, Choice choice);
  void shift_arguments(Form& form, std::optional<long> from);
  long clutter(const Fraction& c);
  Fraction assemble(const Form& form);
  Fraction write_term(const Fraction& c, ProductId m, std::optional<long> from);
  bool is_product_constant(Variable v);

  Converter& convert_;
  std::map<Expr, std::optional<Converted>> converted_;
  std::map<long, Variable> constants_;
};

}  // namespace pisigma
