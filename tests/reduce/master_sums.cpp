// Definite sums that are solved through their master sums.

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

/// The answer, after checking its promise by the oracle.
ReduceResult checked(const std::string& text, ReduceOptions options) {
  INFO(text);
  options.var = "n";
  ReduceResult found = reduce(parse(text), options);
  const Comparison comparison = compare_by_oracle(parse(text), found.result, found);
  CHECK(comparison.fault == "");
  CHECK(comparison.points > 0);
  return found;
}

bool closes_in_blocks(const std::string& text, int max_order) {
  const ReduceResult found = checked(text, {.max_order = max_order, .explain = true});
  return found.unclosed.empty() && std::ranges::any_of(found.steps, [](const Step& step) {
           return step.text.find("master sums") != std::string::npos;
         });
}

bool closes_in_words(const std::string& text) {
  ReduceOptions options;
  options.basis = Basis::harmonic;
  const std::string answer = " " + to_string(checked(text, options).result);
  for (auto at = answer.find("sum("); at != std::string::npos; at = answer.find("sum(", at + 1)) {
    if (answer[at - 1] != '_') return false;
  }
  return true;
}

class RandomConvolutions {
 public:
  explicit RandomConvolutions(unsigned seed) : random_(seed) {}

  std::string operator()() {
    const std::string weight =
        pick({"1", "(-1)^k", "x^k", "binomial(n, k)", "(-1)^k*binomial(n, k)",
              "(-1)^k*binomial(n + 1, k + 1)", "1/binomial(n, k)", "(-1)^k/binomial(n + 2, k)"});
    const std::string left = nested("k");
    const std::string right = nested("n - k");
    const std::string divisor = pick({"k", "k^2", "(k + 2)", "(n - k + 1)", "(k*(n - k + 3))"});
    const std::string low = pick({"1", "2", "3"});
    return "sum(" + weight + "*" + left + "*" + right + "/" + divisor + ", k, " + low + ", " +
           pick({"n", "n - 1", "n - 2"}) + ")";
  }

 private:
  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() / 16 % choices.size()];
  }
  std::string nested(const std::string& limit) {
    const std::string head =
        pick({"harmonic_sum(1", "harmonic_sum(2", "harmonic_sum(-1", "harmonic_sum(1, 1"});
    return head + ", " + limit + pick({"", "", " + 1", " + 2", " - 1"}) + ")";
  }

  std::minstd_rand random_;
};

}  // namespace

TEST_CASE("convolutions of every kind close in blocks of order 1") {
  for (unsigned seed = 1; seed <= 12; ++seed) {
    const std::string text = RandomConvolutions(seed * 7919)();
    CHECK_MESSAGE(checked(text, {.max_order = 1}).unclosed.empty(), text);
  }
}

TEST_CASE("convolutions close inside each other") {
  CHECK(closes_in_words(
      "sum(sum(sum(1/(i*(j - i + 1)), i, 1, j)/(k - j + 1), j, 1, k)/(n - k + 1), k, 1, n)"));
  CHECK(closes_in_words("sum(sum(harmonic(j)/(n - j), j, 1, k)*harmonic(n - k)/k, k, 1, n - 1)"));
}

TEST_CASE("max_order bounds a block, not the whole recurrence") {
  CHECK(closes_in_blocks("sum((-1)^k*binomial(n, k)/k^9, k, 1, n)", 6));
  CHECK(closes_in_blocks("sum(binomial(n, k)^2*harmonic(k)^2, k, 0, n)", 1));
  // The poles of even and of odd n form one block.
  CHECK(closes_in_blocks("sum(harmonic(k)^2/(n + 2*k), k, 1, n)", 2));
  CHECK(!closes_in_blocks("sum(harmonic(k)^2/(n + 2*k), k, 1, n)", 1));
}

TEST_CASE("sums of var alone are coefficients of the master sums") {
  CHECK(closes_in_blocks(
      "sum(harmonic(n)*harmonic(k)*harmonic(n - k)/k + 2^n*harmonic(n - k, 2)/k, k, 1, n)", 1));
  CHECK(closes_in_blocks("sum(harmonic(k)*harmonic(n - k)*sum(1/j, j, k, n)/k, k, 1, n)", 1));
}

TEST_CASE("master sums keep clear of poles and zeros near the limits") {
  CHECK(closes_in_blocks("sum(harmonic(k - 4)*harmonic(n - k - 3)/(k + 1), k, 0, n + 2)", 1));
  CHECK(closes_in_blocks("sum(binomial(n - 2, k - 1)*harmonic(k)^2, k, 0, n)", 1));
  CHECK(closes_in_blocks("sum(harmonic(k)^2/(n + k - 7), k, 1, n)", 1));
}

TEST_CASE("a master sum without a closed form proves nothing of the whole sum") {
  const std::string cancelling = "sum(binomial(n, k)^3*(1 + 3*(n - 2*k)*harmonic(k)), k, 0, n)";
  ReduceOptions options;
  options.basis = Basis::harmonic;
  CHECK(to_string(checked(cancelling, options).result) == "(-1)^n");
  const ReduceResult open = checked("sum(binomial(n, k)^3*harmonic(k), k, 0, n)", {.max_order = 2});
  REQUIRE(open.unclosed.size() == 1);
  CHECK(open.unclosed[0].reason.starts_with("the search stopped"));
}
