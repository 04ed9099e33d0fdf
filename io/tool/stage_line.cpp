#include "io/tool/stage_line.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <string>

namespace pisigma::io {
namespace {

/// Each stage is sent at this length. A pipe takes so short a write whole or not at all.
using StageRecord = std::array<char, 128>;

/// A line that wraps could not be drawn over.
void draw_line(std::string line) {
  winsize window{};
  const bool is_known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  line.resize(std::min<std::size_t>(line.size(), is_known ? window.ws_col - 1 : 79));
  (void)std::fputs(('\r' + line + "\x1B[K").c_str(), stderr);
}

}  // namespace

StageLine::StageLine(bool is_enabled) {
  std::array<int, 2> ends{};
  if (!is_enabled || pipe(ends.data()) != 0) return;
  from_worker_ = Descriptor(ends[0]);
  to_parent_ = Descriptor(ends[1]);
  for (const int end : ends) fcntl(end, F_SETFL, O_NONBLOCK);  // What overflows is dropped.
}

std::function<void(std::string_view)> StageLine::reporter() const {
  if (to_parent_.number() < 0) return {};
  return [this](std::string_view stage) {
    StageRecord record{};
    stage.copy(record.data(), record.size() - 1);
    [[maybe_unused]] const auto sent = ::write(to_parent_.number(), record.data(), record.size());
  };
}

void StageLine::show_until_readable(int descriptor) const {
  using namespace std::chrono_literals;
  if (from_worker_.number() < 0) return;
  constexpr auto pause = 200ms;
  std::array<pollfd, 2> events{{{descriptor, POLLIN, 0}, {from_worker_.number(), POLLIN, 0}}};
  StageRecord stage{"working"};
  auto due = start_ + 1s;
  bool is_drawn = false;
  while (true) {
    const int ready = poll(events.data(), events.size(), static_cast<int>(pause.count() / 2));
    if (ready < 0 ? errno != EINTR : events[0].revents != 0) break;
    while (::read(from_worker_.number(), stage.data(), stage.size()) > 0) continue;
    const auto now = std::chrono::steady_clock::now();
    if (now < due) continue;
    due = now + pause;
    is_drawn = true;
    draw_line(fmt::format("{} s: {}", (now - start_) / 1s, stage.data()));
  }
  if (is_drawn) draw_line("");
}

}  // namespace pisigma::io
