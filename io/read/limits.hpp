#pragma once

// Warnings about limits whose writer may have meant something else.

#include <set>
#include <string>

#include "io/read/source.hpp"

namespace pisigma::io {

/// Whether a name, or a symbol, is spelt like infinity with other capitals, as INF.
[[nodiscard]] bool looks_like_infinity(const std::string& name);
[[nodiscard]] bool looks_like_infinity(const Expr& e);
/// Warns of such a parameter in a limit of a sum or product, unless it is among the `known` names.
void check_ends(const Expr& e, const std::set<std::string>& known, Source& source);

/// Our limits run along the integers, where sin(pi*x) tends to 0. Warns of each limit in one of the
/// `real_indices` whose term may behave otherwise between the integers.
void check_real_limits(const Expr& e, const std::set<std::string>& real_indices, Source& source);

}  // namespace pisigma::io
