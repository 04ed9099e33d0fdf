#pragma once

#include "io/batch/descriptor.hpp"
#include "io/protocol/exchange.hpp"

namespace pisigma::io {

struct BatchOptions {
  std::size_t jobs = 1;
  bool show_progress = false;  ///< On standard error.
};

/// Answers every request of the input, and writes the replies in order, one on each line and each
/// as soon as it is due. Returns `error` if any reply is one. Throws std::system_error.
[[nodiscard]] Status run_batch(const Descriptor& input, int output, const Service& service,
                               const BatchOptions& options);

}  // namespace pisigma::io
