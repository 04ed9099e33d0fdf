#pragma once

#include <map>
#include <vector>

#include "reduce/to_ring/converter.hpp"

namespace pisigma {

/// Expresses products in the user's own functions where it can, and else in familiar ones.
class ProductBasis {
 public:
  /// Orbits count from 0, and opaque constants such as gamma(a) from -1 down.
  using Exponents = std::map<long, long>;
  /// A function, with its value in the ring.
  struct Atom {
    Expr expr;
    Products::Term value;
    long from;
    Exponents exponents;
    int cost;
    bool may_divide = true;

    [[nodiscard]] bool is_users() const;
  };
  using Choice = std::vector<std::pair<Atom, long>>;
  /// Powers of functions, times what they leave.
  struct Named {
    Choice atoms;
    Products::Term rest;
  };

  explicit ProductBasis(Converter& convert) : convert_(convert) {}

  /// The factor that turns m into the product of functions that is preferred for it.
  [[nodiscard]] Fraction unit(ProductId m);
  /// Nothing unless the constants such as gamma(a) are a factor of c.
  [[nodiscard]] std::optional<Exponents> exponents(const Fraction& c, ProductId m);
  /// The few cheapest, which with `from` are valid from that index on.
  [[nodiscard]] std::vector<Choice> choices(const Exponents& target, std::optional<long> from);
  [[nodiscard]] std::vector<Choice> deltas(const Exponents& target);
  [[nodiscard]] Named divide_out(const Fraction& c, ProductId m, Choice choice);
  [[nodiscard]] std::optional<Atom> atom(const Expr& e, int cost);
  [[nodiscard]] bool is_product_constant(Variable v);
  /// Whether it is that of q^k, whose product is a power of q.
  [[nodiscard]] bool is_power_orbit(int orbit);

 private:
  std::optional<Atom> atom(const Expr& e, const Converted& converted, int cost);
  std::vector<Atom> atoms_for(const Exponents& target, std::optional<long> from);
  std::vector<Choice> search(const Exponents& target, const std::vector<Atom>& atoms,
                             bool by_denominators);
  std::vector<Expr> definitions(const Exponents& target);
  Fraction offset_of(long key);

  Converter& convert_;
  std::map<Expr, std::optional<Converted>> converted_;
  std::map<long, Variable> constants_;
};

}  // namespace pisigma
