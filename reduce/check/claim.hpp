#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pisigma/operations.hpp"
#include "reduce/domain/domain.hpp"
#include "reduce/domain/first_index.hpp"

namespace pisigma {

/// What the algorithms have proved: in the domain, for generic parameters, each answer equals its
/// input wherever that is defined.
struct Claim {
  std::string var;
  Domain given{};  ///< What the user assumes, which needs no condition.
  std::vector<Identity> identities{};
  Domain domain{};
  std::vector<Constraint> constraints{};
};

/// Where the claim also holds at special parameters, if anywhere worth saying: the domain with
/// the bounds that make both sides continuous, settled.
[[nodiscard]] std::optional<Domain> where_continuous(const Claim& claim);
/// That domain from `from` on, with the conditions that keep the answers defined. They are all that
/// is needed, as an identity for generic parameters holds wherever both sides are continuous.
[[nodiscard]] std::optional<Domain> with_conditions(const Claim& claim, Domain continuous,
                                                    long from);
[[nodiscard]] Validity validity_of(const Domain& domain, const std::string& var);

/// Turns a claim into the promise of the interface, and checks that against the plain evaluator.
/// Nothing if the conditions would leave no point to check.
[[nodiscard]] std::optional<Validity> promise(const Claim& claim);
/// The same, but throws `unsupported` in place of nothing.
[[nodiscard]] Validity certify(const Claim& claim);
[[noreturn]] void refuse_promise(const Claim& claim);

}  // namespace pisigma
