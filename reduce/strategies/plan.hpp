#pragma once

#include <optional>
#include <set>
#include <vector>

#include "reduce/from_ring/read_back.hpp"
#include "reduce/present/sum_choice.hpp"

namespace pisigma {

/// coefficients[0]*S(var) + coefficients[1]*S(var+1) + ... = rhs.expr, in the domain of rhs.
struct Recurrence {
  std::vector<Expr> coefficients;
  Form rhs;
  std::optional<Expr> certificate{};
};

/// A closed form, or the reason why there is none. With neither, the strategy did not apply.
struct Attempt {
  std::optional<Form> found{};
  std::string reason{};
};

/// What the strategies have learnt of each sum, under the key that `key` gives it.
struct Journal {
  using Key = std::pair<Expr, std::string>;
  [[nodiscard]] static Key key(const Expr& sum, const std::string& var);

  std::map<Key, std::string> reasons;
  std::map<Key, Recurrence> recurrences;
  std::map<Key, std::string> unsolved;  ///< Sums whose recurrence need not be sought again.
  std::set<Key> past_max_order;         ///< Those of them that have none of low order.
  std::set<Key> without_master_sums;    ///< Sums that their master sums do not close.
  bool went_past_max_order = false;     ///< Whether master sums have closed one of those.
  std::set<Key> too_long;               ///< Sums whose search has met `max_terms`.
  std::string last_reason;

  /// Whether e is pages long, and came from such a sum. Choosing its sums would cost ten times as
  /// much as finding it, so it gets one pass and no trials.
  [[nodiscard]] bool is_long_answer(const Expr& e) const;
};

struct Plan {
  Adjoining adjoining = Adjoining::depth_optimal;
  SumStyle style{};
  std::map<std::string, int> weights{};
  std::vector<std::string> constraints{};
  std::set<std::string> counting{};  ///< The counting names of what the user wrote.
  std::set<std::string> integers{};  ///< The names that are assumed to be integers.
  Args ties{};                       ///< Assumed equations that gave no parameter its value.
  int max_order = 6;
  long max_terms = -always;  ///< On the way to the closed form of one sum.
  long reach = ReductionOptions().reach;
  Letters letters = Letters::readable;
  /// Where limits such as m..n are anchored at a number, which assumes that the range is long
  /// enough there. Otherwise each such sum is closed on its own, and what is left of it is opaque.
  bool anchors_symbolic_ranges = false;
  /// If a sum is left whose products have this name, the input comes back: nobody would use a form.
  std::string outer_var{};
  bool is_users_text = true;
  bool names_harmonic_numbers = true;
  bool closes_sums = true;             ///< Whether to look for closed forms of definite sums,
  bool closes_constants = true;        ///< and of sums among the constants of summation.
  std::vector<Step>* steps = nullptr;  ///< Where to explain, if anywhere.
  std::shared_ptr<Journal> journal = std::make_shared<Journal>();

  /// For a part of the work whose form the user does not see.
  [[nodiscard]] Plan inner() const;
  void explain(std::string text, std::vector<Expr> formulas) const;
};

}  // namespace pisigma
