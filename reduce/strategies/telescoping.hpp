#pragma once

#include "reduce/strategies/strategy.hpp"

namespace pisigma {

/// By indefinite summation alone. No form if a sum with var in its summand would be left, unless
/// `partial` allows that.
[[nodiscard]] Attempt telescoped(const Range& original, const std::string& var, const Plan& plan,
                                 bool partial);

}  // namespace pisigma
