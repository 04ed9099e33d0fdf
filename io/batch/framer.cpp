#include "io/batch/framer.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pisigma::io {
namespace {

constexpr std::string_view blank = " \t\r\n";
constexpr std::string_view byte_order_mark = "\uFEFF";
constexpr char end_of_file_mark = '\x1A';

bool is_any(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

}  // namespace

void Framer::feed(std::string_view text) {
  while (!text.empty()) {
    text.remove_prefix(keep_plain_run(text));
    if (text.empty()) break;
    const char c = text[0];
    text.remove_prefix(1);
    if (!current_.text.empty() && ends_request(c)) cut();
    if (current_.text.empty()) {
      between_requests(c);
    } else {
      within_request(c);
    }
  }
}

std::size_t Framer::keep_plain_run(std::string_view text) {
  Current& now = current_;
  if (!now.in_string || now.escaped || now.text.size() + text.size() > most_bytes_) return 0;
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  const std::string_view run(text.begin(), std::ranges::find_if_not(text, is_plain));
  now.text += run;
  return run.size();
}

void Framer::between_requests(char c) {
  if (is_any(c, blank) || c == end_of_file_mark || (c == ',' && in_array_)) return;
  if (c == '[' && !in_array_ && !seen_bare_request_) {
    in_array_ = true;
  } else if (c == ']' && in_array_) {
    in_array_ = false;
  } else {
    within_request(c);
  }
}

bool Framer::ends_request(char c) const {
  const Current& now = current_;
  if (now.in_string) return false;
  if (now.depth <= 0) {
    if (in_array_ && is_any(c, ",]")) return true;
    return c == '{' && now.text[0] == '{' && is_any(now.last, "},");
  }
  // A brace at the start of a line begins the next request, unless a value is due in this one.
  const bool starts_line = is_any(now.text.back(), "\r\n");
  return c == '{' && starts_line && !(now.laid_out && is_any(now.last, ":[,"));
}

void Framer::within_request(char c) {
  Current& now = current_;
  keep(c);
  if (is_any(c, "\r\n")) return end_line();
  if (now.text == byte_order_mark) {  // Joined files have one each.
    now = {};
  } else if (now.in_string) {
    now.in_string = now.escaped || c != '"';
    now.escaped = !now.escaped && c == '\\';
  } else if (!is_any(c, blank)) {
    now.last = c;
    now.in_string = c == '"';
    now.depth += is_any(c, "{[") ? 1 : is_any(c, "}]") ? -1 : 0;
  }
}

void Framer::end_line() {
  Current& now = current_;
  if (now.lines++ == 0) {
    now.laid_out = now.text[0] == '{' && now.text.find_first_not_of(blank, 1) == std::string::npos;
  }
  const bool is_stray = now.text[0] != '{' && !in_array_;
  if (now.depth <= 0 || is_stray || (now.in_string && !now.laid_out)) return cut();
  now.in_string = now.escaped = false;  // No string spans lines.
}

void Framer::keep(char c) {
  if (current_.text.size() <= most_bytes_) {
    current_.text += c;
  } else {
    current_.text.back() = c;
    current_.too_long = true;
  }
}

bool Framer::has_broken_line() const {
  return !in_array_ && !current_.laid_out && !current_.text.empty() &&
         is_any(current_.text.back(), "\r\n");
}

void Framer::cut() {
  if (current_.text.empty()) return;
  seen_bare_request_ = seen_bare_request_ || !in_array_;
  std::string& text = current_.text;
  if (current_.too_long) {
    frames_.push_back(
        {"", Error(ErrorCode::limit,
                   fmt::format("the request is past {} bytes; raise the limit \"size\" with the "
                               "flag --limits",
                               most_bytes_))});
  } else {
    const bool is_closed = current_.depth == 0 && text[0] == '{';
    text.erase(text.find_last_not_of(is_closed ? " \t\r\n,\x1A" : blank) + 1);
    frames_.push_back({std::move(text)});
  }
  current_ = {};
}

void Framer::finish() {
  const bool was_complete = current_.depth == 0 && !current_.in_string;
  cut();
  if (in_array_ && was_complete) {
    frames_.push_back(
        {"", Error(ErrorCode::request, "the input ends before the ] of the array of requests")});
  }
}

Frame Framer::take() {
  Frame frame = std::move(frames_.front());
  frames_.pop_front();
  return frame;
}

}  // namespace pisigma::io
