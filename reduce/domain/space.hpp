#pragma once

#include <set>

#include "reduce/constants/evaluator.hpp"
#include "reduce/domain/integer_set.hpp"

namespace pisigma {

/// Reads expressions as linear forms in *atoms*. A name that stands for an integer is an integer
/// atom. Every other name is an atom that may be any complex number, and so is each monomial or
/// function that is not linear: 2*k + a*b + 1/c has the atoms k, a*b and 1/c.
class Space {
 public:
  explicit Space(std::set<std::string> integers = {}) : integers_(std::move(integers)) {}

  void declare_integer(const std::string& name) { integers_.insert(name); }
  /// With each call a variable of its own, unless it is a number or has a definition. Nothing if e
  /// divides by zero.
  [[nodiscard]] std::optional<Fraction> algebraic(const Expr& e);
  [[nodiscard]] Linear linear(const Fraction& x);
  [[nodiscard]] Linear linear(const Expr& e);
  /// The atom of a name.
  [[nodiscard]] int atom(const std::string& name);
  /// That of a name which is declared an integer now.
  [[nodiscard]] int integer_atom(const std::string& name);

  /// Integer atoms count from 0, as isl wants them, and the others from -2 down.
  [[nodiscard]] static bool is_integer(int atom) { return atom >= 0; }
  [[nodiscard]] static bool is_pure(const Linear& form) {
    return form.empty() || form.begin()->first >= constant_place;
  }
  [[nodiscard]] bool is_integer_name(Variable v);
  [[nodiscard]] const Fraction& meaning(int atom) const { return meanings_.at(atom); }
  [[nodiscard]] Fraction value(const Linear& form) const;
  [[nodiscard]] Expr written(const Fraction& x);
  [[nodiscard]] Expr written(const Linear& form) { return written(value(form)); }
  [[nodiscard]] const Expr& definition(Variable v) { return constants_.meaning(v).definition; }
  Constants& constants() { return constants_; }

 private:
  Fraction fraction(const Expr& e);
  int atom(const Fraction& x);

  std::map<Fraction, Expr> written_;

  std::set<std::string> integers_;
  Constants constants_;
  Evaluator evaluate_{constants_};
  std::map<Fraction, int> atoms_;
  std::map<int, Fraction> meanings_{{constant_place, 1}};
};

}  // namespace pisigma
