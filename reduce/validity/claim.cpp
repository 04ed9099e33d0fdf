#include "reduce/validity/claim.hpp"

#include <algorithm>

#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/divisors.hpp"
#include "reduce/validity/sample.hpp"
#include "reduce/validity/self_check.hpp"

namespace pisigma {

long lowest_valid_index(const Claim& claim, long floor) {
  constexpr long longest_walk = 2000;
  Constants constants;
  Evaluator evaluate(constants);
  obey(evaluate, claim.constraints, claim.var, std::max(claim.from, floor));
  const auto holds_at = [&](long k) {
    return std::ranges::all_of(claim.identities, [&](const Identity& identity) {
      const auto wanted = evaluate.try_value(identity.input, {{claim.var, k}});
      return !wanted || evaluate.try_value(identity.answer, {{claim.var, k}}) == wanted;
    });
  };
  long from = std::max(claim.from, floor);
  try {
    const long end = std::max(floor, from - longest_walk);
    // Values that rest on a symbolic range being long enough prove nothing.
    while (from > end && holds_at(from - 1) && evaluate.assumptions().empty()) --from;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::limit && error.code() != ErrorCode::unsupported) throw;
  }
  return from;
}

Validity certify(Claim claim) {
  report_progress("range of validity");
  Validity validity{claim.var, 0, {}};
  const Bounds bounds = resolve_assumptions(claim.assumptions, claim.var);
  claim.from = std::max(claim.from, bounds.from);
  for (const auto& form : bounds.open)
    validity.conditions.push_back(compare_with_zero(form, ">=", claim.var));
  validity.valid_from = lowest_valid_index(claim, 0);
  exclude_new_poles(claim, validity);
  report_progress("self-check");
  self_check(claim, validity);
  return validity;
}

}  // namespace pisigma
