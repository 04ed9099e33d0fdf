#pragma once

#include <string>

#include "pisigma/pisigma.hpp"

namespace pisigma::testing {

/// Compares the two by the plain evaluator at seven values from valid_from on, for generic and for
/// small integer parameters. Says where the promise breaks, and is empty if it holds.
[[nodiscard]] std::string broken_promise(const Expr& input, const Expr& answer,
                                         const Validity& validity,
                                         const std::vector<Constraint>& constraints = {});

/// The number of distinct outermost sums that move with var.
[[nodiscard]] long count_sums(const Expr& e, const std::string& var);

[[nodiscard]] inline Expr difference(const Expr& g, const std::string& var) {
  return substitute(g, {{var, symbol(var) + 1}}) - g;
}

/// The code of the error that `work` throws, or "none".
template <class Work>
[[nodiscard]] std::string error_of(Work work) {
  try {
    static_cast<void>(work());
  } catch (const Error& error) {
    return std::string(to_string(error.code()));
  }
  return "none";
}

}  // namespace pisigma::testing
