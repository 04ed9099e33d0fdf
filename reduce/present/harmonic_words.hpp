#pragma once

#include "reduce/from_ring/workspace.hpp"

namespace pisigma {

/// Exchanges each generator of f that is a combination of harmonic sums for a single one.
void use_harmonic_sums(Workspace& workspace, const Element& f);

}  // namespace pisigma
