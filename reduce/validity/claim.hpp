#pragma once

#include <string>
#include <vector>

#include "pisigma/operations.hpp"
#include "ringcore/ring/orbits.hpp"

namespace pisigma {

struct Identity {
  Expr input;
  Expr answer;
};

/// What the algorithms have proved: from `from` on, for generic parameters that keep the
/// assumptions at least 0, each answer equals its input wherever that is defined.
struct Claim {
  std::string var;
  std::vector<Identity> identities;
  long from = always;
  std::vector<Expr> assumptions{};
  std::vector<Constraint> constraints{};
  std::vector<Expr> witnesses{};  ///< Steps of the proof, which must be defined as well.
};

/// The conditions that a claim would need leave next to nothing.
struct NoPromise : Error {
  explicit NoPromise(const Claim& claim);
};

/// Adds the assumptions under which the claim carries over to integer parameters. Returns the index
/// from which those in var alone hold, or throws `NoPromise`.
[[nodiscard]] long assume_continuity(Claim& claim);

/// Turns a claim into the promise of the interface, and checks that against the plain evaluator.
[[nodiscard]] Validity certify(Claim claim);

/// Walks down from claim.from, but not below `floor`, while exact evaluation confirms the claim.
[[nodiscard]] long lowest_valid_index(const Claim& claim, long floor);

}  // namespace pisigma
