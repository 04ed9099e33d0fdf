#pragma once

// From an identity in a free upper limit and a generic var, to one in var alone.

#include "reduce/strategies/plan.hpp"

namespace pisigma {

/// Ties the limit `t` of `antidifference` to `high`, and simplifies what `complete` makes of that.
/// Where that would have a pole it backs off by up to three terms, which `complete` must then
/// supply.
[[nodiscard]] std::optional<Form> at_upper_limit(
    const Form& antidifference, const std::string& t, const Expr& high, const std::string& var,
    const std::function<Expr(const Expr& value, long backed_off)>& complete, const Plan& plan);

/// From where on the range is continuous in var, for generic other parameters. Nothing if it is
/// not.
[[nodiscard]] std::optional<long> continuous_from(const Range& range, const std::string& var);
/// Why nothing can be proved of a range that is not.
[[nodiscard]] std::string discontinuity_in(const std::string& var);

/// A name for the upper limit that occurs nowhere else.
[[nodiscard]] std::string free_limit(const Range& range, const std::string& var);
/// The same for an antidifference that need only be right at the limit for which it is asked.
[[nodiscard]] std::optional<Form> at_upper_limit(
    const std::function<std::optional<Form>(long backed_off)>& for_limit, const std::string& t,
    const Expr& high, const std::string& var,
    const std::function<Expr(const Expr&, long)>& complete, const Plan& plan);

}  // namespace pisigma
