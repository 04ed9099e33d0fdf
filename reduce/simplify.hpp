#pragma once

// The work of `reduce` before its answer is certified. The parts call each other, since closing a
// definite sum takes the simplification of smaller sums in other variables.

#include <optional>
#include <set>
#include <vector>

#include "reduce/from_ring/sum_basis.hpp"
#include "reduce/workspace.hpp"

namespace pisigma {

struct Recurrence;

struct Plan {
  Adjoining adjoining = Adjoining::depth_optimal;
  SumStyle style{};
  std::map<std::string, int> weights{};
  std::vector<std::string> constraints{};
  std::set<std::string> counting{};  ///< The counting names of what the user wrote.
  int max_order = 6;
  long reach = ReductionOptions().reach;
  Letters letters = Letters::readable;
  /// Where limits such as m..n are anchored at a number, which assumes that the range is long
  /// enough there. Otherwise each such sum is closed on its own, and what is left of it is opaque.
  bool anchors_symbolic_ranges = false;
  /// If a sum is left whose products have this name, the input comes back: nobody would use a form.
  std::string outer_var{};
  bool is_users_text = true;
  bool closes_sums = true;             ///< Whether to look for closed forms of definite sums,
  bool closes_constants = true;        ///< and of sums among the constants of summation.
  std::vector<Step>* steps = nullptr;  ///< Where to explain, if anywhere.
  /// Hears of the recurrence of each outermost definite sum.
  std::function<void(const Expr& sum, const Recurrence&)> on_recurrence{};

  /// For a part of the work whose form the user does not see.
  [[nodiscard]] Plan inner() const;
};

/// From `from` on, for generic parameters that keep the assumptions at least 0, `expr` equals the
/// input. Only at the `poles`, where the input is undefined, it may be undefined too.
struct Simplified {
  Expr expr;
  long from = always;
  std::set<long> poles{};
  std::vector<Expr> assumptions{};
  std::vector<Constraint> constraints{};
  std::vector<std::string> constants{};
  /// Steps of the proof that must be defined too, where a parameter stands in a limit: the input is
  /// then not continuous in it, and a pole that cancels may hide an exception.
  std::vector<Expr> witnesses{};

  void inherit(const Simplified& part);
  [[nodiscard]] long safe_from() const;
};

[[nodiscard]] Simplified simplify(const Expr& e, const std::string& var, const Plan& plan);

/// Replaces each sum or product that is not indefinite in var by an indefinite form, innermost
/// first, where one is found.
[[nodiscard]] Simplified close_sums(const Expr& e, const std::string& var, const Plan& plan);

/// The same for the summand of a range, where the conditions hold all through the range.
[[nodiscard]] Simplified close_inside(const Expr& range, const std::string& var, const Plan& plan);

/// Reads `answer` back into the ring, to confirm that it is `input` and to see from where on.
[[nodiscard]] Simplified confirm(Workspace& workspace, const Converted& input, const Expr& answer);
[[nodiscard]] inline Simplified write_and_confirm(Workspace& workspace, const Converted& input) {
  return confirm(workspace, input, workspace.writer.write(input.element));
}

/// Σ f(k) from lo to hi as Σ f(lo + k) from 0, unless lo is a number.
[[nodiscard]] Expr from_fixed_start(const Expr& range);
/// With linear arguments in normal form, and indices that run up to var where that reads better.
[[nodiscard]] Expr tidy(const Expr& e, const std::string& var);

}  // namespace pisigma
