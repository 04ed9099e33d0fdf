#include "telescoping/higher_order/word_search.hpp"

#include <doctest/doctest.h>

#include <random>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/from_ring/workspace.hpp"
#include "ringcore/arithmetic/factor.hpp"
#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

/// The factors that stand before nested sums, and the letters of those.
struct SumFamily {
  std::vector<const char*> factors;
  std::vector<const char*> letters;
};

const std::vector<SumFamily>& sum_families() {
  static const std::vector<SumFamily> all{
      {{"1", "(-1)^n", "n^3"}, {"1/n", "1/n^2", "(-1)^n/n", "(-1)^n/n^3"}},
      {{"1", "2^n", "1/2^n"}, {"1/n", "2^n/n", "1/(2^n*n^2)", "(-3)^n/n"}},
      {{"1", "1/(2*n + 3)", "(-1)^n"}, {"1/n", "1/(2*n + 1)", "(-1)^n/(2*n + 1)^2", "1/(3*n - 1)"}},
      {{"1", "1/(n^2 + 2*n + 2)", "1/(n + 7)"}, {"1/n", "1/(n^2 + 1)", "n/(n^2 + 1)"}},
      {{"1", "binomial(2*n, n)/4^n"}, {"1/n", "binomial(2*n, n)/n", "4^n/(n^2*binomial(2*n, n))"}},
      {{"1", "factorial(n)", "1/pochhammer(1/3, n)"}, {"1/n", "factorial(n)", "2^n/factorial(n)"}}};
  return all;
}

Expr planted_sums(const SumFamily& family, std::mt19937& random) {
  const Expr n = symbol("n");
  const auto small = [&](int bound) { return static_cast<long>(random() % bound); };
  Expr y;
  for (int term = 0; term < 2; ++term) {
    Expr nested = 1;
    for (long depth = 1 + small(2 + term); depth > 0; --depth)
      nested = sum(nested * parse(family.letters[random() % family.letters.size()]), n, 1, n);
    const Expr pole = pow(n + small(3), -small(3));
    y = y + (pole * (1 + small(9)) + 1) * parse(family.factors[random() % family.factors.size()]) *
                nested;
  }
  return y;
}

struct PlantedOperator {
  Operator op;
  Element right;
};

/// Each factor σ - r takes away the leading term of y, until only so many terms are left.
PlantedOperator planted_operator(Ring& ring, Element y, std::size_t left) {
  std::vector<Fraction> c{1};
  while (y.size() > left) {
    const auto [monomial, lead] = *y.rbegin();
    const Fraction r = ring.field().shift(lead * ring.products().quotient(monomial.product)) / lead;
    y = ring.shift(y) - y * r;
    c.emplace_back();
    for (std::size_t i = c.size(); i-- > 0;)
      c[i] = (i > 0 ? ring.field().shift(c[i - 1]) : 0) - r * c[i];
  }
  const Fraction scale = common_denominator(c);
  for (auto& x : c) x *= scale;
  return {Operator(std::move(c)), y * scale};
}

/// With as many first values of y as the order, from n = 1.
std::pair<Expr, SolveOptions> planted_request(const Expr& y, std::size_t left, long lowest) {
  return in_ring({y}, {"n", Adjoining::depth_optimal}, [&](Workspace& workspace) {
    const auto [op, right] = planted_operator(workspace.ring(), workspace.convert(y).element, left);
    const Sequence a("A");
    const Expr n = symbol("n");
    Expr sides = -workspace.write(right);
    SolveOptions options{.var = "n"};
    for (long i = 0; i <= op.order(); ++i) {
      sides = sides + write_expanded(workspace.constants(), op[i]) * a[n + i];
      const Fraction value = workspace.convert.evaluator()(y, {{"n", i + 1}});
      options.initial.push_back(equation(a[i + 1], write(workspace.constants(), value)));
    }
    return std::pair(equation(substitute(sides, "n", n + lowest), 0), options);
  });
}

}  // namespace

TEST_CASE("the search finds every solution of an operator with planted nested sums") {
  for (int i = 0; i < 36; ++i) {
    std::mt19937 random(i);
    const Expr y = planted_sums(sum_families()[i % sum_families().size()], random);
    INFO(i, ": ", to_string(y));
    in_ring({y}, {"n", Adjoining::depth_optimal}, [&](Workspace& workspace) {
      Ring& ring = workspace.ring();
      const auto [op, right] = planted_operator(ring, workspace.convert(y).element, i / 6 % 3);
      if (op.order() == 0) return 0;
      NestedSums sums(ring, workspace.reduction().base(),
                      [&](const Element& f) { return workspace.convert.antidifference(f, 0); });
      const WordSolutions found = search_words(sums, op, right);
      CHECK(std::ssize(found.homogeneous) == op.order());
      for (const auto& solution : found.homogeneous) CHECK(op.apply(ring, solution).empty());
      CHECK((found.particular && op.apply(ring, *found.particular) == right));
      return 0;
    });
  }
}

