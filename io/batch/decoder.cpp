#include "io/batch/decoder.hpp"

#include <utility>

#include "io/read/source.hpp"

namespace pisigma::io {
namespace {

using namespace std::string_view_literals;

constexpr char invalid = '\xFF';

bool is_high_surrogate(char32_t c) { return c >= 0xD800 && c < 0xDC00; }
bool is_low_surrogate(char32_t c) { return c >= 0xDC00 && c < 0xE000; }

void append_utf8(std::string& out, char32_t c) {
  if (is_high_surrogate(c) || is_low_surrogate(c) || c > 0x10FFFF) {
    out += invalid;
    return;
  }
  const unsigned trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  const unsigned lead = trailing == 0 ? 0 : 0xFF80U >> trailing;
  out += static_cast<char>(lead | (c >> (6 * trailing)));
  for (unsigned i = trailing; i-- > 0;) out += static_cast<char>(0x80U | ((c >> (6 * i)) & 0x3FU));
}

}  // namespace

void Decoder::detect(bool is_last) {
  const std::string_view start = std::string_view(pending_).substr(0, 4);
  const bool is_little = start.starts_with("\xFF\xFE") || (start.size() > 1 && start[1] == '\0');
  big_endian_ = start.starts_with("\xFE\xFF") || start.starts_with('\0');
  const bool is_wide = is_little || big_endian_;
  if (start.size() < (is_wide ? 4 : 2) && !is_last) return;
  const bool is_widest = start.starts_with("\0\0"sv) || (is_little && start.ends_with("\0\0"sv));
  width_ = is_widest ? 4 : is_wide ? 2 : 1;
}

char32_t Decoder::unit_at(std::size_t place) const {
  char32_t unit = 0;
  for (std::size_t i = 0; i < width_; ++i) {
    const char byte = pending_[place + (big_endian_ ? i : width_ - 1 - i)];
    unit = (unit << 8U) | static_cast<unsigned char>(byte);
  }
  return unit;
}

std::string Decoder::decode(std::string_view bytes, bool is_last) {
  pending_ += bytes;
  if (width_ == 0) detect(is_last);
  if (width_ == 0) return {};
  if (width_ == 1) return std::exchange(pending_, {});
  std::string out;
  std::size_t place = 0;
  for (; place + width_ <= pending_.size(); place += width_) {
    char32_t c = unit_at(place);
    if (width_ == 2 && is_high_surrogate(c)) {
      if (place + 4 > pending_.size()) break;
      if (is_low_surrogate(unit_at(place + 2))) {
        place += 2;
        c = 0x10000 + ((c - 0xD800) << 10U) + (unit_at(place) - 0xDC00);
      }
    }
    append_utf8(out, c);
  }
  pending_.erase(0, place);
  if (is_last && !pending_.empty()) out += invalid;
  return out;
}

std::string with_latin1_decoded(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  for (std::size_t place = 0; place < text.size();) {
    const auto byte = static_cast<unsigned char>(text[place]);
    if (byte < 0x80) {
      out += text[place++];
      continue;
    }
    const std::size_t from = place;
    const char32_t c = next_character(text, place);
    if (c == U'\uFFFD') place = from + 1;
    append_utf8(out, c == U'\uFFFD' ? byte : c);
  }
  return out;
}

}  // namespace pisigma::io
