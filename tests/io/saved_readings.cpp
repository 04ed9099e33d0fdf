// Text that the first release read as its writer meant keeps its reading. Beside each kind stands
// its nearest neighbour that has two plausible readings, and so is refused.

#include "tests/io/reading.hpp"

using namespace pisigma;
using namespace pisigma::reading;

TEST_CASE("a percent sign after an operand is a remainder, unless it begins a constant") {
  check_readings({{"2%i", "2*I"}, {"k %i", "k*I"}, {"2*%binomial(n, k)", "2*binomial(n, k)"}});
  check_refusals("unsupported", {{"n % 2", "remainder"},
                                 {"n %m", "remainder"},
                                 {"2%binomial(n, k)", "remainder"},
                                 {"2 %i + i", "remainder"}});
  check_refusals("syntax", {{"x^%", "1:3: an earlier result"}});
  for (const Format syntax : {Format::pari, Format::sympy})
    CHECK(outcome("2%i", syntax).find("remainder") != std::string::npos);
}
