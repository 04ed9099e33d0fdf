#pragma once

// The deadline and limits of the call that runs on this thread, and the errors of every layer.

#include <string>
#include <string_view>

#include "pisigma/control.hpp"
#include "pisigma/error.hpp"

namespace pisigma {

/// Puts a Control in force on this thread while it lives.
class Budget {
 public:
  explicit Budget(const Control& control);
  ~Budget();
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;

 private:
  const Control* outer_;
};

[[nodiscard]] const Control& control();
[[nodiscard]] const Limits& limits();
/// Throws `timeout` after the deadline or a stop request.
void checkpoint();
void report_progress(std::string_view stage);

/// These throw `limit` past the limit of their name.
void check_degree(double degree);
void check_bits(double bits);
void check_terms(double terms);

[[noreturn]] void fail(ErrorCode code, const std::string& message);
/// The result of some work, or nothing if its input is outside the class that it accepts.
template <class Work>
auto unless_unsupported(Work work) -> std::optional<decltype(work())> {
  try {
    return work();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::unsupported) throw;
    return std::nullopt;
  }
}

/// Throws `internal` unless a fact holds that the algorithms guarantee.
void ensure(bool holds, const char* fact);

}  // namespace pisigma
