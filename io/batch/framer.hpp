#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "pisigma/error.hpp"

namespace pisigma::io {

/// The text of one request, or why there is none.
struct Frame {
  std::string text;
  std::optional<Error> fault{};
};

/// Cuts a stream of UTF-8 into requests: JSON Lines, objects that span lines, or arrays of them.
/// It only counts brackets and quotes, and finds its feet again after a broken line, so that each
/// line of JSON Lines makes exactly one frame whatever is wrong with it.
class Framer {
 public:
  explicit Framer(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  void feed(std::string_view text);
  /// At the end of the stream.
  void finish();
  /// Whether a line has ended inside a request that was not laid out to span lines.
  [[nodiscard]] bool has_broken_line() const;
  /// Ends the request that has begun, complete or not.
  void cut();

  [[nodiscard]] bool has_frame() const { return !frames_.empty(); }
  [[nodiscard]] Frame take();

 private:
  /// Takes in one step what cannot end a string, and returns its length.
  std::size_t keep_plain_run(std::string_view text);
  void between_requests(char c);
  void within_request(char c);
  void end_line();
  [[nodiscard]] bool ends_request(char c) const;
  void keep(char c);

  std::size_t most_bytes_;
  std::deque<Frame> frames_;
  bool in_array_ = false;
  bool seen_bare_request_ = false;

  struct Current {
    std::string text;
    long depth = 0;
    long lines = 0;
    char last = '\0';  ///< Outside strings, and not white space.
    bool in_string = false;
    bool escaped = false;
    bool laid_out = false;  ///< Whether its first line holds only the opening brace.
    bool too_long = false;
  } current_;
};

}  // namespace pisigma::io
