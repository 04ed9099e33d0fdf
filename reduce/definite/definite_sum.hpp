#pragma once

// Sums with var in the summand. Every method first treats var as a generic parameter and the upper
// limit as a free index. Both sides of what it proves are continuous in that parameter, so the
// identity survives when var becomes an integer and the limit is tied to it, wherever the result
// is defined. Poles of a certificate inside the range therefore do no harm.

#include <optional>

#include "reduce/simplify.hpp"

namespace pisigma {

/// For a length without parameters. Telescoping, then Le's method, then a recurrence and its
/// solutions. The sum itself if all fail.
[[nodiscard]] Simplified close_definite(const Expr& range, const std::string& var,
                                        const Plan& plan);

/// By indefinite summation alone. Nothing if a sum with var in its summand would be left, unless
/// `partial` allows that.
[[nodiscard]] std::optional<Simplified> by_telescoping(const Expr& original, const std::string& var,
                                                       const Plan& plan, bool partial = false);

/// Ties the limit `t` of `antidifference` to `high`, and simplifies what `complete` makes of that.
/// Where it meets a pole it backs off by up to three terms, which `complete` must then supply.
[[nodiscard]] std::optional<Simplified> at_upper_limit(
    const Simplified& antidifference, const std::string& t, const Expr& high,
    const std::string& var, const std::function<Expr(const Expr& value, long backed_off)>& complete,
    const Plan& plan);

/// From where on the sum is continuous in var, for generic other parameters. Nothing if it is not.
[[nodiscard]] std::optional<long> continuous_from(const Expr& range, const std::string& var);

}  // namespace pisigma
