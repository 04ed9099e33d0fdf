#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace pisigma {

enum class ErrorCode {
  syntax,       ///< The expression cannot be read.
  request,      ///< An argument or option makes no sense.
  pole,         ///< The input divides by zero inside its range.
  unsupported,  ///< The input is outside the accepted class.
  limit,        ///< Past one of the `Limits`.
  timeout,      ///< Past the deadline, or stopped.
  internal,     ///< A self-check failed: a bug.
  divergent,    ///< An infinite sum, product or limit has no value.
};

[[nodiscard]] std::string_view to_string(ErrorCode code);

class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message, int line = 0, int column = 0)
      : std::runtime_error(message), code_(code), line_(line), column_(column) {}

  [[nodiscard]] ErrorCode code() const noexcept { return code_; }
  /// The place of a syntax error, counted from 1; otherwise 0.
  [[nodiscard]] int line() const noexcept { return line_; }
  [[nodiscard]] int column() const noexcept { return column_; }

 private:
  ErrorCode code_;
  int line_;
  int column_;
};

}  // namespace pisigma
