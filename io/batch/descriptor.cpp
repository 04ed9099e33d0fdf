#include "io/batch/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

namespace pisigma::io {
namespace {

void wait_for(int descriptor, short event) {
  pollfd wanted{descriptor, event, 0};
  poll(&wanted, 1, -1);
}

/// Holds back the signals that end a process, while it lives.
class Uninterrupted {
 public:
  Uninterrupted() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
    sigprocmask(SIG_BLOCK, &held, &before_);
  }
  ~Uninterrupted() { sigprocmask(SIG_SETMASK, &before_, nullptr); }
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;

 private:
  sigset_t before_{};
};

}  // namespace

void throw_errno(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Descriptor Descriptor::open_input(const std::string& path) {
  const int number = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY);
  if (number < 0) throw_errno("cannot read " + path);
  return Descriptor(number);
}

std::string Descriptor::read_some() const {
  static thread_local std::array<char, 1U << 16U> buffer;
  while (true) {
    const auto count = read(number_, buffer.data(), buffer.size());
    if (count >= 0) return {buffer.data(), static_cast<std::size_t>(count)};
    if (errno == ECONNRESET) return {};
    if (errno != EINTR && errno != EAGAIN) throw_errno("cannot read the input");
    wait_for(number_, POLLIN);
  }
}

void write_whole(int descriptor, std::string_view text) {
  wait_for(descriptor, POLLOUT);  // A reader that has stalled must not keep Ctrl-C from working.
  const Uninterrupted guard;
  while (!text.empty()) {
    const auto count = write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EINTR || errno == EAGAIN) {
      wait_for(descriptor, POLLOUT);
    } else {
      throw_errno("cannot write the output");
    }
  }
}

}  // namespace pisigma::io
