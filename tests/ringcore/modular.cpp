#include <doctest/doctest.h>

#include <random>

#include "ringcore/algebra/factored.hpp"
#include "ringcore/algebra/linear.hpp"
#include "ringcore/arithmetic/packed_product.hpp"
#include "ringcore/budget.hpp"
#include "ringcore/modular/kernel.hpp"
#include "ringcore/modular/lifting.hpp"
#include "ringcore/parallel.hpp"

using namespace pisigma;

namespace {

struct Draws {
  Variables variables;
  Factorizer factorizer{variables};
  std::vector<Variable> names;
  std::mt19937 random{1};

  Draws() {
    for (int i = 0; i < 6; ++i) names.push_back(variables.create(Role::parameter));
  }
  long below(long bound) { return static_cast<long>(random() % static_cast<unsigned long>(bound)); }
  Polynomial integer(long digits) {
    Polynomial n = 1 + below(9);
    for (long i = below(digits); i > 0; --i) n = n * 10 + below(10);
    return below(2) == 0 ? n : -n;
  }
  Polynomial polynomial(std::size_t count, long degree, long terms, long digits) {
    Polynomial p;
    while (p.is_zero() || terms-- > 0) {
      Polynomial term = integer(digits);
      for (std::size_t i = 0; i < count; ++i)
        term = term * Polynomial::power_of(names[i], below(degree + 1));
      p = p + term;
    }
    return p;
  }
};

}  // namespace

TEST_CASE_FIXTURE(Draws, "residues lift to the fractions that they came from, and no sooner") {
  for (int trial = 0; trial < 20; ++trial) {
    const Polynomial den = integer(60);
    std::vector<Fraction> planted;
    for (int i = 0; i < 50; ++i) planted.emplace_back(integer(100), i % 7 == 3 ? den * 11 : den);
    Lifting lifting;
    std::optional<Lifting::Lifted> lifted;
    while (!lifted) {
      REQUIRE(lifting.count() < 14);
      const Prime prime = Prime::number(lifting.count());
      Residues image;
      for (const auto& x : planted) image.push_back(prime.of(x));
      lifting.add(prime, image);
      lifted = lifting.lifted();
    }
    for (std::size_t i = 0; i < planted.size(); ++i)
      CHECK(Fraction(lifted->numerators[i], lifted->denominator) == planted[i]);
  }
}

TEST_CASE_FIXTURE(Draws, "the kernel of a matrix of polynomials is the planted relation") {
  for (int trial = 0; trial < 42; ++trial) {
    const auto count = static_cast<std::size_t>(trial % 7);
    const auto size = static_cast<std::size_t>(2 + below(3));
    const long degree = count == 1 ? 30 : count == 2 ? 6 : 2;
    std::vector<Polynomial> y;
    while (y.size() < size) y.push_back(polynomial(count, degree, 1 + below(6), 40));
    Columns columns(size);
    for (std::size_t row = 0; row < size + 1; ++row) {
      Polynomial last;
      for (std::size_t i = 0; i + 1 < size; ++i) {
        const Polynomial entry = polynomial(count, 2, 3, 3);
        columns[i].push_back(entry * y.back());
        last = last - entry * y[i];
      }
      columns.back().push_back(last);
    }
    const auto basis = kernel(columns).value();
    REQUIRE(basis.size() == 1);
    Polynomial common;
    for (std::size_t i = 0; i < size; ++i) {
      CHECK(basis[0][i] * y.back() == basis[0].back() * y[i]);
      common = gcd(common, basis[0][i]);
    }
    CHECK(common.is_one());
  }
}

TEST_CASE_FIXTURE(Draws, "a power is not mistaken for its values at roots of unity") {
  const Polynomial power = Polynomial::power_of(names[0], 64);
  const auto basis = kernel({{1, 2}, {power, power * 2}, {0, 0}}).value();
  REQUIRE(basis.size() == 2);
  CHECK(basis[0][0] == -power * basis[0][1]);
  CHECK(basis[1] == std::vector<Polynomial>{0, 0, 1});
}

