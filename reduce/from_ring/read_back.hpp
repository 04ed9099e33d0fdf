#pragma once

#include "reduce/from_ring/workspace.hpp"

namespace pisigma {

/// An expression, and where it equals another.
struct Form {
  Expr expr;
  Domain domain{};
};

/// Reads `answer` back into the ring, to confirm that it is `input` and to see from where on.
[[nodiscard]] Form confirm(Workspace& workspace, const Converted& input, const Expr& answer);
/// Its last step, for an answer that is known to read back in the domain `again`.
[[nodiscard]] Form confirmed(const Domain& input, const Expr& answer, const Domain& again);
[[nodiscard]] inline Form write_and_confirm(Workspace& workspace, const Converted& input) {
  return confirm(workspace, input, workspace.write(input.element));
}

}  // namespace pisigma