TEST_CASE("a long recurrence with initial values gives back the planted sums") {
  for (int i = 0; i < 12; ++i) {
    std::mt19937 random(100 + i);
    const Expr y = planted_sums(sum_families()[i % sum_families().size()], random);
    INFO(i, ": ", to_string(y));
    const auto [recurrence, options] = planted_request(y, i / 4 % 2, -(i % 3));
    const SolveResult found = solve(recurrence, options);
    REQUIRE(found.solved);
    const Comparison comparison = compare_by_oracle(y, *found.result, found);
    CHECK(comparison.fault == "");
    CHECK(comparison.points > 0);
  }
}

TEST_CASE("the exact check refuses what is no solution") {
  const Expr y = parse("sum(2^k*harmonic(k)/k, k, 1, n)/(n + 1) + factorial(n)*harmonic(n)^2");
  in_ring({y}, {"n", Adjoining::depth_optimal}, [&](Workspace& workspace) {
    Ring& ring = workspace.ring();
    const Element planted = workspace.convert(y).element;
    const auto [op, right] = planted_operator(ring, planted, 1);
    NestedSums sums(ring, workspace.reduction().base(),
                    [&](const Element& f) { return workspace.convert.antidifference(f, 0); });
    const WordSum words = sums.from_element(planted);
    CHECK(sums.to_element(words) == planted);
    CHECK(sums.solves(op, words, sums.from_element(right)));
    CHECK_FALSE(sums.solves(op, words, {}));
    for (const auto& [term, c] : words) {
      WordSum wrong = words;
      wrong[term] += 1 / (workspace.convert.index() + 5);
      CHECK_FALSE(sums.solves(op, wrong, sums.from_element(right)));
    }
    return 0;
  });
}

TEST_CASE("a factor without nested sums is left, and the other solutions are kept") {
  const Expr y =
      parse("(1 + 3/(n + 1)^2)*harmonic_sum(2, 1, n) + (-1)^n*(n + 5)*harmonic(n)/(n + 2)");
  const Expr n = symbol("n");
  auto [recurrence, options] = planted_request(y, 0, 0);
  const auto order = options.initial.size() - 1;
  const Expr inner = recurrence.args()[0];
  const Expr outer =
      equation(substitute(inner, "n", n + 2), n * substitute(inner, "n", n + 1) + inner);
  const SolveResult general = solve(outer, {.var = "n"});
  CHECK_FALSE(general.solved);
  CHECK(general.homogeneous.size() == order);
  CHECK(general.reason.find("has no hypergeometric solution") != std::string::npos);
  const auto next = static_cast<long>(order) + 2;
  options.initial.push_back(equation(Sequence("A")[next], substitute(y, "n", next)));
  const SolveResult fitted = solve(outer, options);
  REQUIRE(fitted.solved);
  CHECK(broken_promise(y, *fitted.result, fitted) == "");
}

TEST_CASE("constants may stand in the right side and the initial values of a long recurrence") {
  const Expr y = parse(
      "x*harmonic(n)^2/((x + 1)*(n + 1)) + (3 + 1/n)*(-1)^n*harmonic_sum(-2, 1, n) + gamma(1/3)/(n "
      "+ 2)");
  const Expr n = symbol("n");
  const Sequence a("A");
  auto [recurrence, options] =
      planted_request(parse("(3 + 1/n)*(-1)^n*harmonic_sum(-2, 1, n)"), 0, 0);
  const std::function<Expr(const Expr&)> at_y = [&](const Expr& e) {
    return e.kind() == Expr::Kind::entry ? substitute(y, "n", e.args()[0]) : map_args(e, at_y);
  };
  for (auto& given : options.initial) given = equation(given.args()[0], at_y(given.args()[0]));
  const SolveResult found =
      solve(equation(recurrence.args()[0], at_y(recurrence.args()[0])), options);
  REQUIRE(found.solved);
  CHECK(broken_promise(y, *found.result, found) == "");
}

TEST_CASE("integer roots are found without factoring") {
  Variables variables;
  Variable k = variables.create(Role::index);
  const Polynomial x = Polynomial::power_of(k, 1);
  std::mt19937 random(1);
  for (int i = 0; i < 50; ++i) {
    std::set<long> roots;
    Polynomial p = (pow(x, 70) + 3) * (6 * x + 1) * -10;
    for (int j = 0; j < i % 5; ++j) {
      const long root = static_cast<long>(random() % (1 + i * i * i)) - i * i;
      roots.insert(root);
      p = p * pow(x - root, 1 + j % 2);
    }
    CHECK(small_integer_roots(p) == std::vector(roots.begin(), roots.end()));
  }
  CHECK_FALSE(small_integer_roots(x - pow(Polynomial(2), 70)).has_value());
}
