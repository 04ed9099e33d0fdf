#pragma once

// Expansions at infinity, and their arithmetic. harmonic(n) is
//
//     log(n) + euler_gamma + 1/(2*n) + O(1/n^2).
//
// Each kind of growth has its own terms and its own remainder. In a numerical expansion that
// remainder comes with a bound which holds for every n from a fixed start on, as in a Taylor model.
// So the same code gives limits and proved digits.

#include <functional>
#include <map>

#include "reduce/asymptotics/coefficient.hpp"
#include "reduce/asymptotics/scale.hpp"

namespace pisigma {

/// The terms of one kind of growth.
struct Part {
  /// At most bound times the growth and the order.
  struct Rest {
    Order order;
    Bound bound;
  };
  std::map<Order, Coefficient, std::greater<>> terms{};  ///< All above the rest.
  std::optional<Rest> rest{};

  [[nodiscard]] Order top() const { return terms.empty() ? rest->order : terms.begin()->first; }
};

/// No part is empty.
using Expansion = std::map<Growth, Part>;

struct Accuracy {
  long order;          ///< How many powers of n an infinite series is given.
  long start = 0;      ///< Of a numerical expansion. Without it, bounds are not computed.
  long precision = 0;  ///< Of its balls.
};

/// Thrown where cancellation has left only a remainder. The work starts again with more accuracy.
struct TooFewTerms {};

/// A double that the real part of a number does not exceed.
[[nodiscard]] double real_part_above(const Fraction& x);

class Expansions {
 public:
  Expansions(Sizes& sizes, Accuracy accuracy) : sizes_(sizes), accuracy_(accuracy) {}

  [[nodiscard]] static Expansion term(const Coefficient& c, const Scale& scale = {});
  [[nodiscard]] static Expansion remainder(const Scale& scale, Bound bound);
  [[nodiscard]] Expansion add(Expansion a, const Expansion& b);
  [[nodiscard]] Expansion multiply(const Expansion& a, const Expansion& b);
  [[nodiscard]] Expansion times(const Expansion& a, const Coefficient& c) {
    return multiply(a, term(c));
  }

  // elementary.cpp. These throw `unsupported` where the result lies outside the scale.
  [[nodiscard]] Expansion power(const Expansion& f, long exponent);
  [[nodiscard]] Expansion exp(Expansion f);
  [[nodiscard]] Expansion log(const Expansion& f);
  [[nodiscard]] Expansion log_gamma(const Expansion& z);
  /// Hurwitz's zeta function; for s = 1, the negative of digamma.
  [[nodiscard]] Expansion zeta(long s, const Expansion& z);
  /// f is coefficient*scale*(1 + small).
  struct Leading {
    Coefficient coefficient;
    Scale scale;
    Expansion small;
  };
  [[nodiscard]] Leading leading(Expansion f);

  // antidifference.cpp
  /// A sum of f up to n is a constant plus `expansion`, which has no constant term.
  struct Antidifference {
    Expansion expansion;
    /// If it is numerical: the sum at the start, less that constant.
    std::optional<Ball> at_start;
    bool grows_fast = false;  ///< Whether the constant is lost in a remainder at every order.
  };
  [[nodiscard]] Antidifference antidifference(const Expansion& f);

  /// Drops leading terms that vanish by a relation among constants.
  void drop_hidden_zeros(Expansion& f);

  [[nodiscard]] bool is_numerical() const { return accuracy_.start > 0; }
  [[nodiscard]] const Accuracy& accuracy() const { return accuracy_; }
  /// The coefficients with parameters that were taken not to be 0.
  [[nodiscard]] const Numbers& divisors() const { return divisors_; }
  void note_divisor(const Fraction& c);
  /// Brings a constant into its normal form.
  std::function<Fraction(const Fraction&)> normalise;

 private:
  void include(Part& part, Order order, const Coefficient& c) const;
  void include(Part& part, Part::Rest rest) const;
  [[nodiscard]] Part multiply(const Part& a, const Part& b, Order shift) const;

  /// Of the terms alone.
  [[nodiscard]] Ball at_start(const Expansion& f) const;

  // bounds.cpp. Each holds for all n from the start on.
  [[nodiscard]] Bound largest(Order order) const;
  [[nodiscard]] Bound largest(const Scale& scale);
  [[nodiscard]] Bound largest(const Expansion& f);
  /// On the value at n + 1 over that at n, and with `steps` = -1 on the inverse of that.
  [[nodiscard]] Bound largest_step(const Scale& scale, int steps) const;

  /// The sum of c[i]*x^i for a small x. Beyond those given, each c[i] is at most `ratio` times the
  /// one before.
  [[nodiscard]] Expansion power_series(const Expansion& x, const std::function<Fraction(long)>& c,
                                       Bound ratio);
  [[nodiscard]] Expansion exp_of_small(const Expansion& x);
  [[nodiscard]] std::optional<Expansion> beyond_all_factorials(const Expansion& f);
  [[nodiscard]] Part formal_sum(const Growth& growth, Part& f);
  void subtract_difference(Part& f, Order top, const Scale& scale, const Coefficient& c);

  Sizes& sizes_;
  Accuracy accuracy_;
  Numbers divisors_;
  std::optional<Expansion> log_factorial_;
};

}  // namespace pisigma
