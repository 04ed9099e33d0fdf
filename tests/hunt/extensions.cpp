// A sum or product that is built from the base must not be called new.

#include "tests/hunt/checks.hpp"
#include "tests/hunt/planted.hpp"

namespace pisigma::testing {
namespace {

/// The candidate to the power `exponent` lies in the ring of the base.
void check_dependent(Trial& trial, std::vector<Expr> base, const Expr& built, long exponent) {
  const Expr candidate = reread(built);
  std::string flags;
  Expr zero;  // Has the poles and the integer names of the base.
  for (auto& e : base) {
    e = reread(e);
    flags += " --base=" + in_quotes(e);
    zero = zero + 0 * e;
  }
  trial.maybe_assume(candidate + zero);
  trial.announce("extension", "n", flags, {candidate}, candidate + zero);
  const ExtensionResult found = extension(base, candidate, trial.with(Options()));
  if (found.is_new) return trial.fail("dependent called new", "the verdict is new");
  if (!found.equals || found.power < 1 || exponent % found.power != 0)
    return trial.fail("not the least power", "the power is " + std::to_string(found.power));
  trial.check_promise(pow(candidate, found.power) + zero, *found.equals, found);
}

}  // namespace

/// The sum of c*f + Δg, over the sum of f and g.
void check_dependent_sum(Trial& trial) {
  const Expr k = symbol("k");
  const Expr n = symbol("n");
  Spellings f = disguised_term(trial);
  if (trial.twist == Twist::none) f.first = f.second = parse(trial.random.regular_term());
  const Expr g = parse(trial.random.choose(
      {"K", "1/(K+@)", "K*2^K", "harmonic(K)/K", "harmonic(K)^2", "factorial(K)", "X[K]"}, "k"));
  const Expr c = parse(trial.random.choose({"1", "-@", "a", "1/2"}));
  const Expr summand = trial.twist == Twist::far ? parse("1/(k + 65) - 1/k") : Expr();
  check_dependent(trial, {sum(f.first, k, 1, n), substitute(g, {{"k", n}})},
                  sum(c * f.second + difference(g, "k") + summand, k, 1, n), 1);
}

/// The product of r^i*s^j*t(k + d)/t(k), over those of r and of s or its square.
void check_dependent_product(Trial& trial) {
  const Expr k = symbol("k");
  const Expr n = symbol("n");
  RandomSums& random = trial.random;
  const auto r = spell_twice(trial, {"T", "T", "-T", "T*K", "K+T^2+7/2", "K+T-S+@", "K+T/S"});
  // None of these is a root of unity, which would be new although its square is not.
  const Expr s = parse(random.choose({"K+1/7", "K+b", "K^2+@", "7", "-7*K", "1-b*q^K"}, "k"));
  const Expr t = parse(random.choose({"1", "K", "K+a", "2*K+1"}, "k"));
  const Expr d = parse(random.choose({trial.twist == Twist::far ? "F" : "@"}));
  const Expr i = parse(random.choose({"1", "1", "-1", "2"}));
  const Expr j = parse(random.choose({"1", "1", "-1", "3"}));
  const long exponent = random.one_in(3) ? 2 : 1;
  const Expr multiplicand = pow(r.second, i) * pow(s, j) * substitute(t, {{"k", k + d}}) / t;
  check_dependent(trial, {product(r.first, k, 1, n), product(pow(s, exponent), k, 1, n)},
                  product(multiplicand, k, 1, n), exponent);
}

}  // namespace pisigma::testing
