#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "tests/hunt/worker.hpp"
#include "tests/support/promise.hpp"
#include "tests/support/random_sums.hpp"

namespace pisigma::testing {

/// One case of the hunt, in the worker. It sends the records {"call", command for a shell} and
/// {"fault", kind, detail}.
class Trial {
 public:
  Trial(unsigned seed, Family own_family, Twist own_twist, Seconds patience)
      : family(own_family), twist(own_twist), random(seed, family, twist), patience_(patience) {}

  const Family family;
  const Twist twist;
  RandomSums random;
  std::vector<Expr> assumed;

  /// In one case of four, draws assumptions on the parameters of `e`, and on `var` if it is given.
  void maybe_assume(const Expr& e, const std::string& var = "");

  /// Notes the call that follows. `subject` must be undefined if that ends in a `pole` error.
  void announce(const std::string& op, const std::string& var, const std::string& flags,
                const std::vector<Expr>& inputs, const Expr& subject);
  /// The options with the announced var, the assumptions and a new deadline.
  template <class AnyOptions>
  [[nodiscard]] AnyOptions with(AnyOptions options) const {
    options.var = var_;
    options.assume = assumed;
    options.control.deadline =
        Clock::now() + std::chrono::duration_cast<Clock::duration>(patience_);
    end_worker_after(patience_ + grace);
    return options;
  }

  void fail(const std::string& kind, const std::string& detail);
  void check_conditions(const Validity& validity);
  /// The promise under the assumptions, and `check_conditions`.
  void check_promise(const Expr& input, const Expr& answer, const Validity& validity,
                     const std::vector<Constraint>& constraints = {});
  void check_counterexample(const Expr& equation, const VerifyResult& verdict);
  void check_pole(const std::string& message);

  /// Whether some answer could be compared at no point.
  [[nodiscard]] bool is_uncompared() const { return is_uncompared_; }
  [[nodiscard]] Seconds oracle_time() const { return oracle_time_; }

 private:
  using Clock = std::chrono::steady_clock;
  /// For a call to notice its deadline by itself, before the worker is ended.
  static constexpr Seconds grace{0.25};

  void consult_oracle(const std::string& kind, const std::function<Comparison()>& question);

  Seconds patience_;
  std::string var_;
  Expr subject_;
  bool is_uncompared_ = false;
  Seconds oracle_time_{};
};

/// The expression as the tool reads it from its text, so that a command repeats the very call.
[[nodiscard]] inline Expr reread(const Expr& e) { return parse(to_string(e)); }

[[nodiscard]] inline Expr shifted(const Expr& e, const std::string& var, long steps) {
  return substitute(e, {{var, symbol(var) + steps}});
}

/// For a shell. The text syntax has no apostrophe.
[[nodiscard]] inline std::string in_quotes(const Expr& e) { return "'" + to_string(e) + "'"; }

}  // namespace pisigma::testing
