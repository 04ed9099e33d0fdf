#pragma once

#include "reduce/from_ring/element_writer.hpp"

namespace pisigma {

/// Exchanges each generator of f that is a combination of harmonic sums for a single one.
void use_harmonic_sums(ElementWriter& writer, const Element& f);

}  // namespace pisigma
