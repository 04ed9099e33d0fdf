#pragma once

// An identity for generic parameters holds wherever both sides are defined and continuous. But
// binomial(a, b) has a value where a is a negative integer and b is an integer, and that is its
// limit only if b arrives first. So the names that count arrive first. A top that has any other
// name is then harmless, and every other top must stay clear of the negative integers.

#include "reduce/domain/domain.hpp"

namespace pisigma {

/// Forms that, if at least 0, make e continuous in the parameter `name`. Only the `integers` take
/// integer values; the other names stay generic.
[[nodiscard]] std::vector<Expr> continuity_in(const Expr& e, const std::string& name,
                                              const std::set<std::string>& integers);

/// The same for every free name but var, also where it acts through a limit. `counting` are names
/// that count, besides those that do so in e.
[[nodiscard]] std::vector<Expr> continuity(const Expr& e, const std::string& var,
                                           std::set<std::string> counting = {});

}  // namespace pisigma
