#pragma once

#include <set>

#include "reduce/functions/function.hpp"

namespace pisigma {

/// Whether one of these has infinity, a limit, or a function or constant of analysis.
[[nodiscard]] bool uses_analysis(const Args& all);

/// pi, euler_gamma and catalan by their names, but for the names that are taken.
[[nodiscard]] std::map<std::string, Expr> named_constants(const std::set<std::string>& taken);

/// The rings take names in exponents for integers, which a request that uses analysis does not
/// promise. Throws `unsupported` where that could matter.
void require_whole_exponents(const Expr& e, const Args& assume, const std::string& var);

/// Leaves as powers only those whose exponents are made of numbers, indices and these integers. The
/// others become principal powers: x^(k + a) is x^k times that of x and a, and exp(2*k) is
/// exp(2)^k.
[[nodiscard]] Expr with_principal_powers(const Expr& e, std::set<std::string> integers);

}  // namespace pisigma
