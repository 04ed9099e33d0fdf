#pragma once

#include <map>
#include <optional>

#include "ringcore/arithmetic/ball.hpp"

namespace pisigma {

/// Whether x has an opaque constant, or a root of something that has one. Such an x may be zero
/// without looking so.
[[nodiscard]] bool rests_on_opaque(const Fraction& x);

/// Evaluates constants at one fixed choice of the parameters. What is not zero there does not
/// vanish for all parameters. Opaque constants without a value are treated as parameters.
class SamplePoint {
 public:
  explicit SamplePoint(long precision) : precision_(precision) {}

  /// The ball is infinite where no value is known.
  [[nodiscard]] Ball operator()(const Fraction& x);
  [[nodiscard]] Ball integer(long n) const { return Ball::integer(n, precision_); }

 private:
  [[nodiscard]] Ball choose(Variable v);

  long precision_;
  std::map<Variable, Ball, ByRank> values_;
};

}  // namespace pisigma
