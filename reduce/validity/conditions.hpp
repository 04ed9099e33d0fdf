#pragma once

#include "reduce/validity/claim.hpp"

namespace pisigma {

/// Adds the conditions that keep the answers defined wherever their inputs are, or raises
/// valid_from where only the first values are at stake.
///
/// No other condition is needed: at each integer both sides are continuous in the parameters, so
/// an identity for generic parameters holds wherever both are defined.
void exclude_new_poles(const Claim& claim, Validity& validity);

}  // namespace pisigma
