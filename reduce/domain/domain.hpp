#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "reduce/domain/cell.hpp"
#include "reduce/expression/views.hpp"
#include "ringcore/ring/orbits.hpp"

namespace pisigma {

/// Where a statement about a sequence in some variable holds, for generic parameters. Every step
/// of a proof has one, and the steps together hold on the intersection.
struct Domain {
  long from = always;
  /// Values from there on at which the input is undefined, and the answer may be so too.
  std::set<long> poles{};
  /// Forms that are at least 0, such as the length of a range.
  std::vector<Expr> bounds{};
  /// Other relations, and integer(x).
  std::vector<Expr> facts{};
  /// Steps of the proof that must be defined too. A parameter in a limit cannot approach an integer
  /// continuously, so a pole that cancels later may hide an exception.
  std::vector<Expr> witnesses{};
  /// Ranges too long to evaluate, with closed forms that were checked for a shorter limit.
  std::map<Expr, Expr> shortcuts{};

  Domain& operator&=(const Domain& other);
  friend Domain operator&(Domain a, const Domain& b) { return a &= b; }
  void start_at(long index) { from = std::max(from, index); }
  /// From here on there is no exception at all.
  [[nodiscard]] long safe_from() const;
  /// Adds a relation, or integer(x).
  void require(const Expr& fact);
  void require_natural(const std::vector<Expr>& forms);
  /// Changes each bound, fact and witness.
  void transform(const std::function<Expr(const Expr&)>& f);

  /// The bounds and facts as relations.
  [[nodiscard]] std::vector<Expr> relations() const;
  /// Whether it says more than which names are integers.
  [[nodiscard]] bool has_relations() const;
  [[nodiscard]] std::set<std::string> integers() const;
  /// With the bound on `var` too, if that is named.
  [[nodiscard]] Cell cell(Space& space, const std::string& var = "") const;

  /// These two are true only if that is proved.
  [[nodiscard]] bool is_empty(const std::string& var = "") const;
  [[nodiscard]] bool implies(const Expr& fact, const std::string& var = "") const;

  /// The same, with the bounds on var alone moved into `from`, and without the bounds that follow
  /// from the others and `given`. Nothing if next to nothing is left: no large values of var, no
  /// room between two bounds, or no point that `given` allows.
  [[nodiscard]] std::optional<Domain> settled(const std::string& var, const Domain& given) const;
  [[nodiscard]] std::optional<Domain> settled(const std::string& var) const {
    return settled(var, {});
  }
  /// Adds the bounds that make its own hold at each value of var from `first` on, up to var itself.
  void hold_at_every_step(const std::string& var, long first);
};

/// A form that is at least 0 only if this one is so at every index of the range.
[[nodiscard]] Expr least_over(const Expr& form, const Range& range);

}  // namespace pisigma
