#pragma once

#include <set>
#include <string>

#include "io/read/read.hpp"

namespace pisigma::io {

/// How each name is used all over a text. That decides whether x(...) is a product or an entry.
class Census {
 public:
  Census(const Tokens& tokens, const Context& context);

  /// Whether it is `var`, or occurs without a bracket or subscript after it.
  [[nodiscard]] bool stands_alone(const std::string& name) const { return alone_.contains(name); }
  /// Whether it stands alone even if the f in f^2(x+1) is not counted.
  [[nodiscard]] bool is_bare(const std::string& name) const { return bare_.contains(name); }
  /// Whether it is `var`, or stands where an index or a limit would.
  [[nodiscard]] bool counts(const std::string& name) const { return counting_.contains(name); }
  /// The same, but not for the arguments of a function such as binomial(a, k).
  [[nodiscard]] bool is_index_or_limit(const std::string& name) const {
    return ranging_.contains(name);
  }
  /// Whether it somewhere has no operand on either side, unlike a function or a word of prose.
  [[nodiscard]] bool is_value(const std::string& name) const { return values_.contains(name); }
  /// Whether it is all that some bracket after a name holds, as in a(n).
  [[nodiscard]] bool is_argument(const std::string& name) const {
    return arguments_.contains(name);
  }
  /// Whether it has square brackets around one other name or number, which only an entry needs.
  [[nodiscard]] bool is_indexed(const std::string& name) const { return indexed_.contains(name); }
  /// The sequences of a recurrence that is written with round brackets.
  [[nodiscard]] const std::set<std::string>& round() const { return round_; }

 private:
  void find_round(const Tokens& tokens, const Context& context);

  std::set<std::string> alone_;
  std::set<std::string> bare_;
  std::set<std::string> counting_;
  std::set<std::string> ranging_;
  std::set<std::string> values_;
  std::set<std::string> arguments_;
  std::set<std::string> indexed_;
  std::set<std::string> round_;
};

/// Whether a word that some system knows as a function is also a usual name for a quantity.
[[nodiscard]] bool is_quantity(std::string_view word);

}  // namespace pisigma::io
