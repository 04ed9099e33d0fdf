#pragma once

// What the notations call infinity, pi and the other constants.

#include <span>
#include <string_view>

#include "pisigma/expr.hpp"

namespace pisigma::io {

/// How a call without arguments is written.
[[nodiscard]] std::string_view spelling_of_constant(std::string_view constant, Format notation);
/// The constant that a name stands for, where it stands for one.
[[nodiscard]] Expr constant_spelt(std::string_view name);

/// A letter that is a constant to most people, but a parameter beside its neighbours in the
/// alphabet, as the e of a, b, c, d, e.
struct ConstantLetter {
  std::string_view name;
  std::string_view neighbours;
  std::string_view title;
  std::string_view as_text;
  std::string_view as_latex;  ///< In a form that leaves no doubt.
};
[[nodiscard]] std::span<const ConstantLetter> constant_letters();

}  // namespace pisigma::io
