#pragma once

// The operations on input that uses infinity or a function of analysis.

#include "reduce/infinite/closer.hpp"
#include "reduce/operations/assumed.hpp"

namespace pisigma {

/// A request with pi, euler_gamma and catalan as constants, and with exponents that need not be
/// integers.
class Analysis {
 public:
  /// Without `var`, the one name in a limit or else n is taken for an integer that is at least 0.
  Analysis(const Args& inputs, const Assumptions& assume, const std::string& var);

  [[nodiscard]] const std::string& var() const { return assumed_->var(); }
  [[nodiscard]] const Expr& input(std::size_t place = 0) const { return inputs_.at(place); }
  /// What is assumed, as relations and as a domain that also knows var.
  [[nodiscard]] const Assumptions& assume() const { return assume_; }
  [[nodiscard]] const Domain& given() const { return given_; }
  /// The assumed equations that `given` lacks, as they gave no parameter its value.
  [[nodiscard]] const Args& ties() const { return assumed_->ties(); }

  /// With its infinite parts closed, and its constants in normal form. Throws `limit` if a table
  /// would be too large, unless sums may stay for that reason.
  [[nodiscard]] Form closed(const Expr& e, bool may_stay = false);
  [[nodiscard]] Expr with_normal_constants(const Expr& e);
  /// Adds the conditions of a domain to a promise, but for those that are assumed.
  void add_conditions(const Domain& domain, Validity& validity);

  Field field;
  Closer close{field};

 private:
  Args inputs_;
  Assumptions assume_;
  std::optional<Assumed> assumed_;
  Domain given_;
};

[[nodiscard]] ReduceResult reduce_finite(const Expr& expr, const ReduceOptions& options);
[[nodiscard]] VerifyResult verify_finite(const Expr& equation, const Options& options);
[[nodiscard]] ReduceResult reduce_analytic(const Expr& expr, const ReduceOptions& options);
[[nodiscard]] VerifyResult verify_analytic(const Expr& equation, const Options& options);

}  // namespace pisigma
