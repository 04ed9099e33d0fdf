// True only if the difference of the closed sides is 0 by known relations; false only by a ball.

#include "reduce/asymptotics/enclosure.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/infinite/numerical_check.hpp"
#include "reduce/operations/analysis.hpp"
#include "reduce/operations/input.hpp"
#include "reduce/operations/logarithms.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

std::optional<VerifyResult> refutation_by_balls(const Expr& difference, const Domain& domain,
                                                const std::string& var) {
  constexpr std::size_t points = 4;
  for (const long bits :
       has_infinity(difference) ? std::vector{64L, 400L} : std::vector{64L, 8192L}) {
    for (auto point : sample_points(difference, domain, points)) {
      try {
        if (enclosure(substitute(difference, point), bits).may_be_zero()) continue;
      } catch (const Error& error) {
        if (error.code() != ErrorCode::pole && error.code() != ErrorCode::unsupported) throw;
        continue;
      }
      const auto index = point.extract(var);
      return VerifyResult{
          {var, 0, {}}, false, index ? small_integer(value(index.mapped())) : 0, std::move(point)};
    }
  }
  return std::nullopt;
}

}  // namespace

VerifyResult verify_analytic(const Expr& equation, const Options& options) {
  const Identity given = sides(equation);
  Analysis request({given.input, given.answer}, options.assume, options.var);
  request.close.prefers_masters = true;
  const std::string& var = request.var();
  const Form left = request.closed(request.input(0), true);
  const Form right = request.closed(request.input(1), true);
  const Form both = request.close.merged({left.expr - right.expr, left.domain & right.domain}, var,
                                         request.given());
  const Expr& difference = both.expr;
  const Domain& domain = both.domain;
  const bool is_finite =
      !has_infinity(difference) && (depends_on(difference, var) || any_node(difference, is_range));
  VerifyResult result{{var, 0, {}}, true, std::nullopt, {}};
  if (is_finite) {
    Options finite = options;
    finite.var = var;
    finite.assume = request.assume();
    // A counterexample must lie where the sums converge, and a stated range for var means more.
    const bool is_restricted = !domain.relations().empty();
    const Expr sides_of_proof = has_infinity(left.expr) || has_infinity(right.expr)
                                    ? pisigma::equation(difference, 0)
                                    : pisigma::equation(left.expr, right.expr);
    const auto found = unless_unsupported([&] { return verify_finite(sides_of_proof, finite); });
    if (found && !found->equal && !is_restricted) return *found;
    if (found && found->equal) {
      result = *found;
      request.add_conditions(domain, result);
      return result;
    }
  }
  const auto x = unless_unsupported([&] {
    return request.field.value(
        with_split_logarithms(request.field, difference, domain & request.given()));
  });
  if (x && request.field.evaluate.assumptions().empty() &&
      zero_test(request.field.constants, *x) == Verdict::zero) {
    request.add_conditions(domain, result);
    return result;
  }
  if (const auto found = refutation_by_balls(
          difference, domain & request.given() & Domain{.facts = request.ties()}, var))
    return *found;
  fail(ErrorCode::unsupported,
       "neither a proof nor a counterexample was found: no ball tells the sides apart, but their "
       "difference reduces to " +
           quote(worded(x ? request.field.present(*x) : difference)));
}

}  // namespace pisigma
