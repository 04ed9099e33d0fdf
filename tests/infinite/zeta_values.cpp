// Multiple zeta values and Euler sums.

#include <doctest/doctest.h>

#include <map>

#include "tests/infinite/answers.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

std::vector<std::vector<Expr>> compositions(int weight, bool has_signs) {
  if (weight == 0) return {{}};
  std::vector<std::vector<Expr>> all;
  for (int last = has_signs ? -weight : 1; last <= weight; ++last) {
    for (auto own :
         last == 0 ? decltype(all)() : compositions(weight - std::abs(last), has_signs)) {
      own.emplace_back(last);
      all.push_back(own);
    }
  }
  return all;
}

/// The number of monomials in the value of a random combination of all values of that weight.
std::size_t dimension(int weight, bool has_signs) {
  std::mt19937 random(6);
  Expr all;
  for (const auto& indices : compositions(weight, has_signs)) {
    if (indices[0] != 1) all = all + (1 + random() % 1000) * call("multiple_zeta", indices);
  }
  const Expr value = reduce(all).result;
  CHECK(digits_of(value, 20) == digits_of(all, 20));
  return value.kind() == Expr::Kind::add ? value.args().size() : 1;
}

}  // namespace

TEST_CASE("the relations leave the conjectured dimensions") {
  const std::vector<std::size_t> plain{1, 1, 1, 2, 2, 3, 4, 5, 7};
  for (int weight = 2; weight <= 10; ++weight)
    CHECK(dimension(weight, false) == plain.at(static_cast<std::size_t>(weight) - 2));
  const std::vector<std::size_t> fibonacci{1, 2, 3, 5, 8, 13};
  for (int weight = 1; weight <= 6; ++weight)
    CHECK(dimension(weight, true) == fibonacci.at(static_cast<std::size_t>(weight) - 1));
}

TEST_CASE("Granville's sum formula holds") {
  for (int weight = 3; weight <= 9; ++weight) {
    std::map<std::size_t, Expr> by_depth;
    for (const auto& indices : compositions(weight, false)) {
      if (indices[0] != 1)
        by_depth[indices.size()] = by_depth[indices.size()] + call("multiple_zeta", indices);
    }
    for (const auto& [depth, all] : by_depth)
      CHECK(reduce(all - call("zeta", {weight})).result == 0);
  }
}

TEST_CASE("Euler sums come in the usual basis") {
  CHECK(answer(series("harmonic(k)^2/k^2")) == "17*pi^4/360");
  CHECK(answer(series("harmonic(k)/(k*2^k)")) == "pi^2/12");
  CHECK(answer(series("(-1)^k*harmonic(k)/(2*k + 1)", 0)) == "catalan - pi*log(2)/2");
  CHECK(answer(series("(-1)^k*harmonic(k)/k^3")).find("polylog(4, 1/2)") != std::string::npos);
  CHECK(answer(series("harmonic(k, 2)/k^6")).find("multiple_zeta(5, 3)") != std::string::npos);
  CHECK(answer(series("(pi^2/6 - harmonic(k, 2))/k")) == "zeta(3)");
  CHECK(answer("harmonic_sum(2, 1, 1, infinity)") == "pi^4/30");
  CHECK(answer("multiple_zeta(-2, 1, -2, 1) - multiple_zeta(2, 1, 2, 1)/64") == "0");
}

TEST_CASE("a weight past the tables is refused, but has digits") {
  CHECK(answer(series("harmonic(k)^20/k^2")) == "limit");
  CHECK(answer(series("(-1)^k*harmonic(k)^5/k^3")) == "limit");
  CHECK(answer(series("1/k^31")) == "zeta(31)");
  CHECK(digits_of(parse(series("harmonic(k)/k^20")), 10) == "1.000001431");
}
