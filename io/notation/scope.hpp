#pragma once

#include <map>
#include <optional>
#include <set>

#include "reduce/functions/function.hpp"

namespace pisigma::io {

/// What is known of the names at one place in an expression. The systems differ at negative
/// arguments and reversed ranges, and this says whether an expression can get there.
class Scope {
 public:
  /// `facts` are relations and integer(x). A name that no relation bounds counts as at least 0.
  Scope(const Expr& whole, const Args& facts);

  [[nodiscard]] Scope inside(const Range& range) const;
  /// The index of a limit is a large integer.
  [[nodiscard]] Scope inside_limit(const Expr& index) const {
    return inside({0, index, 0, infinity()});
  }
  /// False only if it is proved that some of these is negative at each point.
  [[nodiscard]] bool allows_natural(const Args& forms) const;
  [[nodiscard]] bool allows_negative(const Expr& form) const { return allows_natural({-form - 1}); }
  [[nodiscard]] bool is_integer_valued(const Expr& e) const;

 private:
  [[nodiscard]] std::optional<Fraction> bound(const Expr& e, bool is_lower) const;

  Args relations_;
  std::set<std::string> integers_;
  std::map<std::string, Fraction> least_;
};

/// An entry of this sequence holds a binomial in an expression that is being translated. It has our
/// value, where the system's own would have another.
inline constexpr std::string_view guarded = "pisigma__guarded";

}  // namespace pisigma::io
