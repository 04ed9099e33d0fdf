#pragma once

// The choice of the sums in which an answer is shown. Each change exchanges one generator for a sum
// that is linear in it, so the sums stay algebraically independent and no deeper.

#include "reduce/from_ring/workspace.hpp"

namespace pisigma {

struct SumStyle {
  bool split_sums = true;
  bool polygamma = false;
  bool prefer_written = true;  ///< Whether the user's sums may come back.
  bool least_degree = false;   ///< But only if they are of no higher degree in their inner sums.
  Basis basis = Basis::automatic;
};

/// For a tower over single coordinates: as few and as familiar sums for f as can be found.
void choose_sums(Workspace& workspace, const Element& f, const SumStyle& style);

/// For a tower of sums as they were given: shows each generator as it was written. Returns the
/// generators that are shown, in the order of the tower.
std::vector<SumId> keep_written_sums(Workspace& workspace);

/// Whether `value` is a nonzero constant times t plus terms free of t. These must be no deeper, or
/// t would come back in their summands without end.
[[nodiscard]] bool can_replace(Converter& convert, const Element& value, SumId t);

}  // namespace pisigma
