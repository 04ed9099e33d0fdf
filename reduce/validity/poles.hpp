#pragma once

#include <set>

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// A function whose second argument has a parameter. It has the poles of a quotient of gammas,
/// except where that count is an integer (binomial) or a natural number (pochhammers). The zeros of
/// a binomial depend on the count in the same way.
struct Counted {
  enum class Type { binomial, pochhammer, qpochhammer, inverse_binomial };
  Type type;
  Fraction first;
  Fraction count;
  Fraction base{};

  friend auto operator<=>(const Counted&, const Counted&) = default;
};

/// Where something is undefined, at one value of var.
struct Poles {
  std::set<Polynomial> zeros{};  ///< Where one of these irreducibles vanishes,
  std::set<Fraction> gammas{};   ///< or one of these is an integer <= 0,
  /// or one of these vanishes, and its exponent is negative,
  std::set<std::pair<Polynomial, Fraction>> powers{};
  std::set<Counted> counted{};  ///< or one of these has a pole.
  bool is_certain = false;      ///< For all parameters that have no value.

  [[nodiscard]] bool empty() const {
    return zeros.empty() && gammas.empty() && powers.empty() && counted.empty() && !is_certain;
  }

  void merge(const Poles& more) {
    is_certain = is_certain || more.is_certain;
    powers.insert(more.powers.begin(), more.powers.end());
    counted.insert(more.counted.begin(), more.counted.end());
    zeros.insert(more.zeros.begin(), more.zeros.end());
    gammas.insert(more.gammas.begin(), more.gammas.end());
  }
};

/// What the answer has and the input lacks. Near a gamma of the input, that is finitely many zeros.
/// Of the counted functions only q-products and inverse binomials stay such.
[[nodiscard]] Poles uncovered(const Poles& answer, const Poles& input);

}  // namespace pisigma
