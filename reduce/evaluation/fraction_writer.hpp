#pragma once

#include <vector>

#include "reduce/evaluation/constants.hpp"

namespace pisigma {

/// The shortest of a few readable forms: factored, collected, or in partial fractions. It has no
/// denominator that f lacks.
[[nodiscard]] Expr write(Constants& constants, const Fraction& f);

/// The same, but a linear polynomial is never factored: 2*k + 2, as an argument wants it.
[[nodiscard]] Expr write_expanded(Constants& constants, const Fraction& f);

/// f times these factors, as one product. Powers of one base become one power.
[[nodiscard]] Expr write_product(Constants& constants, const Fraction& f,
                                 const std::vector<Expr>& factors = {});

/// How much there is to read.
[[nodiscard]] std::size_t reading_cost(const Expr& e);
/// The first of the cheapest.
[[nodiscard]] Expr shortest(const std::vector<Expr>& candidates);
/// Their sum, beginning with a positive term if there is one.
[[nodiscard]] Expr add_neatly(std::vector<Expr> terms);

}  // namespace pisigma
