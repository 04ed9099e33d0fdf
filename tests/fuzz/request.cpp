// Any stream is cut into requests, and each gets a response that is no internal error.

#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "io/batch/decoder.hpp"
#include "io/batch/framer.hpp"
#include "io/protocol/answer.hpp"
#include "io/protocol/exchange.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pisigma::io;
  static const Service service{
      parse_json(R"({"timeout": 0.05, "limits": {"degree": 2000, "bits": 20000, "terms": 5000}})",
                 10),
      [](Request& request) {
        return Reply{Status::answered, dump(to_response(request, answer(request)))};
      }};
  Framer framer(10'000);
  framer.feed(Decoder().decode(std::string(data, data + size), true));
  framer.finish();
  while (framer.has_frame()) {
    const Reply reply =
        exchange(framer.take().text, service, [](const Allowance& /*allowance*/) {});
    if (reply.text.find(R"("code":"internal")") == std::string::npos) continue;
    std::cerr << reply.text << "\n";
    std::abort();
  }
  return 0;
}
