#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "ringcore/arithmetic/polynomial.hpp"

namespace pisigma {

class Ball;

enum class Role {
  parameter,
  opaque,     ///< A constant such as gamma(m) or X[0], taken as transcendental.
  algebraic,  ///< A root of `relation`.
  index,      ///< k, with σ(k) = k + 1.
  power,      ///< q^k, with σ(x) = q*x.
  generic,    ///< X[k+i], with σ(X[k+i]) = X[k+i+1].
};

struct VariableInfo {
  long rank = 0;
  Role role = Role::parameter;
  /// The minimal polynomial over the variables of lower rank. Its leading coefficient is free of
  /// algebraic variables.
  Polynomial relation;
  /// The complex value to a precision in bits, for constants that have one.
  std::function<Ball(long)> approximate;
};

struct ByRank {
  bool operator()(Variable a, Variable b) const { return a->rank < b->rank; }
};

[[nodiscard]] inline bool any_variable(Variable /*v*/) { return true; }
[[nodiscard]] inline bool is_algebraic(Variable v) { return v->role == Role::algebraic; }
[[nodiscard]] inline bool is_generic(Variable v) { return v->role == Role::generic; }
[[nodiscard]] inline bool is_opaque(Variable v) { return v->role == Role::opaque; }
/// Whether σ moves it.
[[nodiscard]] inline bool is_moving(Variable v) { return v->role >= Role::index; }

/// Owns the variables of one computation.
class Variables {
 public:
  Variables() = default;
  Variables(const Variables&) = delete;
  Variables& operator=(const Variables&) = delete;

  Variable create(Role role, std::function<Ball(long)> approximate = {}) {
    return &all_.emplace_back(
        VariableInfo{static_cast<long>(all_.size()), role, {}, std::move(approximate)});
  }

  /// A root of the irreducible polynomial with these coefficients.
  Variable create_root(const std::vector<Polynomial>& coefficients,
                       std::function<Ball(long)> approximate) {
    Variable root = create(Role::algebraic, std::move(approximate));
    all_.back().relation = Polynomial::from_coefficients(root, coefficients);
    algebraics_.push_back(root);
    return root;
  }

  [[nodiscard]] const std::vector<Variable>& algebraics() const { return algebraics_; }

 private:
  std::deque<VariableInfo> all_;
  std::vector<Variable> algebraics_;
};

}  // namespace pisigma
