#pragma once

#include <chrono>
#include <functional>
#include <string_view>

#include "io/batch/descriptor.hpp"

namespace pisigma::io {

/// The line on a terminal that says what a worker is doing. The worker sends its stages through a
/// pipe and the parent draws them, so the clock goes on during one long step.
class StageLine {
 public:
  /// Before the worker starts. One that is not enabled does nothing.
  explicit StageLine(bool is_enabled);

  /// For `Control::progress` in the worker.
  [[nodiscard]] std::function<void(std::string_view)> reporter() const;
  /// Draws on standard error, from the first second on, and erases the line at the end.
  void show_until_readable(int descriptor) const;

 private:
  Descriptor from_worker_;
  Descriptor to_parent_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace pisigma::io
