#pragma once

// The ring takes its opaque constants for independent. An identity that it proves is true as long
// as nothing in the answer divides by zero. A verdict that there is none needs more: each
// comparison of constants that it rests on must come out the same for their true values.

#include "reduce/to_ring/converter.hpp"

namespace pisigma {

/// Drops the terms whose coefficients vanish by a known relation. Where that relation can be
/// imposed on the constants, as it must be if a denominator vanishes, it throws `LargerField`.
[[nodiscard]] Element without_hidden_zeros(Converter& convert, Element f);
[[nodiscard]] Converted convert_exactly(Converter& convert, const Expr& e);
/// The same for what has been converted.
[[nodiscard]] Converted with_exact_constants(Converter& convert, Converted result);

/// Throws `LargerField` if there is a new relation among the constants of these.
void impose_relations_in(Constants& constants, const Numbers& all);

/// What a verdict rests on, besides the shift classes, products and sums of the ring.
struct Evidence {
  std::vector<Vector> independent{};  ///< Their rank must be what it seems.
  std::vector<Element> defined{};     ///< Their denominators must not vanish.
  Numbers generic{};                  ///< Their constants must have no relation at all.
  bool compares_powers = false;       ///< Whether no power of a product may be another.
};

/// As evidence that no term of f vanishes.
[[nodiscard]] std::vector<Vector> each_alone(const Element& f);

/// A constant on which the verdict hangs, and which the zero test does not show to be nonzero.
[[nodiscard]] std::optional<Fraction> doubtful_constant(Converter& convert,
                                                        const Evidence& evidence);
/// An assumed equation that keeps the parameters of the ring from being generic.
[[nodiscard]] std::optional<Expr> unused_tie(Converter& convert);
/// Either of the two, as the end of a sentence. It first imposes any relation that might settle the
/// matter.
[[nodiscard]] std::optional<std::string> obstacle_to_verdict(Converter& convert,
                                                             const Evidence& evidence);
/// Throws `unsupported` if there is one.
void require_decided(Converter& convert, const Evidence& evidence);

}  // namespace pisigma
