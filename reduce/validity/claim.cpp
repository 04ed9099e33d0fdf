#include "reduce/validity/claim.hpp"

#include <algorithm>

#include "reduce/expression/shape.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/conditions.hpp"
#include "reduce/validity/sample.hpp"
#include "reduce/validity/self_check.hpp"

namespace pisigma {
namespace {

/// A definite sum that both sides have was never opened, and needs no continuity.
Expr without_shared_sums(const Expr& e, const Expr& other, const std::string& var) {
  if (!is_definite(e, var))
    return map_args(e, [&](const Expr& arg) { return without_shared_sums(arg, other, var); });
  const auto normal = [&](const Expr& part) { return sorted(rename_indices(part, var)); };
  const auto is_same = [&, own = normal(e)](const Expr& part) {
    return is_definite(part, var) && normal(part) == own;
  };
  return any_node(other, is_same) ? 1 : e;
}

/// 0^m is a constant that has no factor to exclude.
void require_exponents_of_zero(const Expr& answer, Claim& claim) {
  const auto is_parameter = [&](const std::string& name) {
    return name != claim.var && depends_on(answer, name);
  };
  visit(answer, [&](const Expr& part) {
    if (part.kind() == Expr::Kind::power && part.args()[0] == 0 &&
        std::ranges::all_of(part.node().free, is_parameter))
      claim.assumptions.push_back(part.args()[1]);
  });
}

}  // namespace

NoPromise::NoPromise(const Claim& claim)
    : Error(ErrorCode::unsupported,
            "the form " + quote(claim.identities.back().answer) +
                " holds for generic parameters, but may fail at most integers: there the top of a "
                "binomial can be negative while its bottom has a parameter, or a range or product "
                "can have negative length") {}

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

long assume_continuity(Claim& claim) {
  for (const auto& [input, answer] : claim.identities) {
    if (input == answer) continue;
    require_exponents_of_zero(answer, claim);
    const Expr moving = without_shared_sums(input, answer, claim.var) +
                        without_shared_sums(answer, input, claim.var);
    std::ranges::copy(continuity_at_integers(moving, claim.var, {}),
                      std::back_inserter(claim.assumptions));
  }
  const Bounds bounds = resolve_assumptions(claim.assumptions, claim.var, true);
  if (bounds.fails) throw NoPromise(claim);
  return bounds.from;
}

Validity certify(Claim claim) {
  report_progress("range of validity");
  Validity validity{claim.var, 0, {}};
  claim.from = std::max(claim.from, assume_continuity(claim));

  validity.valid_from = lowest_valid_index(claim, 0);
  add_conditions(claim, validity);
  report_progress("self-check");
  self_check(claim, validity);
  return validity;
}

}  // namespace pisigma
