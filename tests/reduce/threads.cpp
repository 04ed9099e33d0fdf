#include <doctest/doctest.h>

#include <future>

#include "tests/support/promise.hpp"

using namespace pisigma;

TEST_CASE("independent calls on several threads, with shared expressions") {
  const std::vector<Expr> inputs{
      parse("sum(sum(binomial(n, j), j, 0, k)^2, k, 0, n)"), parse("sum(fibonacci(k)^2, k, 0, n)"),
      parse("sum(10^40*k^9*harmonic(k)^2, k, 1, n)"),
      parse("sum(q^k*qpochhammer(a, q, k)/qpochhammer(q, q, k), k, 0, n)")};
  const auto reduce_all = [&] {
    std::vector<Expr> results;
    for (const auto& input : inputs) results.push_back(reduce(input).result);
    return results;
  };
  std::vector<std::future<std::vector<Expr>>> threads;
  for (int i = 0; i < 4; ++i) threads.push_back(std::async(std::launch::async, reduce_all));
  const auto alone = reduce_all();
  for (auto& thread : threads) CHECK(thread.get() == alone);
}
