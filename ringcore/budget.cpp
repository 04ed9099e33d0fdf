#include "ringcore/budget.hpp"

#include <array>

#include "ringcore/arithmetic/flint.hpp"

namespace pisigma {
namespace {

thread_local const Control* current = nullptr;

/// FLINT keeps caches for each thread, which leak unless the thread frees them.
struct ThreadCaches {
  ~ThreadCaches() { flint_cleanup(); }
};

void check(double amount, long limit, const char* name, const char* what) {
  if (amount <= static_cast<double>(limit)) return;
  fail(ErrorCode::limit, std::string(what) + " is past the limit of " + std::to_string(limit) +
                             " (limit \"" + name + "\")");
}

}  // namespace

std::string_view to_string(ErrorCode code) {
  constexpr std::array<std::string_view, 8> names{"syntax", "request", "pole",     "unsupported",
                                                  "limit",  "timeout", "internal", "divergent"};
  return names.at(static_cast<std::size_t>(code));
}

Budget::Budget(const Control& control) : outer_(current) {
  thread_local const ThreadCaches caches;
  current = &control;
}

Budget::~Budget() { current = outer_; }

const Control& control() {
  static const Control defaults;
  return current != nullptr ? *current : defaults;
}

const Limits& limits() {
  static constexpr Limits defaults;
  return current != nullptr ? current->limits : defaults;
}

void checkpoint() {
  if (current == nullptr) return;
  bool is_stopped = current->is_stopped && current->is_stopped();
#ifdef __cpp_lib_jthread
  is_stopped = is_stopped || current->stop.stop_requested();
#endif
  if (is_stopped) fail(ErrorCode::timeout, "stopped on request");
  if (current->deadline && std::chrono::steady_clock::now() > *current->deadline) {
    fail(ErrorCode::timeout, "the time allowed has passed");
  }
}

void report_progress(std::string_view stage) {
  if (current != nullptr && current->progress) current->progress(stage);
  checkpoint();
}

void check_degree(double degree) { check(degree, limits().degree, "degree", "a degree"); }
void check_bits(double bits) { check(bits, limits().bits, "bits", "the size of a number"); }
void check_terms(double terms) { check(terms, limits().terms, "terms", "the number of terms"); }

void fail(ErrorCode code, const std::string& message) { throw Error(code, message); }

void ensure(bool holds, const char* fact) {
  if (!holds) fail(ErrorCode::internal, std::string("a self-check failed: ") + fact);
}

}  // namespace pisigma
