#pragma once

#include <sys/resource.h>

#include <cstdint>

#include "io/protocol/request.hpp"

namespace pisigma::io {

enum class Supervision : std::uint8_t {
  /// The kernel bounds the address space, and ends the process when its parent does.
  kernel,
  /// A timer looks at the resident memory and at the parent. macOS has nothing better.
  polling,
#ifdef __linux__
  native = kernel,
#else
  native = polling,
#endif
};

/// Holds the calling process to the time and memory of one request after another.
class Confinement {
 public:
  Confinement(Supervision supervision, pid_t parent);

  void enforce(const Allowance& allowance);
  void release();
  /// Whether the process has grown so much that later requests would not get their full memory.
  [[nodiscard]] bool is_spent() const;

 private:
  Supervision supervision_;
  rlimit inherited_{};
  long first_peak_;
};

/// How many processors this process may run on.
[[nodiscard]] unsigned usable_cores();
/// For a request that is one of `jobs` at once: what it asks for, within its share of the cores and
/// what its memory has room for.
[[nodiscard]] int threads_for(const Allowance& allowance, std::size_t jobs);

}  // namespace pisigma::io
