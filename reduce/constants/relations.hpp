#pragma once

// What is known of the relations among opaque constants.

#include "reduce/constants/constants.hpp"

namespace pisigma {

/// Writes some of these variables in the others, and in constants such as gamma(1/2) and 2^a. It
/// may extend the field. Further relations may then hold among the constants that it brought in.
[[nodiscard]] Relations relations_among(Constants& constants,
                                        const std::vector<Variable>& variables);

/// Whether a theorem makes the opaque ones algebraically independent over the parameters.
[[nodiscard]] bool are_independent(Constants& constants, const std::vector<Variable>& variables);

/// Whether x vanishes by gamma(a)*gamma(1 - a) = pi/sin(pi*a) for a parameter a. Unless its names
/// are integers that relation is never imposed, since no answer could be written with it.
[[nodiscard]] bool is_zero_by_reflection(Constants& constants, const Fraction& x);

/// x with the circular and hyperbolic functions and their inverses written by exp and log.
[[nodiscard]] Fraction in_exponentials(Constants& constants, const Fraction& x);

/// The same expression with fewer constants, where those in its bases, divisors and arguments are
/// related. A computation that passes through several fields then needs no relation in any of them.
[[nodiscard]] Expr with_related_constants(const Expr& e, const std::string& var,
                                          std::set<std::string> integers);

// The parts of `relations_among`.
[[nodiscard]] Relations gamma_relations(Constants& constants,
                                        const std::vector<Variable>& variables);
[[nodiscard]] Relations exponential_relations(Constants& constants,
                                              const std::vector<Variable>& variables);
[[nodiscard]] Relations power_relations(Constants& constants,
                                        const std::vector<Variable>& variables);

/// An argument as multiple*direction + offset, with rational numbers and a primitive direction.
struct Line {
  Fraction multiple;
  Fraction direction;  ///< 0 for a rational argument.
  Fraction offset;
};
[[nodiscard]] Line line_of(const Fraction& x);

}  // namespace pisigma
