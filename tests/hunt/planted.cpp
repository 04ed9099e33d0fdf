#include "tests/hunt/planted.hpp"

namespace pisigma::testing {

Spellings spell_twice(Trial& trial, const std::vector<std::string>& patterns) {
  const Expr pattern = parse(trial.random.choose(patterns, "k"));
  auto [left, right] = trial.random.twins();
  if (trial.random.one_in(2)) std::swap(left, right);
  const auto spelled = [&, fixed = parse(left)](const std::string& text) {
    return substitute(pattern, {{"T", parse(text)}, {"S", fixed}});
  };
  return {spelled(left), spelled(right)};
}

Spellings disguised_term(Trial& trial) {
  const auto [first, second] =
      spell_twice(trial, {"T", "T/(K+@)", "T*harmonic(K)", "(K+T)", "T^K", "T^K/K", "(T/S)^K/(K+@)",
                          "1/(K+T^2+7/2)", "1/(K+T-S+@)", "1/(K+T/S)^2", "pochhammer(T/S,K)"});
  const Expr factor = parse(trial.random.choose(
      {"1", "1", "1", "K", "(-1)^K", "2^K", "1/(K+@)", "harmonic(K)", "factorial(K)", "X[K]"},
      "k"));
  return {first * factor, second * factor};
}

}  // namespace pisigma::testing
