#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string_view>
#include <version>

// libc++ has it from version 20 on.
#ifdef __cpp_lib_jthread
#include <stop_token>
#endif

namespace pisigma {

/// Past one of these a call throws `ErrorCode::limit`.
struct Limits {
  long size = 200'000'000;  ///< Bytes in the text of one expression.
  long nesting = 500;       ///< Depth of an expression tree.
  long degree = 100'000;    ///< Degree of a polynomial, and power of a sum or product.
  long bits = 50'000'000;   ///< Bits in a power of a number.
  long terms = 2'000'000;   ///< Terms in one polynomial, or added up one by one.
};

/// How a long call is bounded and watched. It ends with `ErrorCode::timeout` at the first
/// arithmetic step after the deadline or a stop request.
struct Control {
  std::optional<std::chrono::steady_clock::time_point> deadline{};
#ifdef __cpp_lib_jthread
  std::stop_token stop{};
#endif
  /// Called on the caller's thread with a short name for each stage as it begins.
  std::function<void(std::string_view stage)> progress{};
  Limits limits{};
  /// Asked at each arithmetic step, on the caller's thread. True is a stop request.
  std::function<bool()> is_stopped{};
  /// The most threads that the call uses, the caller's among them. The answer is the same for any.
  int threads = 1;
};

}  // namespace pisigma
