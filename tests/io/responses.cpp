// The keys that only some results have, and what a request makes of several texts.

#include <doctest/doctest.h>

#include "io/protocol/answer.hpp"

using namespace pisigma;
using namespace pisigma::io;

namespace {

Json response_to(const std::string& op, const Answer& result) {
  const Json keys = Json::object({{"op", op}, {"expr", "n"}, {"format", "text"}});
  const Json defaults = Json::object();
  return to_response(Request(keys, defaults), result);
}

/// The values of `at` are read first, as `evaluate` does.
std::pair<Expr, Expr> value_and_expression(const std::string& text) {
  const Json keys = parse_json(text, 10);
  const Json defaults = Json::object();
  Request request(keys, defaults);
  const auto read_both = [&] {
    const Expr value = request.values("at").begin()->second;
    return std::pair(value, request.expression("expr"));
  };
  try {
    return read_both();
  } catch (const ReadAgain&) {
    return read_both();
  }
}

}  // namespace

TEST_CASE("only a conjecture has the key proved") {
  ReduceResult result;
  CHECK(!response_to("reduce", result).has("proved"));
  result.proved = false;
  CHECK(dump(response_to("reduce", result)["proved"]) == "false");
}

TEST_CASE("digits and a remainder have keys of their own") {
  EvaluateResult value;
  CHECK(!response_to("evaluate", value).has("decimal"));
  value.decimal = "1.6449";
  CHECK(response_to("evaluate", value)["decimal"].text() == "1.6449");
  AsymptoticResult expansion;
  expansion.remainder = 1 / symbol("n");
  CHECK(response_to("asymptotic", expansion)["remainder"].text() == "1/n");
}

TEST_CASE("one text or key of analysis makes Pi a constant in the whole request") {
  const auto read_with = [](const std::string& keys) {
    return value_and_expression(R"({"op": "evaluate", )" + keys + '}');
  };
  const Expr pi = call("pi", {});
  CHECK(read_with(R"("at": {"x": "Pi"}, "expr": "x")").first == symbol("Pi"));
  CHECK(read_with(R"x("at": {"x": "Pi"}, "expr": "sin(x)")x").first == pi);
  CHECK(read_with(R"x("at": {"x": "log(2)"}, "expr": "Pi")x").second == pi);
  CHECK(read_with(R"("at": {"x": 1}, "expr": "Pi", "digits": 5)").second == pi);
  CHECK(read_with(R"("at": {"Pi": 3}, "expr": "Pi", "digits": 5)").second == symbol("Pi"));
}
