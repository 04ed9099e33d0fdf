#pragma once

#include <map>
#include <string>
#include <vector>

#include "reduce/strategies/plan.hpp"

namespace pisigma {

[[nodiscard]] bool is_entry_of(const Expr& e, const std::string& name);

/// An equation as the user wrote it, moved so that it is linear in name[var] to name[var + order].
class LinearEquation {
 public:
  /// The equation is given = 0.
  LinearEquation(const Expr& given, std::string unknown, std::string variable);

  const std::string name;
  const std::string var;
  [[nodiscard]] long order() const { return order_; }

  /// Its left side with this solution put in.
  [[nodiscard]] Expr at(const Expr& solution) const;
  /// Its left side at var = n with the entries that `evaluate` gives, if that is defined.
  [[nodiscard]] std::optional<Fraction> residual(Evaluator& evaluate, long n) const;
  [[nodiscard]] Recurrence recurrence() const;

 private:
  [[nodiscard]] long shift_of(const Expr& index) const;
  void take_polynomials(const Expr& given, long lowest);

  long order_ = 0;
  Expr residual_;
  /// A long equation whose coefficients are polynomials over Q has them here, and not in `rest_`.
  std::vector<Fraction> polynomials_;
  Expr rest_;
  Variables variables_;
  Variable index_ = variables_.create(Role::index);
  mutable std::map<long, std::vector<Fraction>> values_;  ///< Of the polynomials.
};

}  // namespace pisigma
