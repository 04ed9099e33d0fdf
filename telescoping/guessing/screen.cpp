// The iteration of InterpolationBasis, on the errors of its rows alone and modulo a prime of 15
// bits, so that a compiler puts eight products into one vector instruction. So small a prime is
// often unlucky, but that can only lower a rank: an equation that is spare over Q leaves one spare
// here.

#include "telescoping/guessing/screen.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

using Short = std::uint16_t;
using Shorts = std::vector<Short>;

Short short_lowered(Short x, Short p) { return std::min(x, static_cast<Short>(x - p)); }
Short short_scaled(unsigned factor, Short p) { return static_cast<Short>((factor << 16U) / p); }

/// Shoup's product, with `short_scaled(factor)` beside the factor.
Short short_product(Short x, Short factor, Short scaled, Short p) {
  const auto quotient = static_cast<Short>(unsigned{x} * scaled >> 16U);
  return short_lowered(static_cast<Short>(unsigned{x} * factor - unsigned{quotient} * p), p);
}

unsigned short_inverse(unsigned x, Short p) {
  unsigned result = 1;
  for (unsigned exponent = p - 2U; exponent > 0; exponent /= 2, x = x * x % p) {
    if (exponent % 2 != 0) result = result * x % p;
  }
  return result;
}

unsigned short_residue(const Polynomial& x, Short p) {
  return static_cast<unsigned>((x - floor_quotient(x, p) * p).to_long().value_or(0));
}

void add_short_multiple(std::span<Short> to, const Short* from, Short factor, Short p) {
  const Short scaled = short_scaled(factor, p);
  for (std::size_t j = 0; j < to.size(); ++j)
    to[j] = short_lowered(static_cast<Short>(to[j] + short_product(from[j], factor, scaled, p)), p);
}

}  // namespace

Screen::Screen(const std::vector<Fraction>& values) {
  if (!std::ranges::all_of(values, &Fraction::is_rational)) return;
  for (const Short p : Shorts{32749, 32719, 32717, 32713}) {
    prime_ = p;
    for (auto x = values.rbegin(); x != values.rend(); ++x) {
      const unsigned den = short_residue(x->den(), p);
      if (den == 0) break;
      values_.push_back(static_cast<Short>(short_residue(x->num(), p) * short_inverse(den, p) % p));
    }
    if (values_.size() == values.size()) return;
    values_.clear();
  }
}

bool Screen::may_have_spare(const Ansatz& ansatz, long least_spare) const {
  const Short p = prime_;
  const long equations = std::min(std::ssize(values_) - ansatz.order, ansatz.most_equations);
  if (equations <= 0 || equations > p) return true;  // The indices must differ modulo the prime.
  const auto count = static_cast<std::size_t>(equations);
  std::vector<Shorts> errors;
  for (long i = 0; i <= ansatz.order; ++i)
    errors.emplace_back(values_.begin() + i, values_.begin() + i + equations);
  std::vector<long> levels(errors.size(), ansatz.excess.value_or(0));
  if (ansatz.excess) {
    errors.emplace_back(count, 1);
    levels.push_back(0);
  }
  Shorts scaled(count);
  for (unsigned distance = 0; distance < count; ++distance)
    scaled[distance] = short_scaled(distance, p);
  for (std::size_t t = 0; t < count; ++t) {
    checkpoint();
    std::optional<std::size_t> pivot;
    for (std::size_t i = 0; i < errors.size(); ++i) {
      if (errors[i][t] != 0 && (!pivot || levels[i] < levels[*pivot])) pivot = i;
    }
    if ((!pivot || levels[*pivot] > std::ranges::min(levels)) && --least_spare == 0) return true;
    if (!pivot) continue;
    const std::span own = std::span(errors[*pivot]).subspan(t);
    const unsigned factor = p - short_inverse(own[0], p);
    for (std::size_t i = 0; i < errors.size(); ++i) {
      if (i == *pivot || errors[i][t] == 0) continue;
      add_short_multiple(std::span(errors[i]).subspan(t), own.data(),
                         static_cast<Short>(factor * errors[i][t] % p), p);
    }
    Short distance = 0;
    for (std::size_t j = 0; j < own.size(); ++j)
      own[j] = short_product(own[j], distance++, scaled[j], p);
    ++levels[*pivot];
  }
  return false;
}

}  // namespace pisigma
