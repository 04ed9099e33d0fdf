// Answers in a harmonic basis: their values by the oracle, their shape, and that they are unique.

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <set>

#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

using Kind = Expr::Kind;
using Indices = std::vector<int>;
constexpr std::array bases{Basis::harmonic, Basis::harmonic_linear};

bool is_call(const Expr& e, const std::string& name) {
  return e.kind() == Kind::call && e.name() == name;
}

bool is_word(const Expr& e) { return is_call(e, "harmonic_sum") || is_call(e, "s_sum"); }

/// The oracle knows s_sum only by its definition.
Expr spelt_out(const Expr& e) {
  std::vector<Expr> args;
  for (const auto& arg : e.args()) args.push_back(spelt_out(arg));
  if (is_call(e, "s_sum")) {
    const std::size_t length = args.size() / 2;
    const auto index = [](std::size_t i) { return symbol("w" + std::to_string(i)); };
    Expr inner = 1;
    for (std::size_t i = length; i-- > 0;) {
      inner = sum(pow(args[length + i], index(i)) / pow(index(i), args[i]) * inner, index(i), 1,
                  i == 0 ? args.back() : index(i - 1));
    }
    return inner;
  }
  if (e.kind() == Kind::call) return call(e.name(), args);
  if (e.kind() == Kind::power) return pow(args[0], args[1]);
  if (e.kind() != Kind::add && e.kind() != Kind::multiply) return e;
  Expr all = args[0];
  for (std::size_t i = 1; i < args.size(); ++i)
    all = e.kind() == Kind::add ? all + args[i] : all * args[i];
  return all;
}

void collect_calls(const Expr& e, std::set<Expr>& calls) {
  if (e.kind() == Kind::call) calls.insert(e);
  for (const auto& arg : e.args()) collect_calls(arg, calls);
}

std::set<Expr> calls_in(const Expr& e) {
  std::set<Expr> calls;
  collect_calls(e, calls);
  return calls;
}

/// The highest degree in the sums, also within a summand.
long degree_in_sums(const Expr& e) {
  if (is_word(e)) return 1;
  if (is_call(e, "sum")) return std::max(1L, degree_in_sums(e.args()[0]));
  if (e.kind() == Kind::power) return 2 * degree_in_sums(e.args()[0]);
  long degree = 0;
  for (const auto& arg : e.args()) {
    const long own = degree_in_sums(arg);
    degree = e.kind() == Kind::multiply ? degree + own : std::max(degree, own);
  }
  return degree;
}

/// Before each of its rotations, with the letters in the order ..., -2, 2, -1, 1.
bool is_lyndon(Indices word) {
  for (int& index : word) index = -2 * std::abs(index) + (index > 0 ? 1 : 0);
  Indices turned = word;
  for (std::size_t i = 1; i < word.size(); ++i) {
    std::rotate(turned.begin(), turned.begin() + 1, turned.end());
    if (turned <= word) return false;
  }
  return true;
}

Indices indices_of(const Expr& word) {
  Indices all;
  for (std::size_t i = 0; i + 1 < word.args().size(); ++i)
    all.push_back(std::stoi(word.args()[i].name()));
  return all;
}

Expr in_basis(const Expr& input, Basis basis, ReduceOptions options = {}) {
  CAPTURE(input);
  options.var = "n";
  options.basis = basis;
  const ReduceResult found = reduce(input, options);
  CAPTURE(found.result);
  const Comparison comparison = compare_by_oracle(spelt_out(input), spelt_out(found.result), found);
  CHECK(comparison.fault == "");
  CHECK(comparison.points > 0);
  if (basis == Basis::harmonic_linear) CHECK(degree_in_sums(found.result) <= 1);
  for (const auto& own : calls_in(found.result)) {
    CHECK(!is_call(own, "harmonic"));
    if (is_word(own)) CHECK(own.args().back().kind() == Kind::symbol);
    if (is_call(own, "harmonic_sum") && basis == Basis::harmonic) CHECK(is_lyndon(indices_of(own)));
  }
  CHECK(to_string(reduce(parse(to_string(found.result)), options).result) ==
        to_string(found.result));
  return found.result;
}

