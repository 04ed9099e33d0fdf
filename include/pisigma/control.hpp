#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>

namespace pisigma {

/// Past one of these a call throws `ErrorCode::limit`.
struct Limits {
  long size = 50'000'000;  ///< Bytes in the text of one expression.
  long nesting = 500;      ///< Depth of an expression tree.
  long degree = 100'000;   ///< Degree of a polynomial, and power of a sum or product.
  long bits = 50'000'000;  ///< Bits in a power of a number.
  long terms = 2'000'000;  ///< Terms in one polynomial, or added up one by one.
};

/// How a long call is bounded and watched. It ends with `ErrorCode::timeout` at the first
/// arithmetic step after the deadline or a stop request.
struct Control {
  std::optional<std::chrono::steady_clock::time_point> deadline{};
  std::stop_token stop{};
  /// Called on the caller's thread with a short name for each stage as it begins.
  std::function<void(std::string_view stage)> progress{};
  Limits limits{};
};

}  // namespace pisigma
