#pragma once

#include <string>
#include <vector>

#include "pisigma/operations.hpp"

namespace pisigma {

/// An RΠΣ-ring, built step by step. Its elements are expressions in `var`.
class Tower {
 public:
  /// Over K(var), or with `bases` such as q over K(var, q^var).
  explicit Tower(std::string var, const std::vector<Expr>& bases = {}, Control control = {});

  /// Runs the Σ-, Π- or R-check, and adjoins the candidate unless it lies in the ring already.
  ExtensionResult adjoin(const Expr& candidate);

  [[nodiscard]] Ground ground() const;
  [[nodiscard]] std::vector<Generator> generators() const;
  /// The element at var+steps, written in the generators at var.
  [[nodiscard]] Expr shift(const Expr& element, long steps = 1) const;
  [[nodiscard]] Expr evaluate(const Expr& element, long at) const;
  /// Parameterized telescoping in the ring that the generators and the terms make.
  [[nodiscard]] TelescopeResult telescope(const std::vector<Expr>& terms) const;

 private:
  Options options_;
  std::vector<Expr> bases_;
  std::vector<Expr> adjoined_;
};

}  // namespace pisigma
