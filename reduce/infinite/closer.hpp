#pragma once

#include "reduce/domain/first_index.hpp"
#include "reduce/infinite/convergence.hpp"

namespace pisigma {

/// Replaces infinite sums, products and limits by their values, innermost first. The domain of a
/// form holds the conditions under which they converge, as bounds and facts.
class Closer {
 public:
  explicit Closer(Field& field) : field_(field) {}

  /// `var` is the integer in which a recurrence may be sought.
  [[nodiscard]] Form operator()(const Expr& e, const std::string& var, const Domain& given);

  /// Sums that have no value by themselves may have one together.
  [[nodiscard]] Form merged(const Form& form, const std::string& var, const Domain& given);

  /// Whether a sum without a closed form becomes master sums even if those are longer.
  bool prefers_masters = false;
  int max_order = 6;
  /// Why a sum that was left has no value.
  [[nodiscard]] std::string reason_for(const Expr& open) const;

 private:
  Form nested(const Range& range, const std::string& var, const Domain& given);
  Form inside(const Range& range, const std::string& var, const Domain& given);
  Form whole_range(const Range& range, const Expr& e, const std::string& var, const Domain& given);
  Form tail(const Range& range, const Expr& e, const std::string& var, const Domain& given);
  std::optional<Form> with_inner_sums_closed(const Range& range, const std::string& var,
                                             const Domain& given);

  // closer_values.cpp
  Form series(const Range& range, const Expr& e, const std::string& var, const Domain& given);
  Form product(const Range& range, const Domain& given);
  Form limit_of(const Expr& sequence, const std::string& n, const Expr& e, const Domain& given);
  /// The answer where it is defined and has passed the self-check, or else the input.
  Form confirmed(const Identity& identity, const Convergence& convergence, Domain domain,
                 const Domain& given);

  // free_index.cpp
  std::optional<Form> by_recurrence(const Range& range, const std::string& var,
                                    const Domain& given);

  Field& field_;
  std::map<Expr, std::string> reasons_;
};

/// The outermost limits and infinite sums and products in e, each once.
[[nodiscard]] Args infinite_parts(const Expr& e);

}  // namespace pisigma
