#include "io/batch/worker.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <utility>

namespace pisigma::io {
namespace {

/// The library gets this long to notice its deadline, which saves starting another process.
constexpr double grace_seconds = 0.1;
constexpr rlim_t stack_bytes = rlim_t{120} << 20U;
/// A process that has grown by this much ends, so that later requests get their full memory.
constexpr long most_growth_kib = 64L << 10U;

struct Header {
  std::size_t size = 0;
  Status status = Status::answered;
  bool is_last = false;
};

bool send_message(int channel, Header header, std::string_view text) {
  header.size = text.size();
  // Short messages go in one call, and long ones are not copied.
  constexpr std::size_t joined = 1U << 16U;
  std::string head(sizeof header, '\0');
  std::memcpy(head.data(), &header, sizeof header);
  head += text.substr(0, joined);
  text.remove_prefix(std::min(joined, text.size()));
  for (std::string_view rest = head; !rest.empty();
       rest = rest.empty() ? std::exchange(text, {}) : rest) {
    const auto count = send(channel, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) rest.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

/// False if the other side has gone.
bool receive_message(const Descriptor& channel, Header& header, std::string& text) {
  text.clear();
  while (true) {
    const std::string part = channel.read_some();
    if (part.empty()) return false;
    text += part;
    if (text.size() < sizeof header) continue;
    std::memcpy(&header, text.data(), sizeof header);
    if (text.size() == sizeof header + header.size) break;
    text.reserve(sizeof header + header.size);
  }
  text.erase(0, sizeof header);
  return true;
}

std::string drain(const Descriptor& pipe) {
  std::string text;
  std::array<char, 1024> part{};
  for (ssize_t count = 0; (count = ::read(pipe.number(), part.data(), part.size())) > 0;) {
    text.append(part.data(), static_cast<std::size_t>(count));
  }
  return text;
}

void set_alarm(double seconds) {
  constexpr double micro = 1e6;
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(seconds);
  timer.it_value.tv_usec =
      static_cast<suseconds_t>((seconds - static_cast<double>(timer.it_value.tv_sec)) * micro);
  setitimer(ITIMER_REAL, &timer, nullptr);
}

rlimit limit_of(int resource) {
  rlimit limit{};
  getrlimit(resource, &limit);
  return limit;
}

long peak_kib() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

void detach(pid_t parent, int noise) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (getppid() != parent) _exit(0);
  dup2(noise, STDOUT_FILENO);
  dup2(noise, STDERR_FILENO);
  (void)std::setvbuf(stdout, nullptr, _IONBF, 0);
  (void)std::signal(SIGALRM, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  rlimit stack = limit_of(RLIMIT_STACK);
  stack.rlim_cur = std::max(stack.rlim_cur, std::min(stack_bytes, stack.rlim_max));
  setrlimit(RLIMIT_STACK, &stack);
}

void serve(const Descriptor& channel, const Service& service) {
  const rlimit inherited = limit_of(RLIMIT_AS);
  const long first_peak = peak_kib();
  const auto enforce = [&](const Allowance& allowance) {
    if (allowance.seconds) set_alarm(*allowance.seconds + grace_seconds);
    if (allowance.memory == 0) return;
    const rlimit limit{std::min(inherited.rlim_cur, static_cast<rlim_t>(allowance.memory)),
                       inherited.rlim_max};
    setrlimit(RLIMIT_AS, &limit);
  };
  Header header;
  std::string request;
  while (!header.is_last && receive_message(channel, header, request)) {
    const Reply reply = exchange(request, service, enforce);
    set_alarm(0);
    setrlimit(RLIMIT_AS, &inherited);
    header.status = reply.status;
    header.is_last = peak_kib() - first_peak > most_growth_kib;
    if (!send_message(channel.number(), header, reply.text)) return;
  }
}

}  // namespace

Worker::~Worker() {
  if (process_ > 0) stop();
}

void Worker::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) throw_errno("cannot start a worker");
  channel_ = Descriptor(ends[0]);
  const Descriptor far_channel(ends[1]);
  if (pipe(ends.data()) != 0) throw_errno("cannot start a worker");
  noise_ = Descriptor(ends[0]);
  const Descriptor far_noise(ends[1]);
  for (const int end : ends) fcntl(end, F_SETFL, O_NONBLOCK);  // What overflows is dropped.
  (void)std::fflush(nullptr);
  (void)std::signal(SIGCHLD, SIG_DFL);  // If it is ignored, waitpid learns nothing.
  const pid_t parent = getpid();
  process_ = fork();
  if (process_ < 0) throw_errno("cannot start a worker");
  if (process_ > 0) return;
  channel_ = {};
  detach(parent, far_noise.number());
  // The child must never unwind into the parent's code.
  [&]() noexcept { serve(far_channel, service_); }();
  _exit(0);
}

int Worker::stop() {
  kill(process_, SIGKILL);
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
  process_ = -1;
  return status;
}

void Worker::submit(std::string request) {
  request_ = std::move(request);
  if (process_ > 0) {
    if (send_message(descriptor(), {}, request_)) return;
    stop();  // It was ended while idle, which is no fault of this request.
  }
  start();
  send_message(descriptor(), {}, request_);  // If this fails, `receive` finds out why.
}

Reply Worker::receive() {
  Header header;
  std::string text;
  if (!receive_message(channel_, header, text)) return explain_end();
  if (header.is_last) stop();
  (void)drain(noise_);
  return {header.status, std::move(text)};
}

Reply Worker::explain_end() {
  constexpr std::size_t most_quoted = 200;
  const int status = stop();
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  std::string noise = drain(noise_);
  // FLINT and GMP say this before they abort, and the kernel kills when a machine runs out.
  const bool lacked_memory = noise.find("allocate memory") != std::string::npos ||
                             noise.find("bad_alloc") != std::string::npos || signal == SIGKILL;
  const Breakdown cause = signal == SIGALRM ? Breakdown::time
                          : lacked_memory   ? Breakdown::memory
                                            : Breakdown::crash;
  noise.erase(noise.find_last_not_of(" \n") + 1);
  noise.erase(0, noise.size() - std::min(noise.size(), most_quoted));
  const std::string end = signal != 0 ? fmt::format("signal {}", signal)
                                      : fmt::format("status {}", WEXITSTATUS(status));
  return reply_to_breakdown(
      request_, service_.defaults, cause,
      fmt::format("the computation ended with {}{}{}", end, noise.empty() ? "" : ": ", noise));
}

}  // namespace pisigma::io
