#pragma once

#include "reduce/to_ring/converter.hpp"

namespace pisigma {

/// G with G(k) - G(k-1) = f(k + steps), for a proper rational function f, as in Man's Fsum: one
/// polygamma for each pole and order, under a rootsum where the denominator does not split.
/// With `use_harmonic`, poles at integers give harmonic numbers instead.
[[nodiscard]] Expr polygamma_antidifference(Converter& convert, const Fraction& f, long steps = 0,
                                            bool use_harmonic = false);

/// Whether f is a rational function whose poles are known or free of parameters. No condition could
/// keep the roots of k^2 + a away from the poles of polygamma.
[[nodiscard]] bool has_polygamma_form(Converter& convert, const Element& f);

/// Whether f is a rational function of the index alone.
[[nodiscard]] bool is_rational_function(const Element& f);

}  // namespace pisigma
