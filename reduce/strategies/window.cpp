#include "reduce/strategies/window.hpp"

#include <algorithm>

#include "reduce/expression/shape.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {

Window& Window::operator&=(const Window& other) {
  low = std::max(low, other.low);
  high = std::min(high, other.high);
  from = std::max(from, other.from);
  return *this;
}

Window Strip::later(const Window& window) const {
  return {window.low, window.high - slope_, window.from + 1};
}

long Strip::first_index(const Window& window) const {
  if (window.low - range_.low > few_terms || range_.high - window.high > few_terms) return never;
  return std::max(window.from,
                  -small_integer(floor(Fraction(window.high - window.low + 1, slope_))));
}

std::optional<Strip::Line> Strip::as_line(const Fraction& form) const {
  if (form.den().has(n_) || form.den().has(k_)) return std::nullopt;
  const auto slope_in = [&](Variable v) {
    return form.has(v) ? substitute(form, v, Fraction::of(v) + 1) - form : Fraction();
  };
  Line line{slope_in(n_), slope_in(k_), {}};
  if (!line.in_n.is_rational() || !line.in_k.is_rational()) return std::nullopt;
  line.offset = form - line.in_n * Fraction::of(n_) - line.in_k * Fraction::of(k_);
  return line;
}

Window Strip::where_natural(const Fraction& form) const {
  const auto line = as_line(form);
  if (!line || !line->offset.is_rational()) return no_window;
  const auto& [b, a, c] = *line;
  const auto least_root = [](const Fraction& slope, const Fraction& offset) {
    return -small_integer(floor(offset / slope));
  };
  // The form is least at one edge, and must not fall along that. Products count from k = 0.
  const Fraction along = a.sign() < 0 ? b + a * slope_ : b;
  const long edge = a.sign() < 0 ? range_.high : std::min(range_.low - 1, 0L);
  if (along.sign() > 0) return {.from = least_root(along, a * edge + c)};
  if (along.sign() < 0) return no_window;
  if (a.is_zero()) return c.sign() < 0 ? no_window : Window();
  return a.sign() > 0 ? Window{.low = least_root(a, c)} : Window{.high = -least_root(-a, c)};
}

Window Strip::off_line(const Fraction& monic) const {
  const auto line = as_line(monic);
  if (!line) {
    // Irreducible in one variable, it has an integer root only where all its parameters drop out.
    return monic.has(n_) && monic.has(k_) ? no_window : Window();
  }
  if (!line->offset.is_rational()) return {};
  const Fraction scale = common_denominator({line->in_n, line->in_k});
  if (!(line->offset * scale).is_integer()) return {};
  const Window above = where_natural(monic * scale - 1);
  return above.exists() ? above : where_natural(-monic * scale - 1);
}

Window Strip::where_nonzero(const Polynomial& p) const {
  Window window;
  for (const auto& [factor, times] :
       factorizer_.factor(p, [&](Variable v) { return v == n_ || v == k_; })) {
    window &= off_line(factor);
  }
  return window;
}

}  // namespace pisigma
