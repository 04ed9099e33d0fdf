#include "reduce/check/claim.hpp"

#include <algorithm>

#include "reduce/check/sample.hpp"
#include "reduce/check/self_check.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/conditions.hpp"
#include "reduce/domain/continuity.hpp"
#include "reduce/expression/quotient.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {
namespace {

/// A definite sum that both sides have was never opened, and needs no continuity.
Expr without_shared_sums(const Expr& e, const Expr& other, const std::string& var) {
  if (!is_definite(e, var))
    return map_args(e, [&](const Expr& arg) { return without_shared_sums(arg, other, var); });
  const auto is_same = [&, own = canonical(e, var)](const Expr& part) {
    return is_definite(part, var) && canonical(part, var) == own;
  };
  return any_node(other, is_same) ? 1 : e;
}

/// Without parameters the ring knows the poles of what it reads back, unless they lie in a sum that
/// it could not open, or in a divisor whose roots or relations it may have missed.
bool may_have_unknown_poles(const Expr& answer, const std::string& var) {
  const auto is_doubtful = [](const Expr& factor) {
    const Expr base = as_integer_power(factor).base;
    return is_any_sum(base) || (base.kind() == Expr::Kind::add && !is_rational_expression(base));
  };
  if (has_parameters(answer, var)) return true;
  return (answer.node().has_binder || answer.node().has_reciprocal) &&
         any_node(answer, [&](const Expr& part) {
           if (const auto range = as_range(part))
             return is_definite(part, var) || has_definite(range->term, range->name());
           return is_reciprocal(part) &&
                  std::ranges::any_of(factors_of(as_power(part)->base), is_doubtful);
         });
}

/// A rootsum jumps where its polynomial loses a root, that is, where these are undefined.
void add_degree_witnesses(const Expr& e, Args& witnesses) {
  visit(e, [&](const Expr& part) {
    const auto roots = as_rootsum(part);
    if (!roots || !has_parameters(roots->polynomial, roots->root.name())) return;
    Constants constants;
    Evaluator evaluate(constants);
    const Fraction top =
        leading_coefficient(evaluate(roots->polynomial), constants.parameter_variable(roots->root));
    if (!top.is_rational()) witnesses.push_back(pow(evaluate.written(top), -1));
  });
}

Domain clear_of_jumps(const Claim& claim) {
  Domain domain;
  for (const auto& [input, answer] : claim.identities) {
    if (input == answer || !(has_parameters(input, claim.var) || has_parameters(answer, claim.var)))
      continue;
    domain.require_natural(continuity(without_shared_sums(input, answer, claim.var) +
                                          without_shared_sums(answer, input, claim.var),
                                      claim.var));
  }
  return domain;
}

}  // namespace

std::optional<Domain> where_continuous(const Claim& claim) {
  return (claim.domain & clear_of_jumps(claim)).settled(claim.var, claim.given & Domain{0});
}

std::optional<Domain> with_conditions(const Claim& claim, Domain continuous, long from) {
  Domain domain = std::move(continuous);
  domain.from = from;
  Args witnesses = std::exchange(domain.witnesses, {});
  for (const auto& [input, answer] : claim.identities) {
    if (has_parameters(input, claim.var)) add_degree_witnesses(input, witnesses);
    if (witnesses.empty() && (input == answer || !may_have_unknown_poles(answer, claim.var)))
      continue;
    const auto more =
        where_defined(answer + add(witnesses), input, claim.given & domain, claim.var);
    if (!more) return std::nullopt;
    domain &= *more;
  }
  return domain.settled(claim.var, claim.given & Domain{domain.from});
}

Validity validity_of(const Domain& domain, const std::string& var) {
  Validity validity{var, domain.from, {}};
  for (const auto& form : domain.bounds)
    validity.conditions.push_back(compare_with_zero(form, ">=", var));
  validity.conditions.insert(validity.conditions.end(), domain.facts.begin(), domain.facts.end());
  return validity;
}

std::optional<Validity> promise(const Claim& claim) {
  report_progress("range of validity");
  const auto smooth = clear_of_jumps(claim).settled(claim.var, claim.given & Domain{0});
  const auto continuous =
      smooth ? (claim.domain & *smooth).settled(claim.var, claim.given & Domain{0}) : smooth;
  if (!continuous) return std::nullopt;
  // Values at generic parameters say nothing of a jump.
  const long floor = std::max(smooth->from, 0L);
  Constants constants;
  Evaluator evaluate(constants);
  obey(evaluate, claim.constraints, claim.var, std::max(continuous->from, 0L));
  const auto domain = with_conditions(
      claim, *continuous,
      first_valid_index(claim.identities, claim.var, continuous->from, floor, evaluate));
  report_progress("self-check");
  if (!domain || self_check(claim, *domain) == 0) return std::nullopt;
  return validity_of(*domain, claim.var);
}

void refuse_promise(const Claim& claim) {
  const std::string form =
      claim.identities.empty() ? "the result" : "the form " + quote(claim.identities.back().answer);
  fail(ErrorCode::unsupported,
       form +
           " holds for generic parameters, but no values were found that meet the assumptions and "
           "the conditions that it needs: the top of a binomial can be negative while its bottom "
           "has a "
           "parameter, a range or product can have negative length, or a divisor can be 0");
}

Validity certify(const Claim& claim) {
  const auto validity = promise(claim);
  if (!validity) refuse_promise(claim);
  return *validity;
}

}  // namespace pisigma
