// Random expressions keep their value when they are written in any format and read back.

#include <random>

#include "io/notation/names.hpp"
#include "tests/io/reading.hpp"

using namespace pisigma;

namespace {

/// An expression in `var` whose value is rational.
Expr random_expression(std::mt19937& random, const std::string& var, int depth) {
  const auto pick = [&](unsigned count) { return static_cast<int>(random() % count); };
  const auto part = [&] { return random_expression(random, var, depth - 1); };
  const Expr n = symbol(var);
  const std::string index = var + "1";
  switch (depth == 0 ? pick(9) : 9 + pick(8)) {
    case 0:
      return Expr(pick(9) - 4) / (pick(3) + 1);
    case 1:
      return n;
    case 2:
      return harmonic(2 * n, pick(2) + 1);
    case 3:
      return harmonic_sum({-1, 2}, n);
    case 4:
      return factorial(n + pick(2)) * binomial(2 * n, n);
    case 5:
      return pow(Expr(pick(2) - 3) / (pick(2) + 1), n);
    case 6:
      return qpochhammer(3, 2, n - pick(5)) + qbinomial(n, n - pick(5), 2);
    case 7:
      return call("lucas", {n}) * pochhammer(number("1/2"), n);
    case 8:
      return call("gamma", {n + 1});
    case 9:
      return part() + part();
    case 10:
      return part() - part();
    case 11:
    case 12:
      return part() * part();
    case 13:
      return part() / (pow(part(), 2) + 1);
    case 14:
      return pow(part(), 2);
    default:
      return call(pick(3) == 0 ? "product" : "sum",
                  {random_expression(random, index, depth - 1), symbol(index), pick(3), n});
  }
}

}  // namespace

TEST_CASE("writing and reading back keeps the value") {
  std::mt19937 random(1);
  for (int round = 0; round < 150; ++round) {
    const Expr e = random_expression(random, "n", round % 4);
    const EvaluateOptions options{.at = {{"n", round % 5}}};
    const Expr value = evaluate(e, options).result;
    for (std::size_t i = 0; i < io::format_names().size(); ++i) {
      const auto format = static_cast<Format>(i);
      const std::string written = to_string(e, format);
      INFO(e << " is written " << written);
      CHECK(evaluate(parse(written, format), options).result == value);
    }
  }
}
