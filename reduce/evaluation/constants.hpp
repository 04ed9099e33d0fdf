#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "reduce/expression/expression.hpp"
#include "ringcore/algebra/algebraic.hpp"

namespace pisigma {

/// The field of constants of one computation, and what each of its variables stands for.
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
  };

  /// The parameters are ranked by name, so that results do not depend on where they first occur.
  explicit Constants(const std::vector<std::string>& parameters = {});

  Variables& variables() { return variables_; }
  Factorizer& factorizer() { return factorizer_; }

  Variable parameter_variable(const Expr& symbol);
  Fraction parameter(const std::string& name) {
    return Fraction::of(parameter_variable(symbol(name)));
  }
  /// One transcendental for each definition.
  Fraction opaque(const Meaning& meaning, std::function<Ball(long)> approximate = {});
  /// A variable that only holds the place of an expression while an answer is written.
  Fraction placeholder(const Meaning& meaning);
  Fraction root_of_unity(long order);
  Fraction nth_root(const Fraction& radicand, long n);
  /// Any exponent. Names in it stand for integers.
  Fraction power(const Fraction& base, const Fraction& exponent);

  /// With the squares of signs such as (-1)^m gone from the numerator, which the field cannot know.
  Fraction without_squared_signs(const Fraction& x);

  void define(Variable v, Meaning meaning) { meanings_.insert_or_assign(v, std::move(meaning)); }
  [[nodiscard]] const Meaning& meaning(Variable v);
  /// Names the variables that a ring makes on its own.
  std::function<Expr(Variable)> name_generic;

 private:
  Fraction name_if_new(const Fraction& root, const Expr& definition);
  Fraction symbolic_power(const Fraction& base, const Fraction& exponent);
  Fraction power_by_factors(const Fraction& base, const Fraction& exponent);

  Variables variables_;
  Factorizer factorizer_{variables_};
  AlgebraicNumbers algebraic_{variables_, factorizer_};
  std::map<Expr, Variable> by_definition_;
  std::map<Expr, Variable> placeholders_;
  std::map<Variable, Meaning, ByRank> meanings_;
};

/// a*(a+1)*...*(a+count-1), and the reciprocal of (a-1)*...*(a+count) for a negative count.
[[nodiscard]] Fraction rising(const Fraction& a, long count);

}  // namespace pisigma
