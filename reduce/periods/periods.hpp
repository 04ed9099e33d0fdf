#pragma once

#include <set>

#include "reduce/asymptotics/expander.hpp"
#include "reduce/periods/polylogs.hpp"
#include "reduce/strategies/simplify.hpp"

namespace pisigma {

/// One field for the constants of a request, with all that has been derived in it. An infinite sum
/// that has no name is an opaque constant there.
class Field {
 public:
  Field();
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;

  /// In the normal form of special_values.cpp.
  [[nodiscard]] Fraction normalise(const Fraction& x);
  [[nodiscard]] Fraction value(const Expr& e) { return normalise(evaluate(e)); }
  [[nodiscard]] Expr present(const Fraction& x);

  Constants constants;
  Evaluator evaluate{constants};
  Sizes sizes{evaluate, {}};  ///< It knows of numbers only.
  Polylogs polylogs{sizes};

 private:
  std::optional<Fraction> special_value(Variable v);
  Fraction with_polylogs_related(const Fraction& x);
  Fraction reflected(Fraction x);

  std::map<Variable, std::optional<Fraction>, ByRank> special_;
};

/// Expands sequences exactly, and names the constants of their sums.
class Periods {
 public:
  Periods(Field& field, const Domain& given)
      : field_(field), sizes_(field.evaluate, given), given_(given), integers_(given.integers()) {}

  [[nodiscard]] Expander expander(const std::string& n, long order);
  /// The constant term of a sum up to its own index; for a convergent series, its value. `rest` is
  /// the expansion without it.
  [[nodiscard]] Fraction constant_of_sum(const Range& range, const Expansion& rest);
  /// e with each part that lies in a ring in its normal form, for large n.
  [[nodiscard]] Expr in_normal_form(const Expr& e, const std::string& n);

  /// The same, and adds to `domain` what keeps it defined where e is.
  [[nodiscard]] Expr in_normal_form(const Expr& e, const std::string& n, Domain& domain);

  Sizes& sizes() { return sizes_; }
  /// What the normal forms need of the parameters.
  [[nodiscard]] const Args& bounds() const { return bounds_; }

 private:
  std::optional<Fraction> in_ring(const Range& range);
  std::optional<Fraction> by_terms(const Range& range);
  Fraction constant_term(const Expr& e, const std::string& n);

  Field& field_;
  Sizes sizes_;
  Domain given_;
  std::set<std::string> integers_;
  Args bounds_;
  std::map<Expr, Fraction> known_;
  bool is_normal_ = false;  ///< Whether the sums that are met now come from a normal form.
};

/// The product of a rational function by rising factorials, and so a sum of logarithms of such.
[[nodiscard]] std::optional<Expr> by_gamma(Evaluator& evaluate, const Range& range);

/// A sum of a rational function whose poles move with n, by polygamma.
[[nodiscard]] std::optional<Expr> by_polygamma(Sizes& sizes, const Range& range,
                                               const std::string& n);

/// The constant term of the sum of c^k*(a*k + b)^s, by the defining series of zeta and polylog.
[[nodiscard]] std::optional<Fraction> dirichlet_series(Evaluator& evaluate, const Range& range);

/// As it is shown: with powers in place of principal_power, and sqrt(pi) for gamma(1/2).
[[nodiscard]] Expr worded(const Expr& e);

}  // namespace pisigma
