// A planted difference must telescope.

#include <algorithm>

#include "tests/hunt/checks.hpp"
#include "tests/hunt/planted.hpp"

namespace pisigma::testing {
namespace {

/// The first of the terms is a difference.
void check_telescope(Trial& trial, const std::vector<Expr>& terms) {
  Expr all;
  for (const auto& term : terms) all = all + term;
  trial.announce("telescope", "k", "", terms, all);
  const TelescopeResult found = telescope(terms, trial.with(TelescopeOptions()));
  std::vector<Expr> planted(terms.size());
  planted[0] = 1;
  if (std::ranges::count(found.solutions, planted, &Telescoper::coefficients) == 0)
    trial.fail("difference denied", "no solution has the first term alone");
  for (const auto& [coefficients, certificate] : found.solutions) {
    Expr combination;
    for (std::size_t i = 0; i < terms.size(); ++i)
      combination = combination + coefficients.at(i) * terms[i];
    trial.check_promise(combination, difference(certificate, "k"), found);
  }
}

void check_decompose(Trial& trial, const Expr& f) {
  trial.announce("decompose", "k", "", {f}, f);
  const DecomposeResult parts = decompose(f, trial.with(DecomposeOptions()));
  if (parts.remainder != 0)
    trial.fail("difference denied", "the remainder is " + to_string(parts.remainder));
  trial.check_promise(f, difference(parts.summable, "k") + parts.remainder, parts);
}

/// Poles that lie far apart, but an integer apart.
Expr distant_difference(Trial& trial) {
  RandomSums& random = trial.random;
  // The certificate has a pole for each step, and with a parameter it grows as their square.
  const bool is_plain = random.one_in(2);
  const Expr g = parse(
      is_plain ? random.choose({"1/K", "1/(2*K+1)^2", "K/(K^2+@)", "harmonic(K)", "X[K]"}, "k")
               : random.choose({"1/(K+a)", "1/(K+P)", "1/(K+sqrt(2))", "1/(1-a*q^K)"}, "k"));
  const Expr far = parse(is_plain || random.one_in(8) ? random.choose({"K+F"}, "k")
                                                      : random.choose({"K+8+@"}, "k"));
  return substitute(g, {{"k", far}}) - g;
}

}  // namespace

/// Its sum must also come back with sums no deeper than were planted.
void check_planted_difference(Trial& trial) {
  const Expr g = reread(parse(trial.random.regular_term()));
  const Expr f = reread(difference(g, "k"));
  trial.maybe_assume(g);
  check_telescope(trial, {f, g});
  const Expr total = reread(sum(f, symbol("k"), 1, symbol("n")));
  trial.announce("reduce", "n", "", {total}, total);
  const ReduceResult answer = reduce(total, trial.with(ReduceOptions()));
  // Conditions that contradict each other cost a refusal, and count towards the share of those.
  if (answer.remark.starts_with("the forms that were found"))
    throw Error(ErrorCode::unsupported, answer.remark);
  if (depth_of_sums(answer.result) > depth_of_sums(g))
    trial.fail("deeper than planted", to_string(answer.result));
  trial.check_promise(total, answer.result, answer);
}

void check_hidden_difference(Trial& trial) {
  const auto [g, same] = disguised_term(trial);
  const bool is_distant = trial.twist == Twist::far || trial.twist == Twist::none;
  const Expr f = reread(is_distant ? distant_difference(trial) : shifted(g, "k", 1) - same);
  trial.maybe_assume(f);
  if (trial.random.one_in(2)) {
    check_telescope(trial, {f});
  } else {
    check_decompose(trial, f);
  }
}

}  // namespace pisigma::testing
