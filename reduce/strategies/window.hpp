#pragma once

// Where in the plane of var and the index a step of the master sums is valid.

#include "ringcore/algebra/factorizer.hpp"
#include "ringcore/ring/orbits.hpp"

namespace pisigma {

/// An index above every index that occurs. What holds from here on holds nowhere.
inline constexpr long never = -always;
[[nodiscard]] inline bool is_reached(long from) { return from < never / 2; }

/// The integer points with n >= from and low <= k <= slope*n + high, for the slope of a `Strip`.
struct Window {
  long low = always;
  long high = never;
  long from = always;

  Window& operator&=(const Window& other);
  friend Window operator&(Window a, const Window& b) { return a &= b; }
  [[nodiscard]] bool exists() const { return is_reached(from); }
};
inline constexpr Window no_window{.from = never};

/// The range of a definite sum, with the one point before it at which certificates are taken. A
/// line that runs along one of its edges costs a margin there, and one that crosses it leaves no
/// window: between 0 and n, the zeros of n - k - 1 leave k <= n - 2, and those of n - 2*k nothing.
class Strip {
 public:
  Strip(Variable n, Variable k, long slope, Window range, Factorizer& factorizer)
      : n_(n), k_(k), slope_(slope), range_(range), factorizer_(factorizer) {}

  [[nodiscard]] long slope() const { return slope_; }
  [[nodiscard]] const Window& range() const { return range_; }
  /// The points (n, k) for which (n - 1, k) is in the window.
  [[nodiscard]] Window later(const Window& window) const;
  /// From which n on the sum over the window has at least no terms. Never, if the window leaves
  /// out more of the range than can be written out.
  [[nodiscard]] long first_index(const Window& window) const;

  /// Where a linear form in n and k, with rational coefficients, is at least 0.
  [[nodiscard]] Window where_natural(const Fraction& form) const;
  /// Where p is not zero, for generic values of its other variables.
  [[nodiscard]] Window where_nonzero(const Polynomial& p) const;

  struct Line {
    Fraction in_n;
    Fraction in_k;
    Fraction offset;
  };
  /// Nothing unless the form is linear, with rational slopes.
  [[nodiscard]] std::optional<Line> as_line(const Fraction& form) const;

 private:
  [[nodiscard]] Window off_line(const Fraction& monic) const;

  Variable n_;
  Variable k_;
  long slope_;
  Window range_;
  Factorizer& factorizer_;
};

}  // namespace pisigma
