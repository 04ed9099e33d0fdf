#pragma once

// What every operation does with its input first.

#include <string>
#include <vector>

#include "reduce/check/claim.hpp"
#include "reduce/from_ring/read_back.hpp"

namespace pisigma {

/// `var` if it is given, and else the only name that can be meant. Throws `request` if in doubt.
[[nodiscard]] std::string choose_var(const std::vector<Expr>& exprs, const std::string& var);

/// In a fixed order and without double factorials. Throws `request` for a relation.
[[nodiscard]] Expr prepare(const Expr& e);
[[nodiscard]] std::vector<Expr> prepare(const std::vector<Expr>& exprs);

/// The two sides of an equation. Throws `request` for anything else.
[[nodiscard]] Identity sides(const Expr& equation);

/// Adds to the claim that `input` equals what was found.
void add_identity(Claim& claim, const Expr& input, const Form& found);

/// The inputs with their definite sums closed, for operations that work in one ring.
[[nodiscard]] std::vector<Expr> indefinite_forms(const std::vector<Expr>& exprs, Claim& claim);

/// e(var + 1) - e(var).
[[nodiscard]] Expr forward_difference(const Expr& e, const std::string& var);

}  // namespace pisigma
