#include <doctest/doctest.h>

#include <algorithm>

#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

std::vector<Expr> all(const std::vector<std::string>& texts) {
  std::vector<Expr> exprs;
  for (const auto& text : texts) exprs.push_back(parse(text));
  return exprs;
}

/// "new", or the least power and what it equals.
std::string verdict(const std::vector<std::string>& base, const char* candidate) {
  const ExtensionResult found = extension(all(base), parse(candidate), {.var = "n"});
  return found.is_new ? "new"
                      : std::to_string(found.power) + ": " + to_string(found.equals.value());
}

long count(const TowerResult& tower, GeneratorKind kind) {
  return std::ranges::count(tower.generators, kind, &Generator::kind);
}

}  // namespace

TEST_CASE("the Σ-check") {
  CHECK(verdict({}, "harmonic(n)") == "new");
  CHECK(verdict({"harmonic(2*n)"}, "harmonic(n)") == "new");
  CHECK(verdict({"harmonic(n)"}, "harmonic(n + 1)") == "1: harmonic(n) + 1/(n + 1)");
  CHECK(verdict({"harmonic(n)"}, "sum(harmonic(k)^2/k, k, 1, n)") == "new");
  CHECK(verdict({"sum(1/k + 1/k^2, k, 1, n)"}, "harmonic(n)") == "new");
  CHECK(verdict({"harmonic(n + 300)"}, "harmonic(n)").starts_with("1: "));
}

TEST_CASE("the Π- and R-checks") {
  CHECK(verdict({"8^n"}, "4^n") == "3: 64^n");
  CHECK(verdict({"2^n"}, "(-2)^n") == "2: 4^n");
  CHECK(verdict({"6^n"}, "2^n") == "new");
  CHECK(
      verdict({"factorial(n)", "4^n", "pochhammer(1/2, n)"}, "factorial(2*n)").starts_with("1: "));
  CHECK(verdict({"factorial(n)", "pochhammer(1/2, n)"}, "factorial(2*n)") == "new");
  CHECK(verdict({"(-1)^n"}, "root_of_unity(3)^n") == "new");
  CHECK(verdict({"2^n", "(-2)^n"}, "(-1)^n") == "1: (-1)^n");
  CHECK(verdict({"2^n"}, "(1 + I)^n") == "8: 16^n");
  CHECK(extension({}, parse("(-1)^n")).kind == GeneratorKind::root);
}

TEST_CASE("dependent products share generators") {
  const auto exprs =
      all({"4^n", "(-2)^n", "factorial(2*n)", "pochhammer(1/2, n)", "factorial(n + 3)"});
  const TowerResult found = tower(exprs);
  CHECK(count(found, GeneratorKind::product) == 3);
  CHECK(count(found, GeneratorKind::root) == 0);
  for (std::size_t i = 0; i < exprs.size(); ++i)
    CHECK(broken_promise(exprs[i], found.elements[i], found) == "");
}

TEST_CASE("each generator's shift is true") {
  const TowerResult found =
      tower(all({"sum((-1)^k*harmonic(k)*binomial(m, k)/k, k, 1, n)", "harmonic(n + 1, 2)"}),
            {.var = "n"});
  std::map<std::string, Expr> definitions;
  for (const auto& generator : found.generators)
    definitions.emplace(generator.name, generator.definition);
  for (const auto& generator : found.generators) {
    const Expr next = substitute(generator.definition, {{"n", parse("n + 1")}});
    CHECK(broken_promise(next, substitute(generator.shift, definitions), found) == "");
  }
  CHECK(to_dot(found).find("->") != std::string::npos);
}

TEST_CASE("the ground field follows the input") {
  const auto ground = [](const char* text) { return tower({parse(text)}, {.var = "n"}).ground; };
  CHECK(ground("sum(q^k*X[k]/k, k, 1, n)") == Ground::rational);
  CHECK(ground("n*qpochhammer(a, q^2, n)/(1 + 1/q^n)") == Ground::q_rational);
  CHECK(ground("1/(1 - p^n*q^n) + qpochhammer(a, p, n)") == Ground::multibasic);
  CHECK(ground("1/(n + 2^n)") == Ground::mixed);
  CHECK(ground("product(1 + X[k], k, 1, n)") == Ground::free);
}

TEST_CASE("the quasi-shuffle relations fall out of the ring") {
  std::vector<std::vector<std::vector<int>>> words{{{}}};
  std::vector<Expr> sums;
  for (const long generators : {2, 5, 13, 31, 79, 195}) {
    const int weight = static_cast<int>(words.size());
    words.emplace_back();
    for (int first = -weight; first <= weight; ++first) {
      if (first == 0) continue;
      for (auto word : words[static_cast<std::size_t>(weight - std::abs(first))]) {
        word.insert(word.begin(), first);
        sums.push_back(harmonic_sum(word, symbol("n")));
        words.back().push_back(word);
      }
    }
    CHECK(count(tower(sums), GeneratorKind::sum) == generators);
  }
}

TEST_CASE("a tower by hand") {
  Tower ring("n");
  CHECK(ring.adjoin(parse("harmonic(n)")).is_new);
  CHECK(ring.telescope({parse("1/(n + 1)")}).solutions.size() == 1);
  CHECK_FALSE(ring.adjoin(parse("sum(harmonic(k), k, 1, n)")).is_new);
  CHECK(ring.generators().size() == 1);
  CHECK(to_string(ring.shift(parse("harmonic(n)"), -1)) == "harmonic(n) - 1/n");
  CHECK(to_string(ring.evaluate(parse("harmonic(n)"), 3)) == "11/6");
  CHECK(Tower("n", {symbol("q")}).ground() == Ground::q_rational);
  CHECK(error_of([] { return Tower("n", {-1}); }) == "unsupported");
}