TEST_CASE_FIXTURE(Draws, "an entry that the first prime divides does not change the rank") {
  const Polynomial p = static_cast<long>(Prime::number(0).value());
  CHECK(kernel({{1, 0}, {1, p}}).value().empty());
}

TEST_CASE_FIXTURE(Draws, "relations of a system that swells are those of elimination") {
  Fraction root;
  SUBCASE("over the rationals") {}
  SUBCASE("over a number field") { root = Fraction::of(variables.create_root({-5, 0, 1}, {})); }
  std::vector<Vector> vectors(8);
  for (auto& v : vectors) {
    for (int row = 0; row < 6; ++row)
      v.emplace(row, root * polynomial(1, 1, 2, 2) + polynomial(2, 2, 3, 4));
  }
  const auto basis = relations(vectors);
  REQUIRE(basis.size() == 2);
  for (const auto& relation : basis) {
    CHECK(relation.rbegin()->second.is_one());
    CHECK(relation.size() == 7);
    Vector sum;
    for (const auto& [i, c] : relation) add_multiple(sum, vectors[static_cast<std::size_t>(i)], c);
    CHECK(sum.empty());
  }
}

TEST_CASE_FIXTURE(Draws, "a long polynomial times short ones is their plain product") {
  for (int trial = 0; trial < 40; ++trial) {
    const auto count = static_cast<std::size_t>(1 + trial % 2);
    // Powers of two, less one, make the most carries.
    const Polynomial extreme = pow(Polynomial(2), 64 * (1 + below(3)) - below(3)) - below(2);
    PolynomialFactors powers{{polynomial(count, count == 1 ? 150 : 14, 200, 60) * extreme, 1}};
    for (long i = below(4); i >= 0; --i)
      powers.emplace_back(polynomial(1 + below(2), 2, below(4), 1 + below(30)), 1 + below(3));
    Polynomial plain = 1;
    for (const auto& [base, exponent] : powers) plain = plain * pow(base, exponent);
    CHECK(product_of_powers(powers) == plain);
  }
}

TEST_CASE_FIXTURE(Draws, "fractions in factored form add and multiply as fractions do") {
  std::vector<Polynomial> factors;
  while (factors.size() < 5) factors.push_back(polynomial(2, 1, 2, 1));
  const auto fraction = [&] {
    Fraction f = polynomial(2, 3, below(8), 3);
    for (const auto& p : factors) f *= pow(Fraction(p), below(4) - 2);
    return f;
  };
  for (int trial = 0; trial < 30; ++trial) {
    const Fraction f = fraction();
    const Fraction g = fraction();
    const Factored a(f, factorizer);
    const Factored b(g, factorizer);
    CHECK(total({a, b, a * b}).value() == f + g + f * g);
    CHECK(((a + b) + -b).value() == f);
    CHECK(total({a + b, -a, -b}).is_zero());
    CHECK(a.shifted(names[0], 2).value() == substitute(f, names[0], Fraction::of(names[0]) + 2));
  }
}

TEST_CASE("work on threads is all done, and fails as a plain loop would") {
  const Control control{.threads = 3};
  const Budget budget(control);
  std::vector<std::size_t> squares(100);
  parallel_for(squares.size(), [&](std::size_t i) { squares[i] = i * i * thread_count(); });
  for (std::size_t i = 0; i < squares.size(); ++i) CHECK(squares[i] == i * i);
  const auto failing = [](std::size_t i) {
    if (i >= 7) fail(ErrorCode::limit, std::to_string(i));
  };
  CHECK_THROWS_WITH(parallel_for(100, failing), "7");
}

TEST_CASE("a stop request reaches the other threads") {
  const Control control{.is_stopped = [] { return true; }, .threads = 2};
  const Budget budget(control);
  const auto endless = [](std::size_t /*i*/) {
    for (;;) checkpoint();
  };
  CHECK_THROWS_AS(parallel_for(2, endless), Error);
}
