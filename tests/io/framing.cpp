#include <doctest/doctest.h>

#include <vector>

#include "io/batch/decoder.hpp"
#include "io/batch/framer.hpp"

using namespace pisigma::io;
using namespace std::string_literals;
using Texts = std::vector<std::string>;

namespace {

/// Fed a byte at a time, as a pipe may deliver it.
Texts frames(const std::string& stream, std::size_t most_bytes = 1000) {
  Decoder decoder;
  Framer framer(most_bytes);
  for (const char byte : stream) framer.feed(decoder.decode({&byte, 1}, false));
  framer.feed(decoder.decode({}, true));
  framer.finish();
  Texts texts;
  while (framer.has_frame()) {
    const Frame frame = framer.take();
    texts.push_back(frame.fault ? std::string(to_string(frame.fault->code())) : frame.text);
  }
  return texts;
}

template <class Unit>
std::string encoded(const std::basic_string<Unit>& text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof unit - 1 - i : i)));
    }
  }
  return bytes;
}

}  // namespace

TEST_CASE("every layout of requests gives the same frames") {
  const std::string a = R"({"a":"}\"{"})";
  const std::string b = R"({"b":[{}]})";
  for (const auto& stream :
       {a + '\n' + b, a + b, a + "\r\n\r\n  " + b + "\r\n\x1A", a + '\r' + b, a + ",\n" + b + ',',
        '[' + a + ',' + b + ']', "[\n " + a + ",\n " + b + "\n]\n", '[' + a + "]\n[" + b + ']',
        "\uFEFF" + a + "\n\uFEFF" + b, "\uFEFF[" + a + ",\n" + b + ",\n]"}) {
    INFO(stream);
    CHECK(frames(stream) == Texts{a, b});
  }
  CHECK(frames("").empty());
  CHECK(frames(" [ ]\n").empty());
}

TEST_CASE("a request may span lines") {
  const std::string laid_out = "{\n\"a\": [\n{\n}\n]\n}";
  const std::string wrapped = "{\"a\": 1,\n \"b\":\n {}\n}";
  CHECK(frames(laid_out + '\n' + wrapped + '\n' + laid_out) == Texts{laid_out, wrapped, laid_out});
}

TEST_CASE("a broken line is one frame and spoils no other") {
  for (const std::string broken :
       {R"({"a": 1)", R"({"a":)", R"({"a": [1,)", R"({"a": "x)", R"({"a": "x\)", "{}}", "{} x", "{",
        "nonsense {", "[1, 2", "[]", "]", "\"", "17"}) {
    INFO(broken);
    CHECK(frames("{}\n" + broken + "\n{}\n{}") == Texts{"{}", broken, "{}", "{}"});
  }
}

TEST_CASE("a truncated array and an oversized request are reported") {
  CHECK(frames("[{}, {}") == Texts{"{}", "{}", "request"});
  CHECK(frames("[{}, {\"a") == Texts{"{}", "{\"a"});
  CHECK(frames("{\"a\": \"" + std::string(100, 'x') + "\"}\n{}", 20) == Texts{"limit", "{}"});
}

TEST_CASE("UTF-16 and UTF-32 are decoded, with or without a mark") {
  const Texts meant{"{\"α−𝑘\":1}", "{}"};
  for (const bool big_endian : {false, true}) {
    CHECK(frames(encoded(u"{\"α−𝑘\":1}\r\n{}"s, big_endian)) == meant);
    CHECK(frames(encoded(u"\uFEFF{\"α−𝑘\":1}\r\n{}"s, big_endian)) == meant);
    CHECK(frames(encoded(U"{\"α−𝑘\":1}\r\n{}"s, big_endian)) == meant);
    CHECK(frames(encoded(U"\uFEFF{\"α−𝑘\":1}\r\n{}"s, big_endian)) == meant);
    CHECK(frames(encoded(u"{\xD800}\n{}"s, big_endian)) == Texts{"{\xFF}", "{}"});
  }
}
