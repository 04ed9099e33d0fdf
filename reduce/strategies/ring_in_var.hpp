#pragma once

// Elements of the ring in var, each with the index from which it is the sequence that it stands
// for.

#include "reduce/strategies/plan.hpp"
#include "reduce/strategies/window.hpp"

namespace pisigma {

struct Known {
  Element element;
  long from = always;

  [[nodiscard]] bool exists() const { return is_reached(from); }
  /// The factor must be defined from `from` on, or be a constant.
  void add(const Known& other, const Fraction& factor);
};
[[nodiscard]] inline Known unknown() { return {{}, never}; }

/// The one ring in which all master sums of a definite sum have their closed forms.
class RingInVar {
 public:
  RingInVar(Workspace& workspace, const Plan& plan) : workspace_(workspace), plan_(plan) {}

  Workspace& workspace() { return workspace_; }
  Ring& ring() { return workspace_.ring(); }
  [[nodiscard]] const std::string& var() const { return workspace_.convert.settings().var; }
  [[nodiscard]] const Plan& plan() const { return plan_; }

  /// Definite sums in e are closed first. Unknown if one stays, or needs bounds on parameters.
  [[nodiscard]] Known operator()(const Expr& e);
  [[nodiscard]] Known multiply(const Known& a, const Known& b);
  void add_product(Known& to, const Known& a, const Known& b);
  /// Unknown unless it is a single product with a coefficient.
  [[nodiscard]] Known inverse(const Known& f);
  /// The sequence at var - 1.
  [[nodiscard]] Known earlier(const Known& f);
  /// From here on p is not zero.
  [[nodiscard]] long past_roots(const Polynomial& p);

 private:
  Workspace& workspace_;
  const Plan& plan_;
};

}  // namespace pisigma
