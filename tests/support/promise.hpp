#pragma once

#include <string>
#include <vector>

#include "pisigma/pisigma.hpp"
#include "tests/support/measures.hpp"

namespace pisigma::testing {

struct Comparison {
  std::string fault;  ///< Where the promise breaks; empty if it holds.
  long points = 0;    ///< At how many the two were compared.
};

/// Compares the two by the oracle at seven values from valid_from on, and beyond a far offset. The
/// parameters are generic and special, and meet the conditions and the assumptions. Only the input
/// and the assumptions say which names stand for integers.
[[nodiscard]] Comparison compare_by_oracle(const Expr& input, const Expr& answer,
                                           const Validity& validity,
                                           const std::vector<Constraint>& constraints = {},
                                           const std::vector<Expr>& assumptions = {});

/// The fault that `compare_by_oracle` finds.
[[nodiscard]] std::string broken_promise(const Expr& input, const Expr& answer,
                                         const Validity& validity,
                                         const std::vector<Constraint>& constraints = {},
                                         const std::vector<Expr>& assumptions = {});

/// Whether the input is undefined at a large var and generic parameters, as a `pole` error says.
[[nodiscard]] bool has_lasting_pole(const Expr& input, const std::string& var,
                                    const std::vector<Expr>& assumptions = {});

/// Checks that the counterexample is an allowed point at which the sides have different values.
[[nodiscard]] Comparison check_counterexample(const Expr& equation, const VerifyResult& verdict,
                                              const std::vector<Expr>& assumptions = {});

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
