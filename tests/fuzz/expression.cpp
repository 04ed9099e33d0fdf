// Any bytes are read or refused in every notation. What is read can be written in all of them, and
// reads back from the text syntax.

#include <cstdint>
#include <cstdlib>

#include "pisigma/pisigma.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pisigma;
  constexpr int formats = static_cast<int>(Format::sympy) + 1;
  const std::string text(data, data + size);
  for (int syntax = -1; syntax < formats; ++syntax) {
    try {
      const Expr e =
          parse(text, syntax < 0 ? std::nullopt : std::optional(static_cast<Format>(syntax)),
                {.bits = 100'000});
      try {
        static_cast<void>(parse(to_string(e), Format::text));
      } catch (const Error& error) {
        if (error.code() == ErrorCode::syntax) std::abort();
      }
      for (int format = 0; format < formats; ++format)
        static_cast<void>(to_string(e, static_cast<Format>(format)));
    } catch (const Error& error) {
      if (error.code() == ErrorCode::internal) std::abort();
    }
  }
  return 0;
}
