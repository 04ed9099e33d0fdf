#pragma once

#include "reduce/validity/claim.hpp"

namespace pisigma {

/// Adds the open assumptions of the claim, and the conditions that keep the answers defined
/// wherever their inputs are. It raises valid_from instead where only the first values are at
/// stake.
///
/// No other condition is needed: at each integer both sides are continuous in the parameters, so
/// an identity for generic parameters holds wherever both are defined.
void add_conditions(Claim claim, Validity& validity);

}  // namespace pisigma
