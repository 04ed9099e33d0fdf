#pragma once

// Evaluates expressions term by term. It reads them through Expr::kind, name and args alone, so a
// fault in the library's own arithmetic or evaluator cannot hide itself here.

#include <map>
#include <memory>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "pisigma/operations.hpp"
#include "tests/support/definitions.hpp"

namespace pisigma::testing {

/// One choice of everything but var.
struct Point {
  /// Set in this order, so a value may use the names before it.
  std::vector<std::pair<std::string, Expr>> parameters{};
  unsigned sequences = 0;  ///< The seed of the generic sequences.
};

class Oracle {
 public:
  /// Bits for a first look, and for a second one at whatever seems wrong or unclear.
  static constexpr long quick = 192;
  static constexpr long careful = 2048;

  /// An expression that was read. Equal parts are one term, and so are evaluated once.
  struct Term;

  explicit Oracle(const std::string& var);
  ~Oracle();
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  [[nodiscard]] Term* read(const Expr& e);
  /// The parameters in all that was read so far, and those of them that stand for integers.
  [[nodiscard]] const std::set<std::string>& parameters() const { return parameters_; }
  [[nodiscard]] const std::set<std::string>& integers() const { return integers_; }

  /// Makes a sequence obey its constraint, from a generic entry at `anchor` in both directions.
  /// Entries beyond a pole of the difference are unknown.
  void constrain(const Constraint& constraint, long anchor);
  void move_to(const Point& point, long precision = quick);

  [[nodiscard]] Number value(Term* term, long var);
  /// A condition that is undefined is not met.
  [[nodiscard]] bool holds(Term* condition, long var) { return value(condition, var).count() == 1; }

 private:
  /// A name and its present value. Var and the bound names move, and `stamp` tells their values
  /// apart in the memos.
  struct Slot {
    std::string name;
    bool moves = false;
    Number value = Number::State::unknown;
    long stamp = 0;
  };
  struct Constrained {
    Term* difference;
    long anchor;
    std::map<long, Number> entries{};
  };
  using Stamps = std::vector<long>;

  Slot* slot(const std::string& name, bool is_bound);
  Term* read(const Expr& e, std::vector<std::string>& bound, bool is_integer);
  void complete(Term& term, Expr::Kind kind, const std::string& name);

  static Stamps stamps(const Term& term, const Slot* except = nullptr);
  Number evaluate(Term& term);
  Number evaluate_with(Term& term, Slot& name, Number value, long stamp);
  Number compute(Term& term);
  Number apply(Term& term);
  Number accumulate(Term& term);
  Number sum_over_roots(Term& term);
  std::vector<Number> coefficients(Term& polynomial, Slot* unknown);
  Number entry(const std::string& sequence, long index);

  std::map<std::pair<std::string, bool>, Slot> slots_;
  std::map<std::tuple<Expr::Kind, std::string, Slot*, std::vector<Term*>>, std::unique_ptr<Term>>
      terms_;
  Slot* var_;
  std::set<std::string> parameters_;
  std::set<std::string> integers_;
  std::map<std::string, Constrained> constrained_;
  unsigned sequences_ = 0;
  long precision_ = quick;
  long last_root_stamp_ = 0;
};

}  // namespace pisigma::testing