std::string text_in(const std::string& input, Basis basis = Basis::harmonic) {
  return to_string(in_basis(parse(input), basis));
}

class Draw {
 public:
  explicit Draw(unsigned seed) : random_(seed) {}

  int between(int low, int high) {
    return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1));
  }

  Indices word(int weight) {
    Indices all;
    while (weight > 0) {
      const int size = between(1, std::min(weight, 2));
      all.push_back(between(0, 1) == 0 ? size : -size);
      weight -= size;
    }
    return all;
  }

  Indices lyndon_word(int weight) {
    for (;;) {
      if (Indices own = word(weight); is_lyndon(own)) return own;
    }
  }

  Expr base() {
    constexpr std::array all{"1", "1", "-1", "2", "1/2", "x", "1/x", "-x"};
    return parse(all.at(static_cast<std::size_t>(between(0, all.size() - 1))));
  }

  /// A nest of sums from any start to about `limit`, with poles on both sides of 0.
  Expr nest(const Expr& limit, int depth) {
    const Expr end = limit + between(0, 2);
    if (const int kind = between(0, 5); depth == 0 || kind == 0) {
      const Expr x = base();
      return between(0, 1) == 0 ? harmonic_sum(word(between(1, 2)), end)
                                : call("s_sum", {1, x, end});
    }
    const Expr k = symbol("k" + std::to_string(depth));
    const int start = between(0, 3);
    const int offset = between(1 - start, 3);
    const int order = between(1, 2);
    Expr term = pow(base(), k) / pow(k + offset, order);
    if (between(0, 2) > 0) term = term * nest(k, depth - 1);
    return sum(term, k, start, end);
  }

 private:
  std::mt19937 random_;
};

/// The harmonic sum as a person would write it.
Expr by_hand(const Indices& word, const Expr& limit, std::size_t place = 0) {
  if (place == word.size()) return 1;
  const Expr k = symbol("i" + std::to_string(place));
  return sum(pow(word[place] < 0 ? -1 : 1, k) / pow(k, std::abs(word[place])) *
                 by_hand(word, k, place + 1),
             k, 1, limit);
}

}  // namespace

TEST_CASE("a planted polynomial in Lyndon words comes back from the sum of its differences") {
  const Expr n = symbol("n");
  const Expr k = symbol("k");
  for (unsigned seed = 0; seed < 25; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    Expr planted = 0;
    Expr disguised = 0;
    std::set<Expr> words;
    for (int term = 0; term < 3; ++term) {
      // The terms have different poles, so none cancels.
      const int scale = draw.between(1, 9);
      Expr named = scale * pow(draw.between(0, 1) == 0 ? 1 : -1, n) / (n + term + 1);
      Expr nested = named;
      for (int factors = draw.between(1, 2); factors > 0; --factors) {
        const Indices word = draw.lyndon_word(draw.between(1, 3));
        words.insert(harmonic_sum(word, n));
        named = named * harmonic_sum(word, n);
        nested = nested * by_hand(word, n);
      }
      planted = planted + named;
      disguised = disguised +
                  sum(substitute(nested, {{"n", k}}) - substitute(named, {{"n", k - 1}}), k, 1, n);
    }
    CHECK(calls_in(in_basis(disguised, Basis::harmonic)) == words);
    for (const Basis basis : bases)
      CHECK(to_string(in_basis(disguised, basis)) == to_string(in_basis(planted, basis)));
  }
}

TEST_CASE("random nests of S-sums have one text in each basis") {
  const Expr n = symbol("n");
  for (unsigned seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Expr first = draw.nest(n, seed % 4 == 0 ? 2 : 1);
    const Expr input = first * draw.nest(n - 1, seed % 4 == 1 ? 1 : 0);
    const Expr polynomial = in_basis(input, Basis::harmonic);
    const Expr linear = in_basis(input, Basis::harmonic_linear);
    CHECK(std::ranges::all_of(calls_in(polynomial + linear), is_word));
    CHECK(to_string(in_basis(linear, Basis::harmonic)) == to_string(polynomial));
    CHECK(to_string(in_basis(input, Basis::harmonic, {.strategy = Strategy::plain})) ==
          to_string(polynomial));
  }
}

