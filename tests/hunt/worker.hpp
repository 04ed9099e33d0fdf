#pragma once

// Cases run in a child process. A long call into FLINT ignores the deadline, and neither that nor
// a crash may end a hunt.

#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace pisigma::testing {

using Record = std::vector<std::string>;
using Seconds = std::chrono::duration<double>;

struct WorkerEnd {
  bool overran = false;  ///< It was ended by `end_worker_after`.
  std::string crash{};   ///< Else how it ended, if not in good order.
};

/// Runs `work` in a child, and passes each record that it sends to `receive` in this process.
[[nodiscard]] WorkerEnd in_worker(const std::function<void()>& work,
                                  const std::function<void(const Record&)>& receive);

/// For the child.
void send_record(const Record& record);
/// For the child. Replaces the time that was set before; zero is never.
void end_worker_after(Seconds time);

}  // namespace pisigma::testing
