#include "ringcore/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// Hands out the indices in rising order, and keeps the error of the lowest.
class Queue {
 public:
  Queue(std::size_t count, const std::function<void(std::size_t)>& work)
      : end_(count), work_(work) {}

  void drain(Control control) {
    std::size_t own = 0;
    control.threads = 1;
    control.is_stopped = [&, is_stopped = control.is_stopped] {
      // Only the caller's thread may ask the user, so it tells the others.
      if (is_stopped && is_stopped()) is_stopped_ = true;
      return is_stopped_ || own >= end_;
    };
    const Budget budget(control);
    while ((own = next_++) < end_) {
      try {
        work_(own);
      } catch (...) {
        const std::lock_guard lock(mutex_);
        if (own >= end_) continue;
        end_ = own;
        error_ = std::current_exception();
      }
    }
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> end_;
  std::atomic<bool> is_stopped_ = false;
  const std::function<void(std::size_t)>& work_;
  std::mutex mutex_;
  std::exception_ptr error_;
};

}  // namespace

std::size_t thread_count() { return static_cast<std::size_t>(std::max(control().threads, 1)); }

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  const std::size_t wanted = std::min(count, thread_count());
  if (wanted < 2) {
    for (std::size_t i = 0; i < count; ++i) work(i);
    return;
  }
  Queue queue(count, work);
  Control silent = control();
  silent.progress = nullptr;
  silent.is_stopped = nullptr;
  std::vector<std::thread> helpers;
  helpers.reserve(wanted);
  try {
    while (helpers.size() + 1 < wanted) helpers.emplace_back([&] { queue.drain(silent); });
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads will do.
  }
  queue.drain(control());
  for (auto& helper : helpers) helper.join();
  queue.rethrow();
}

}  // namespace pisigma
