#pragma once

// One printer for each format. That of the text syntax is `to_text`.

#include <string>

#include "io/json/json.hpp"
#include "pisigma/expr.hpp"

namespace pisigma::io {

[[nodiscard]] Json to_mathjson(const Expr& e);
[[nodiscard]] std::string to_latex(const Expr& e);
/// For Mathematica, Maple, Maxima or SymPy.
[[nodiscard]] std::string to_linear(const Expr& e, Format system);

/// The same value in the functions that a system has, and under its rules for empty ranges. An
/// upper limit may become an entry of the sequence `clamp`: the larger of that and the lower
/// limit less 1.
[[nodiscard]] Expr adapt(const Expr& e, Format system);
inline constexpr std::string_view clamp = "pisigma__clamp";

}  // namespace pisigma::io
