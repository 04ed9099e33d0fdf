#pragma once

#include <vector>

#include "reduce/constants/constants.hpp"
#include "reduce/expression/length.hpp"

namespace pisigma {

class Factored;

/// The shortest of a few readable forms: factored, collected, or in partial fractions. It has no
/// denominator that f lacks.
[[nodiscard]] Expr write(Constants& constants, const Fraction& f);

/// The same, but a linear polynomial is never factored: 2*k + 2, as an argument wants it.
[[nodiscard]] Expr write_expanded(Constants& constants, const Fraction& f);

/// f times these factors, as one product. Powers of one base become one power.
[[nodiscard]] Expr write_product(Constants& constants, const Fraction& f,
                                 const std::vector<Expr>& factors = {});
/// With its factors as they are.
[[nodiscard]] Expr write(Constants& constants, const Factored& f);

}  // namespace pisigma
