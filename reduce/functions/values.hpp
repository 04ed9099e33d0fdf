#pragma once

#include <functional>
#include <map>
#include <optional>

#include "reduce/expression/expression.hpp"
#include "ringcore/algebra/factorizer.hpp"

namespace pisigma {

/// F(x) = F(x-1) + step(x), or times step(x).
struct Accumulation {
  std::function<Expr(const Expr&)> at;
  std::function<Fraction(const Fraction&)> step;
  bool multiplies = false;
  /// Values further apart than this get constants of their own: the steps would be too many to
  /// show.
  long nearby = 2000;
};

/// What a function may ask of the field in which its exact value is wanted.
class Values {
 public:
  virtual ~Values() = default;

  virtual Fraction power(const Fraction& base, const Fraction& exponent) = 0;
  virtual Fraction nth_root(const Fraction& radicand, long n) = 0;
  virtual Fraction root_of_unity(long order) = 0;
  virtual Factorizer& factorizer() = 0;
  virtual Expr written(const Fraction& x) = 0;
  virtual Fraction value_of(const Expr& e) = 0;
  /// The call of a function as a constant of its own.
  virtual Fraction opaque(const Expr& call) = 0;
  virtual const Expr& definition(Variable v) = 0;

  /// F(x), from an opaque value at an integer distance: one that is known, or else at `anchor`.
  virtual Fraction anchored(const Accumulation& f, const Fraction& x,
                            std::optional<Fraction> anchor) = 0;
  /// The same for an F that is empty up to low - 1, and takes steps only from there on.
  virtual Fraction accumulated(const Accumulation& f, const Fraction& low, const Fraction& x) = 0;
  /// F(n) for an F that starts at 1, exactly; but where `may_stay` and n is large, as an opaque
  /// value.
  virtual Fraction partial_sum(const Accumulation& f, long n, bool may_stay) = 0;
  /// Notes that a value holds only where x is at least 0.
  virtual void assume_natural(const Fraction& x) = 0;
  /// A list that lasts as long as the values do.
  virtual std::vector<Fraction>& remembered(const Expr& key) = 0;
};

/// a*(a+1)*...*(a+count-1), and the reciprocal of (a-1)*...*(a+count) for a negative count.
[[nodiscard]] Fraction rising(const Fraction& a, long count);
/// x less the integer that leaves its constant term in (0, 1].
[[nodiscard]] std::optional<Fraction> class_representative(const Fraction& x);
/// The sign of a number that a ball shows to be real and not 0.
[[nodiscard]] std::optional<int> evident_sign(const Fraction& x);
/// Nothing unless the conjugate of each constant in x is known.
[[nodiscard]] std::optional<Fraction> conjugate(Values& v, const Fraction& x);
/// x/I, if I is a factor of x.
[[nodiscard]] std::optional<Fraction> over_i(Values& v, const Fraction& x);
/// cos(pi*r) by square roots, for the denominators at which those are readable.
[[nodiscard]] std::optional<Fraction> cosine_by_radicals(Values& v, const Fraction& r);
/// exp(I*pi*r), by square roots where they do.
[[nodiscard]] Fraction half_turns(Values& v, const Fraction& r);
/// Throws `unsupported`, saying `what`, unless x is an integer.
[[nodiscard]] long integer_argument(const Fraction& x, const std::string& what);

}  // namespace pisigma
