#pragma once

#include "reduce/check/claim.hpp"

namespace pisigma {

/// What a request assumes: the key `assume`, and that the names which must be integers are.
class Assumed {
 public:
  /// Throws `request` for what is no condition, and for assumptions that contradict each other.
  Assumed(const Assumptions& assume, const std::vector<Expr>& inputs, std::string var);

  /// An input with the values put in that equations among the assumptions give to parameters.
  [[nodiscard]] Expr operator()(const Expr& e) const;
  [[nodiscard]] std::vector<Expr> operator()(std::vector<Expr> all) const;
  /// For proofs. It lacks the nonlinear equations, on which the self-check would find no point.
  [[nodiscard]] const Domain& domain() const { return domain_; }
  /// The equations that gave no parameter its value.
  [[nodiscard]] const Args& ties() const { return ties_; }
  [[nodiscard]] const std::string& var() const { return var_; }
  /// A claim under these assumptions, of nothing so far.
  [[nodiscard]] Claim claim() const { return {var_, domain_}; }
  [[nodiscard]] const std::map<std::string, Expr>& values() const { return values_; }

 private:
  bool solve(const Expr& fact, const std::set<std::string>& integers);

  std::string var_;
  Domain domain_;
  Args ties_;
  std::map<std::string, Expr> values_;
  std::map<std::string, Expr> constants_;  ///< pi and its kin, in a request that uses analysis.
};

}  // namespace pisigma
