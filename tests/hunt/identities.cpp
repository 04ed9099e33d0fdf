// `verify` must not refute a planted identity, nor prove a perturbed one.

#include "tests/hunt/checks.hpp"
#include "tests/hunt/planted.hpp"

namespace pisigma::testing {
namespace {

/// The binomial theorem, Vandermonde's convolution and their kin, with T on the left and S on the
/// right for one constant.
Spellings classical_identity(Trial& trial) {
  const Expr both = parse(trial.random.choose(
      {"sum(binomial(n,k)*T^k,k,0,n) = (1+S)^n",
       "sum(k*binomial(n+1,k)*T^k,k,0,n+1) = (n+1)*S*(1+S)^n",
       "sum(binomial(T,k)*binomial(b,n-k),k,0,n) = binomial(S+b,n)",
       "sum((-1)^k*binomial(T,k),k,0,n) = (-1)^n*binomial(S-1,n)",
       "sum((-1)^k*binomial(n,k)/(k+T^2+7/2),k,0,n) = factorial(n)/pochhammer(S^2+7/2,n+1)",
       "sum(T*binomial(n,k)^2,k,0,n) = S*binomial(2*n,n)"}));
  const auto [left, right] = trial.random.twins();
  const Expr spelled = substitute(both, {{"T", parse(left)}, {"S", parse(right)}});
  return {spelled.args()[0], spelled.args()[1]};
}

/// Two sides that are equal from n = 0 on, wherever both are defined.
Spellings planted_identity(Trial& trial) {
  if (trial.random.one_in(4)) return classical_identity(trial);
  Spellings g = disguised_term(trial);
  if (trial.twist == Twist::none || trial.twist == Twist::far || trial.random.one_in(3))
    g.first = g.second = parse(trial.random.regular_term());
  const Expr n = symbol("n");
  return {sum(difference(g.first, "k"), symbol("k"), 1, n),
          substitute(g.second, {{"k", n + 1}}) - substitute(g.second, {{"k", 1}})};
}

VerifyResult ask(Trial& trial, const Expr& claim) {
  trial.maybe_assume(claim, "n");
  trial.announce("verify", "n", "", {claim}, claim.args()[0] - claim.args()[1]);
  return verify(claim, trial.with(Options()));
}

}  // namespace

void check_identity(Trial& trial) {
  const auto [left, right] = planted_identity(trial);
  const Expr claim = reread(equation(left, right));
  const VerifyResult verdict = ask(trial, claim);
  if (verdict.equal) return trial.check_promise(left + 0 * right, right, verdict);
  trial.fail("identity refuted", "at n = " + std::to_string(verdict.counterexample.value_or(0)));
  trial.check_counterexample(claim, verdict);
}

void check_perturbed_identity(Trial& trial) {
  const auto [left, right] = planted_identity(trial);
  // Each is nonzero at infinitely many n, though some are tiny, start late or skip values. Nothing
  // is ever assumed about w.
  const Expr error = parse(trial.random.choose({"1", "1/(n+@)", "1/10^30", "1/factorial(n+20)",
                                                "1+(-1)^n", "binomial(n,12)", "n*(n-1)*(n-2)",
                                                "w-1", "1-(-1)^w", "harmonic(n+1)-harmonic(n)",
                                                "sqrt(2)-665857/470832", "gamma(1/2)^2-355/113"}));
  const Expr claim = reread(equation(left, right + error));
  const VerifyResult verdict = ask(trial, claim);
  if (verdict.equal)
    return trial.fail("falsehood proved", "the sides differ by " + to_string(error));
  trial.check_conditions(verdict);
  trial.check_counterexample(claim, verdict);
}

}  // namespace pisigma::testing
