#include "io/batch/confinement.hpp"

#include <sys/time.h>
#include <unistd.h>
#ifdef __linux__
#include <sched.h>
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <atomic>
#include <csignal>
#include <thread>

namespace pisigma::io {
namespace {

/// The library gets this long to notice its deadline, which saves starting another process.
constexpr double grace_seconds = 0.1;
/// Of processor time. A process touches some tens of megabytes in that.
constexpr double polling_seconds = 0.02;
constexpr rlim_t stack_bytes = rlim_t{120} << 20U;
constexpr long most_growth = 64L << 20U;
/// A thread reserves 72 MB of address space, for its stack and its arena in glibc. That should stay
/// a small part of the limit.
constexpr long bytes_per_thread = 256L << 20U;

std::atomic<long> polled_limit = 0;
std::atomic<pid_t> polled_parent = 0;

long peak_bytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return usage.ru_maxrss;
#else
  return usage.ru_maxrss << 10U;
#endif
}

timeval as_timeval(double seconds) {
  constexpr double micro = 1e6;
  const auto whole = static_cast<time_t>(seconds);
  return {whole, static_cast<suseconds_t>((seconds - static_cast<double>(whole)) * micro)};
}

void set_alarm(double seconds) {
  const itimerval timer{{}, as_timeval(seconds)};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

/// SIGKILL is what a machine that runs out of memory sends, and is reported as that.
void on_poll(int /*signal*/) {
  const bool is_over = polled_limit != 0 && peak_bytes() > polled_limit;
  if (is_over || getppid() != polled_parent) (void)std::raise(SIGKILL);
}

}  // namespace

Confinement::Confinement(Supervision supervision, pid_t parent)
    : supervision_(supervision), first_peak_(peak_bytes()) {
  if (supervision == Supervision::polling) {
    polled_parent = parent;
    (void)std::signal(SIGPROF, on_poll);
    const itimerval timer{as_timeval(polling_seconds), as_timeval(polling_seconds)};
    setitimer(ITIMER_PROF, &timer, nullptr);
  } else {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  }
  if (getppid() != parent) _exit(0);
  (void)std::signal(SIGALRM, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  rlimit stack{};
  getrlimit(RLIMIT_STACK, &stack);
  stack.rlim_cur = std::max(stack.rlim_cur, std::min(stack_bytes, stack.rlim_max));
  setrlimit(RLIMIT_STACK, &stack);
  getrlimit(RLIMIT_AS, &inherited_);
}

void Confinement::enforce(const Allowance& allowance) {
  if (allowance.seconds) set_alarm(*allowance.seconds + grace_seconds);
  polled_limit = allowance.memory;
  if (allowance.memory == 0 || supervision_ == Supervision::polling) return;
  const rlimit limit{std::min(inherited_.rlim_cur, static_cast<rlim_t>(allowance.memory)),
                     inherited_.rlim_max};
  setrlimit(RLIMIT_AS, &limit);
}

void Confinement::release() {
  set_alarm(0);
  polled_limit = 0;
  setrlimit(RLIMIT_AS, &inherited_);
}

bool Confinement::is_spent() const { return peak_bytes() - first_peak_ > most_growth; }

unsigned usable_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

int threads_for(const Allowance& allowance, std::size_t jobs) {
  static const long cores = usable_cores();
  const long share = std::max(1L, cores / static_cast<long>(jobs));
  long threads = allowance.threads == 0 ? share : allowance.threads;
  if (jobs > 1) threads = std::min(threads, share);
  if (allowance.memory != 0) threads = std::min(threads, 1 + allowance.memory / bytes_per_thread);
  return static_cast<int>(threads);
}

}  // namespace pisigma::io
