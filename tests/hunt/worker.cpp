#include "tests/hunt/worker.hpp"

#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <system_error>

namespace pisigma::testing {
namespace {

std::FILE* to_parent = nullptr;

void require(bool succeeded, const char* what) {
  if (!succeeded) throw std::system_error(errno, std::generic_category(), what);
}

[[noreturn]] void be_child(int descriptor, const std::function<void()>& work) noexcept {
  // The handlers of the test framework would report a crash as the end of the whole test.
  for (const int crash : {SIGSEGV, SIGABRT, SIGFPE, SIGILL, SIGTERM, SIGINT})
    std::signal(crash, SIG_DFL);
  to_parent = fdopen(descriptor, "w");
  work();
  // Not _exit, which would skip the sanitizer's search for leaks.
  std::exit(0);
}

}  // namespace

void send_record(const Record& record) {
  std::string line;
  for (const auto& field : record) {
    for (const char c : field) line += c == '\t' || c == '\n' ? ' ' : c;
    line += '\t';
  }
  line += '\n';
  std::fputs(line.c_str(), to_parent);
  std::fflush(to_parent);
}

void end_worker_after(Seconds time) {
  const auto micro = std::chrono::duration_cast<std::chrono::microseconds>(time).count();
  itimerval timer{};
  timer.it_value.tv_sec = micro / 1'000'000;
  timer.it_value.tv_usec = static_cast<suseconds_t>(micro % 1'000'000);
  setitimer(ITIMER_REAL, &timer, nullptr);
}

WorkerEnd in_worker(const std::function<void()>& work,
                    const std::function<void(const Record&)>& receive) {
  std::array<int, 2> ends{};
  require(pipe(ends.data()) == 0, "pipe");
  std::cout.flush();
  std::fflush(nullptr);
  const pid_t child = fork();
  require(child >= 0, "fork");
  close(ends[child == 0 ? 0 : 1]);
  if (child == 0) be_child(ends[1], work);

  std::FILE* from_child = fdopen(ends[0], "r");
  Record record(1);
  for (int c = 0; (c = std::fgetc(from_child)) != EOF;) {
    if (c == '\n') {
      receive(record);
      record = Record(1);
    } else if (c == '\t') {
      record.emplace_back();
    } else {
      record.back() += static_cast<char>(c);
    }
  }
  std::fclose(from_child);
  int status = 0;
  require(waitpid(child, &status, 0) == child, "waitpid");
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return {.overran = true};
  if (WIFSIGNALED(status)) return {.crash = "signal " + std::to_string(WTERMSIG(status))};
  if (WEXITSTATUS(status) != 0) return {.crash = "status " + std::to_string(WEXITSTATUS(status))};
  return {};
}

}  // namespace pisigma::testing
