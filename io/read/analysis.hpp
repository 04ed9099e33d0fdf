#pragma once

// What the functions and constants of analysis mean, whatever notation they were written in.

#include "reduce/functions/function.hpp"

namespace pisigma::io {

/// A function of the second table in `io/notation/functions.cpp`, in terms of the text syntax. The
/// base of a logarithm comes last.
[[nodiscard]] Expr apply_analysis(std::string_view function, Args args);
/// Refuses any point but infinity.
[[nodiscard]] Expr limit_at(const Expr& f, const Expr& index, const Expr& point);
/// For a name of which `is_infinity` holds.
[[nodiscard]] Expr infinity_spelt(std::string_view name);
/// The product (a; q) without an end.
[[nodiscard]] Expr endless_qpochhammer(const Expr& a, const Expr& q);

/// The last step in reading: k < infinity ends at infinity and not at infinity - 1, and
/// exp(2*pi*I/5) is a root of unity, as it is in a finite sum.
[[nodiscard]] Expr in_standard_form(const Expr& e);

}  // namespace pisigma::io
