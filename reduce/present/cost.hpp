#pragma once

#include <compare>

#include "reduce/domain/domain.hpp"

namespace pisigma {

/// The one comparison of equal forms. Its members are compared in this order, and less is better.
struct Cost {
  bool is_unwieldy = false;      ///< Whether it needs bounds, keeps its sums, and is far longer.
  long open_depth = 0;           ///< The nesting of the sums that still have var in their terms,
  std::size_t open_length = 0;   ///< and the length of those terms.
  long depth = 0;                ///< Of all sums, where that is less than the input's.
  std::size_t fixed_length = 0;  ///< Of the terms of sums that are constants with a symbolic limit.
  bool has_ranges = false;       ///< Whether the input's sums and products are not all named.
  bool is_cut_short = false;     ///< Whether a term without sums holds for small var only.
  bool is_burdened = false;  ///< Whether it needs bounds on parameters, or is not a normal form.
  std::size_t length = 0;

  friend auto operator<=>(const Cost&, const Cost&) = default;
};

/// Of a normal form of the input, which needs these bounds.
[[nodiscard]] Cost cost_of(const Expr& form, const std::vector<Expr>& bounds, const Expr& input,
                           const std::string& var);
/// Of leaving the input as it is.
[[nodiscard]] Cost cost_of_input(const Expr& input, const std::string& var);

}  // namespace pisigma
