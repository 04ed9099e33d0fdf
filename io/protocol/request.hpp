#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "io/json/json.hpp"
#include "io/protocol/keys.hpp"
#include "io/read/read.hpp"
#include "pisigma/operations.hpp"

namespace pisigma::io {

/// The highest limit on nesting that a request may set, which the stack of a worker holds.
inline constexpr long most_nesting = 10'000;

/// What a request may use.
struct Allowance {
  Limits limits{};
  long memory = 8L << 30U;  ///< Bytes of address space; 0 for any.
  std::optional<double> seconds{};
  long threads = 0;  ///< 0 leaves the number to the tool.

  /// Takes over the keys `timeout`, `threads` and `limits`. Throws `request`.
  void update(const Json& keys);
  /// The most for a whole request.
  [[nodiscard]] long request_bytes() const;
};

/// An error in one expression of a request.
class ExpressionError : public Error {
 public:
  ExpressionError(const Error& error, const std::string& path) : Error(error), path_(path) {}
  /// A JSON pointer, as "/terms/1".
  [[nodiscard]] const char* path() const noexcept { return path_.what(); }

 private:
  std::runtime_error path_;  // Unlike a string, it is copied without throwing.
};

/// Thrown when a text turns out to be of analysis after others have been read. The request has
/// forgotten those, as their Pi or e is now a constant, and is to be read again from its start.
struct ReadAgain : std::exception {};

/// A request whose keys and their types have been checked. Its clock starts when it is built.
class Request {
 public:
  /// `defaults` holds the common keys for requests that lack them. Throws `request`.
  Request(const Json& keys, const Json& defaults);

  [[nodiscard]] const Operation& operation() const { return *operation_; }
  [[nodiscard]] const Allowance& allowance() const { return allowance_; }
  [[nodiscard]] const Control& control() const { return control_; }
  [[nodiscard]] Control& control() { return control_; }
  [[nodiscard]] const std::string& var() const { return context_.var; }
  [[nodiscard]] Format format() const { return choice("format", Format::mathjson); }
  [[nodiscard]] const Json& operator[](std::string_view key) const;

  [[nodiscard]] bool flag(std::string_view key, bool otherwise = false) const;
  [[nodiscard]] int count(std::string_view key, int otherwise, int least = 0) const;
  [[nodiscard]] std::vector<std::string> names(std::string_view key) const;
  [[nodiscard]] std::map<std::string, int> integers(std::string_view key) const;
  template <class Enum>
  [[nodiscard]] Enum choice(std::string_view key, Enum otherwise) const {
    return static_cast<Enum>(place_of_choice(key).value_or(static_cast<std::size_t>(otherwise)));
  }

  /// These remember the sequences they meet, so that A_0 is an entry after A_n was one.
  [[nodiscard]] Expr expression(std::string_view key, Purpose purpose = Purpose::value);
  [[nodiscard]] std::vector<Expr> expressions(std::string_view key,
                                              Purpose purpose = Purpose::value);
  [[nodiscard]] std::map<std::string, Expr> values(std::string_view key);
  /// With the index of the first value, if the text gives it.
  [[nodiscard]] std::pair<std::vector<Expr>, std::optional<long>> sequence(std::string_view key);
  [[nodiscard]] std::vector<Substitution> substitutions(std::string_view key);
  /// What the texts that have been read say beside their formulas.
  [[nodiscard]] const Reading& remarks() const { return remarks_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return remarks_.warnings; }
  void warn(std::string message) { remarks_.warnings.push_back(std::move(message)); }
  /// With the assumptions of the request among its conditions.
  [[nodiscard]] Validity with_assumptions(Validity validity) const;
  /// For the texts that are still to be read.
  void know(const Expr& fact) { context_.facts.push_back(fact); }
  /// Drops what is known of a name that means something else in the answer.
  void forget(const std::string& name);
  /// Whether people would take the name for a count, as the m of binomial(k, m).
  [[nodiscard]] bool counts_with(const std::string& name) const { return counting_.contains(name); }
  /// Whether the name is free in an expression that has been read.
  [[nodiscard]] bool mentions(const std::string& name) const { return free_.contains(name); }

 private:
  [[nodiscard]] std::optional<std::size_t> place_of_choice(std::string_view key) const;
  void turn_to_analysis();
  Reading read_at(const Json& value, const std::string& path, Purpose purpose);
  Expr formula_at(const Json& value, const std::string& path, Purpose purpose = Purpose::value);

  const Json& keys_;
  const Json& defaults_;
  const Operation* operation_;
  Allowance allowance_;
  Control control_;
  Context context_;
  std::set<std::string> free_;
  std::set<std::string> counting_;
  Reading remarks_;
  bool has_read_ = false;
};

}  // namespace pisigma::io
