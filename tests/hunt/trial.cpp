#include "tests/hunt/trial.hpp"

#include <algorithm>

namespace pisigma::testing {

void Trial::maybe_assume(const Expr& e, const std::string& var) {
  if (!random.one_in(4)) return;
  for (const auto& text : random.assumptions(e, var)) assumed.push_back(parse(text));
}

void Trial::announce(const std::string& op, const std::string& var, const std::string& flags,
                     const std::vector<Expr>& inputs, const Expr& subject) {
  var_ = var;
  subject_ = subject;
  std::string command = "pisigma " + op + " --var " + var + flags;
  for (const auto& assumption : assumed) command += " --assume " + in_quotes(assumption);
  command += " --";
  for (const auto& input : inputs) command += " " + in_quotes(input);
  send_record({"call", command});
}

void Trial::fail(const std::string& kind, const std::string& detail) {
  send_record({"fault", kind, detail});
}

void Trial::consult_oracle(const std::string& kind, const std::function<Comparison()>& question) {
  // Thousands of times what the oracle usually takes.
  end_worker_after(patience_ + Seconds(10));
  const auto start = Clock::now();
  const Comparison found = question();
  oracle_time_ += Clock::now() - start;
  if (!found.fault.empty()) {
    fail(kind, found.fault);
  } else if (found.points == 0) {
    is_uncompared_ = true;
  }
}

void Trial::check_conditions(const Validity& validity) {
  for (const auto& condition : validity.conditions) {
    const auto is_same = [&](const Expr& e) { return to_string(e) == to_string(condition); };
    if (std::ranges::any_of(assumed, is_same))
      fail("assumption comes back as a condition", to_string(condition));
  }
}

void Trial::check_promise(const Expr& input, const Expr& answer, const Validity& validity,
                          const std::vector<Constraint>& constraints) {
  check_conditions(validity);
  consult_oracle("broken promise",
                 [&] { return compare_by_oracle(input, answer, validity, constraints, assumed); });
}

void Trial::check_counterexample(const Expr& equation, const VerifyResult& verdict) {
  consult_oracle("bad counterexample",
                 [&] { return testing::check_counterexample(equation, verdict, assumed); });
}

void Trial::check_pole(const std::string& message) {
  consult_oracle("false pole", [&] {
    return Comparison{has_lasting_pole(subject_, var_, assumed) ? "" : message, 1};
  });
}

}  // namespace pisigma::testing