TEST_CASE("the harmonic basis has as many sums as the tower") {
  std::vector<std::vector<Indices>> words{{{}}};
  std::vector<Expr> all;
  Expr total = 0;
  for (int weight = 1; weight <= 4; ++weight) {
    words.emplace_back();
    for (int first = -weight; first <= weight; ++first) {
      if (first == 0) continue;
      for (Indices word : words[static_cast<std::size_t>(weight - std::abs(first))]) {
        word.insert(word.begin(), first);
        words.back().push_back(word);
        all.push_back(harmonic_sum(word, symbol("n")));
        total = total + all.back() * pow(symbol("n"), all.size());
      }
    }
  }
  CHECK(calls_in(reduce(total, {.basis = Basis::harmonic}).result).size() == 2 + 3 + 8 + 18);
  const TowerResult found = tower(all);
  CHECK(found.generators.size() == 1 + 2 + 3 + 8 + 18);
  for (std::size_t i = 0; i < all.size(); i += 3)
    CHECK(broken_promise(all[i], found.elements[i], found) == "");
}

TEST_CASE("a recurrence is solved in the basis") {
  for (const Basis basis : bases) {
    const SolveResult found = solve(parse("A[n + 1] - A[n] = harmonic(n + 2)^2/(n + 3)"),
                                    {.initial = {parse("A[0] = 0")}, .basis = basis});
    REQUIRE(found.result);
    CHECK(to_string(*found.result) == text_in("sum(harmonic(k + 1)^2/(k + 2), k, 1, n)", basis));
  }
}

TEST_CASE("a basis holds even where the input is shorter") {
  CHECK(text_in("harmonic(n + 1)") == "harmonic_sum(1, n) + 1/(n + 1)");
  CHECK(text_in("harmonic(n)^2", Basis::harmonic_linear) ==
        "2*harmonic_sum(1, 1, n) - harmonic_sum(2, n)");
  CHECK(text_in("s_sum(2, 1, -1, 1, n)") == "harmonic_sum(-2, 1, n)");
  CHECK(text_in("sum(harmonic(k)/(n + 1 - k), k, 1, n)") ==
        text_in("harmonic(n + 1)^2 - harmonic(n + 1, 2)"));
  CHECK(text_in("sum(q^k/k + 1/(1 - q^k), k, 1, n)").starts_with("s_sum(1, q, n) + sum("));
}

TEST_CASE("a basis brings distant poles and late starts to var") {
  for (const char* input : {"harmonic(n + 80) - harmonic(n)^2", "harmonic_sum(-1, 1, n - 20)",
                            "sum(harmonic(k + 20)/(k - 14), k, 15, n)", "sum(2^k/k^2, k, 30, n)",
                            "sum(harmonic(k + 40)/(k + 30), k, -20, n)"}) {
    for (const Basis basis : bases)
      CHECK(std::ranges::all_of(calls_in(in_basis(parse(input), basis)), is_word));
  }
  CHECK(error_of([] { return text_in("harmonic(n + 10^6)"); }) == "limit");
}

TEST_CASE("sums of other kinds stay sums, with the basis inside them") {
  CHECK(text_in("harmonic(2*n)") == "harmonic_sum(1, n)/2 + sum(1/(2*k - 1), k, 1, n)");
  CHECK(text_in("sum(binomial(2*k, k)*harmonic(k), k, 1, n)") ==
        "sum(binomial(2*k, k)*harmonic_sum(1, k), k, 1, n)");
  for (const char* input : {"harmonic(2*n)^2", "harmonic_sum(2, 1, 2*n + 1)",
                            "sum(harmonic(k)^2/(k^2 + 1), k, 0, n)*harmonic(n)",
                            "sum(harmonic_sum(1, 2, k + 1)/factorial(k), k, 0, n)",
                            "sum(harmonic(k)/(k + a), k, 1, n)^2"}) {
    for (const Basis basis : bases)
      CHECK(to_string(in_basis(parse(input), basis)).find("sum(") != std::string::npos);
  }
}
