#pragma once

#include <string>
#include <string_view>

namespace pisigma::io {

/// Turns a stream in UTF-8, UTF-16 or UTF-32 into UTF-8. The encoding is told from the byte-order
/// mark, or else from the zero bytes of the first character. What cannot be decoded becomes a
/// byte that is not valid UTF-8, so that only the request it stands in is refused.
class Decoder {
 public:
  [[nodiscard]] std::string decode(std::string_view bytes, bool is_last);

 private:
  void detect(bool is_last);
  [[nodiscard]] char32_t unit_at(std::size_t place) const;

  std::string pending_;
  std::size_t width_ = 0;  ///< Of a code unit; 0 until it is known.
  bool big_endian_ = false;
};

/// Each byte that is not valid UTF-8 is taken for Latin-1.
[[nodiscard]] std::string with_latin1_decoded(std::string_view text);

}  // namespace pisigma::io
