// A recurrence that is built from two hypergeometric terms must be solved.

#include "tests/hunt/checks.hpp"
#include "tests/hunt/planted.hpp"

namespace pisigma::testing {

/// With quotients r and s of the terms, the recurrence says that the rows (A[k], A[k+1], A[k+2]),
/// (1, r, r*r') and (1, s, s*s') are dependent, where ' shifts by one.
void check_planted_solutions(Trial& trial) {
  const auto [r, same] =
      trial.twist == Twist::far
          ? spell_twice(trial, {"T*(K+F)/(K+1)", "T*(K+1)/(K+F)", "K+F"})
          : spell_twice(trial, {"T", "T", "T*(K+@)", "K+T^2+7/2", "T/(K+@)", "(K+T/S)/(K+@)"});
  // No r has a factor 7, so the two terms are independent.
  const Expr s = parse(trial.random.choose(
      {"7", "-7", "7*(K+@)", "7/(K+@)", "7*(K+b)", "7*(2*K+1)/(K+1)", "7*(K+2)/(K+1)"}, "k"));
  const auto next = [](const Expr& e) { return shifted(e, "k", 1); };
  const std::vector<Expr> c{r * s * (next(s) - next(r)), same * next(r) - s * next(s), s - same};
  const auto applied = [&](const Expr& y) {
    return c[0] * y + c[1] * next(y) + c[2] * next(next(y));
  };
  const Expr step = reread(equation(applied(Sequence("A")[symbol("k")]), 0));
  const Expr zero = 0 * applied(1);  // Has the poles and the integer names of the coefficients.
  trial.maybe_assume(zero);
  trial.announce("solve", "k", "", {step}, zero);
  const SolveResult found = solve(step, trial.with(SolveOptions()));
  // To say that the search was cut short denies nothing.
  if (!found.solved && found.reason.find("not searched") != std::string::npos)
    throw Error(ErrorCode::unsupported, found.reason);
  if (!found.solved || found.homogeneous.size() != 2)
    trial.fail("solution denied", found.reason.empty() ? "the basis is not of two" : found.reason);
  for (const auto& y : found.homogeneous) {
    if (y == 0) trial.fail("solution denied", "0 is in the basis");
    trial.check_promise(zero, applied(y), found);
  }
}

}  // namespace pisigma::testing
