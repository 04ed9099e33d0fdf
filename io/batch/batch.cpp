// One thread waits on the input and on all workers. Input is read only when a worker can take it,
// and only so many replies wait behind a slow one, so memory does not grow with the batch.

#include "io/batch/batch.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <deque>
#include <list>

#include "io/batch/decoder.hpp"
#include "io/batch/framer.hpp"
#include "io/batch/worker.hpp"

namespace pisigma::io {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr std::size_t waiting_replies_per_job = 4096;
constexpr std::size_t most_waiting_bytes = std::size_t{64} << 20U;
/// A co-process that sent a broken line is waiting for its answer, and will send no more.
constexpr auto patience = 2s;
constexpr auto tick = 250ms;

class Progress {
 public:
  explicit Progress(bool enabled) : enabled_(enabled) {}
  ~Progress() {
    if (shown_) (void)std::fputs("\r\x1B[K", stderr);
  }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void update(std::size_t done, std::size_t errors) {
    const auto now = Clock::now();
    if (!enabled_ || now < due_) return;
    due_ = now + tick;
    shown_ = true;
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(now - start_).count();
    const auto line = fmt::format("\r{} done, {} with errors, {} s\x1B[K", done, errors, seconds);
    (void)std::fputs(line.c_str(), stderr);
  }

 private:
  bool enabled_;
  bool shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point due_ = start_ + 2 * tick;
};

std::size_t most_request_bytes(const Json& defaults) {
  Allowance allowance;
  allowance.update(defaults);
  return static_cast<std::size_t>(allowance.request_bytes());
}

class Batch {
 public:
  Batch(const Descriptor& input, int output, const Service& service, const BatchOptions& options)
      : input_(input),
        output_(output),
        service_(service),
        options_(options),
        framer_(most_request_bytes(service.defaults)) {}

  Status run() {
    Progress progress(options_.show_progress);
    while (true) {
      hand_out();
      write_due();
      if (framer_.has_frame() && has_room()) continue;
      if (at_end_ && replies_.empty()) return errors_ == 0 ? Status::answered : Status::error;
      wait();
      if (!replies_.empty()) progress.update(written_, errors_);
    }
  }

 private:
  struct Job {
    explicit Job(const Service& service) : worker(service) {}
    Worker worker;
    std::size_t place = 0;  ///< Of its request in the batch.
  };

  [[nodiscard]] bool has_room() const {
    return busy_.size() < options_.jobs && waiting_bytes_ < most_waiting_bytes &&
           replies_.size() < options_.jobs * waiting_replies_per_job;
  }

  void hand_out() {
    while (framer_.has_frame() && has_room()) {
      Frame frame = framer_.take();
      const auto place = written_ + replies_.size();
      replies_.emplace_back();
      if (frame.fault) {
        store(place, error_reply(*frame.fault));
        continue;
      }
      if (idle_.empty()) idle_.emplace_back(service_);
      busy_.splice(busy_.end(), idle_, idle_.begin());
      busy_.back().place = place;
      busy_.back().worker.submit(std::move(frame.text));
    }
  }

  void store(std::size_t place, Reply reply) {
    waiting_bytes_ += reply.text.size();
    replies_[place - written_] = std::move(reply);
  }

  void write_due() {
    for (; !replies_.empty() && replies_.front(); replies_.pop_front()) {
      Reply& reply = *replies_.front();
      waiting_bytes_ -= reply.text.size();
      errors_ += reply.status == Status::error ? 1 : 0;
      ++written_;
      reply.text += '\n';
      write_whole(output_, reply.text);
    }
  }

  void wait() {
    const bool wants_input = !at_end_ && !framer_.has_frame();
    std::vector<pollfd> events{{wants_input ? input_.number() : -1, POLLIN, 0}};
    for (const auto& job : busy_) events.push_back({job.worker.descriptor(), POLLIN, 0});
    const bool may_cut = wants_input && framer_.has_broken_line() && isatty(input_.number()) == 0;
    const bool ticks = may_cut || (options_.show_progress && !busy_.empty());
    if (poll(events.data(), events.size(), ticks ? static_cast<int>(tick.count()) : -1) < 0) {
      if (errno == EINTR) return;
      throw_errno("cannot wait for the workers");
    }
    auto event = events.begin() + 1;
    for (auto job = busy_.begin(); job != busy_.end(); ++event) {
      const auto current = job++;
      if (event->revents == 0) continue;
      store(current->place, current->worker.receive());
      idle_.splice(idle_.begin(), busy_, current);
    }
    if (events[0].revents != 0) {
      read_input();
    } else if (may_cut && Clock::now() > last_input_ + patience) {
      framer_.cut();
    }
  }

  void read_input() {
    const std::string bytes = input_.read_some();
    at_end_ = bytes.empty();
    last_input_ = Clock::now();
    framer_.feed(decoder_.decode(bytes, at_end_));
    if (at_end_) framer_.finish();
  }

  const Descriptor& input_;
  int output_;
  const Service& service_;
  BatchOptions options_;
  Decoder decoder_;
  Framer framer_;
  bool at_end_ = false;
  Clock::time_point last_input_;
  std::list<Job> idle_;
  std::list<Job> busy_;
  std::deque<std::optional<Reply>> replies_;  ///< From the first that is not written yet.
  std::size_t waiting_bytes_ = 0;
  std::size_t written_ = 0;
  std::size_t errors_ = 0;
};

}  // namespace

Status run_batch(const Descriptor& input, int output, const Service& service,
                 const BatchOptions& options) {
  return Batch(input, output, service, options).run();
}

}  // namespace pisigma::io
