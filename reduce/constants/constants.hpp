#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "reduce/functions/function.hpp"
#include "ringcore/algebra/algebraic.hpp"

namespace pisigma {

/// Opaque constants, and the values in other constants that their relations give them.
using Relations = std::map<Variable, Fraction, ByRank>;

/// The field of constants of one computation, and what each of its variables stands for.
///
/// The field takes its opaque constants for independent, until a relation is imposed on it. That is
/// sound for an identity, and the zero test guards what it is not sound for.
class Constants {
 public:
  struct Power {
    Fraction base;
    Fraction exponent;
  };
  struct Meaning {
    Expr definition;
    /// Where the variable is a power, so that powers of one base can be written as one.
    std::optional<Power> power{};
    /// Where it is a value of gamma or another product.
    bool is_product = false;
    /// Of the function whose value it is.
    Numbers arguments{};
    /// Where it is a root of unity to a symbolic power: the order of that root.
    long order = 0;
  };

  /// The parameters are ranked by name, so that results do not depend on where they first occur.
  explicit Constants(const std::vector<std::string>& parameters = {});

  Variables& variables() { return variables_; }
  Factorizer& factorizer() { return factorizer_; }

  Variable parameter_variable(const Expr& symbol);
  Fraction parameter(const std::string& name) {
    return Fraction::of(parameter_variable(symbol(name)));
  }
  [[nodiscard]] bool has_parameter(const std::string& name) const {
    return by_definition_.contains(symbol(name));
  }
  /// One transcendental for each definition.
  Fraction opaque(const Meaning& meaning, std::function<Ball(long)> approximate = {});
  /// A variable that only holds the place of an expression while an answer is written.
  Fraction placeholder(const Meaning& meaning);
  /// gamma(1/2).
  Fraction root_of_pi();
  Fraction root_of_unity(long order);
  Fraction nth_root(const Fraction& radicand, long n);
  /// Any exponent. Names in it stand for integers.
  Fraction power(const Fraction& base, const Fraction& exponent);

  /// With the exponents of constants such as (-1)^m reduced, which the field cannot do itself.
  [[nodiscard]] Fraction modulo_torsion(const Fraction& x);
  /// The same, but only if at most one term is left. Else a factor such as 1 + I^m would get other
  /// cofactors, which matters if it cancels later.
  [[nodiscard]] Fraction collapsed(const Fraction& x);
  /// From now on `opaque` gives these values. Fractions that were made before are out of date.
  void impose(const Relations& relations);
  [[nodiscard]] bool has_opaque() const { return has_opaque_; }
  [[nodiscard]] bool has_opaque(const Expr& call) const { return by_definition_.contains(call); }
  [[nodiscard]] bool has_torsion() const { return has_torsion_; }

  void define(Variable v, Meaning meaning) { meanings_.insert_or_assign(v, std::move(meaning)); }
  [[nodiscard]] const Meaning& meaning(Variable v);
  /// The parameters that stand for integers, besides those that do so in their constants.
  std::set<std::string> integers;
  [[nodiscard]] bool is_integer_name(Variable v) {
    return v->role == Role::parameter && integers.contains(meaning(v).definition.node().name);
  }
  /// Whether x is a polynomial over the integers in those.
  [[nodiscard]] bool is_whole_in_names(const Fraction& x) {
    return x.den().is_one() && !x.has([&](Variable v) { return !is_integer_name(v); });
  }
  /// If set, an infinite sum, product or limit is an opaque constant, and this gives its value.
  std::function<Ball(const Expr&, long precision)> enclose_infinite;

  /// Names the variables that a ring makes on its own.
  std::function<Expr(Variable)> name_generic;

 private:
  Fraction name_if_new(const Fraction& root, const Expr& definition);
  Fraction rational_power(const Fraction& base, const Fraction& exponent);
  Fraction symbolic_power(const Fraction& base, const Fraction& exponent);
  Fraction power_by_factors(const Fraction& base, const Fraction& exponent);
  Fraction fractional_power(const Fraction& base, const Fraction& exponent);

  Variables variables_;
  Factorizer factorizer_{variables_};
  AlgebraicNumbers algebraic_{variables_, factorizer_};
  std::map<Expr, Variable> by_definition_;
  std::map<Expr, Variable> placeholders_;

  Relations imposed_;
  bool has_opaque_ = false;
  bool has_torsion_ = false;
  std::map<Variable, Meaning, ByRank> meanings_;
};

[[nodiscard]] Fraction substitute(Fraction x, const Relations& relations);

}  // namespace pisigma
