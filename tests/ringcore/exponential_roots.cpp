#include "ringcore/algebra/exponential_roots.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "ringcore/algebra/algebraic.hpp"
#include "ringcore/arithmetic/ball.hpp"
#include "ringcore/ring/ground_field.hpp"

using namespace pisigma;

namespace {

using Terms = std::vector<ExponentialTerm>;
using Longs = std::vector<long>;

struct Sums {
  Variables variables;
  Factorizer factorizer{variables};
  AlgebraicNumbers numbers{variables, factorizer};
  Fraction q = Fraction::of(variables.create(Role::parameter));
  Fraction a = Fraction::of(variables.create(Role::parameter));
  Variable index = variables.create(Role::index);
  Fraction k = Fraction::of(index);
  std::mt19937 random{1};

  IntegerRoots roots(const Terms& terms) { return exponential_roots(terms, index, factorizer); }
  bool proves(const Terms& terms, const Longs& expected) {
    const IntegerRoots result = roots(terms);
    return result.is_complete && result.found == expected;
  }
  bool only_finds(const Terms& terms, const Longs& expected) {
    const IntegerRoots result = roots(terms);
    return !result.is_complete && result.found == expected;
  }
  Fraction sqrt(const Fraction& x) { return numbers.nth_root(x, 2).value(); }
  Fraction log_of(long n) {
    const auto ball = [n](long precision) { return log(Ball::integer(n, precision)); };
    return Fraction::of(variables.create(Role::opaque, ball));
  }

  long up_to(long most) { return static_cast<long>(random() % (2 * most + 1)) - most; }
  Fraction value(const Terms& terms, long at) const {
    Fraction sum;
    for (const auto& [base, c] : terms) sum += substitute(c, index, at) * pow(base, at);
    return sum;
  }

  /// Plants two roots within `reach` in random sums, and compares with brute force in three times
  /// that range. Returns how many of 100 results were complete.
  int complete_of_planted(const std::vector<Fraction>& bases, long reach) {
    int complete = 0;
    for (int round = 0; round < 100; ++round) {
      const auto any_base = [&] { return bases[random() % bases.size()]; };
      Terms terms;
      for (int i = 0; i <= round % 4; ++i) {
        Fraction c = up_to(9);
        for (auto d = random() % 3; d > 0; --d) c = c * k + up_to(9);
        terms.push_back({any_base(), c});
      }
      const long first = up_to(reach);
      const long second = up_to(reach);
      Fraction base = any_base();
      terms.push_back({base, -value(terms, first) / pow(base, first)});
      if (second != first && round % 3 != 0) {
        base = any_base();
        const Fraction slope = value(terms, second) / pow(base, second) / (first - second);
        terms.push_back({base, slope * (k - first)});
      }
      INFO(round);
      const IntegerRoots result = roots(terms);
      for (long at = -3 * reach; at <= 3 * reach; ++at) {
        CHECK(std::ranges::binary_search(result.found, at) == value(terms, at).is_zero());
      }
      for (const long root : result.found) CHECK(value(terms, root).is_zero());
      complete += result.is_complete ? 1 : 0;
    }
    return complete;
  }
};

}  // namespace

// The few incomplete results are sums that cancel on a residue class, or have conjugate bases.
TEST_CASE_FIXTURE(Sums, "planted roots are found with rational bases") {
  CHECK(complete_of_planted({1, -1, 2, -2, 3, Fraction(1, 2), Fraction(-11, 10), 6}, 10) >= 90);
}

TEST_CASE_FIXTURE(Sums, "planted roots are found with algebraic bases") {
  const Fraction i = numbers.root_of_unity(4);
  const Fraction r = sqrt(2);
  CHECK(complete_of_planted({1, i, r, 1 + r, 1 - r, 1 + i, 2 + i, 2 - i, 3}, 6) >= 80);
}

TEST_CASE_FIXTURE(Sums, "planted roots are found with parameters") {
  CHECK(complete_of_planted({1, 2, q, -q, 2 * q, q + 1, 1 / q, a, a / (q + 2)}, 3) >= 90);
}

TEST_CASE_FIXTURE(Sums, "a dominant term bounds the roots in each direction") {
  CHECK(proves({{2, 1}, {1, -k * k}}, {2, 4}));
  CHECK(proves({{Fraction(1, 2), 1}, {1, -k * k}}, {-4, -2}));
  CHECK(proves({{2, 1}, {3, 1}, {1, -5}}, {1}));
  CHECK(proves({{2, 1}, {1, -pow(Fraction(10), 30) * k}}, {}));
  CHECK(proves({{2, 1}, {1, -pow(Fraction(2), 1014) * k}}, {1024}));
  // The polynomial still rises against the power where it is first outweighed.
  CHECK(proves({{2, pow(Fraction(2), 128)}, {1, -pow(k, 32)}}, {32, 64}));
  CHECK(proves({{Fraction(1'000'001, 1'000'000), 1}, {1, -k}}, {}));
}

TEST_CASE_FIXTURE(Sums, "far roots of the coefficients need no long search") {
  for (const long far : {1'000'000L, -1'000'000'000'000L}) {
    CHECK(proves({{1, k - far}, {2, k - far + 1}}, {}));
    CHECK(proves({{1, 1}, {2, pow(k - far, 7)}, {Fraction(1, 2), pow(k - far, 7)}}, {}));
    CHECK(proves({{1, k - far}, {2, (k - far) * k}, {3, k - far}}, {far}));
    CHECK(proves({{1, k - far}, {2, 1}, {-2, -1}}, {far}));
    CHECK(proves({{1, k - far}, {q, k - far + 1}}, {}));
  }
  const Fraction too_far = pow(Fraction(10), 30);
  CHECK(only_finds({{2, k * (k - too_far)}}, {0}));
  CHECK(only_finds({{2, k - too_far}, {1, too_far}}, {0}));
}

TEST_CASE_FIXTURE(Sums, "equal moduli are decided by degree, residues or a logarithm") {
  const Fraction i = numbers.root_of_unity(4);
  CHECK(proves({{-1, k}, {1, -1000}}, {1000}));
  CHECK(proves({{2, 1}, {-2, 1}, {1, k - 7}}, {7}));
  CHECK(proves({{3 + 4 * i, k}, {5, -300 * pow((3 + 4 * i) / 5, 300)}}, {300}));
  CHECK(proves({{2 + i, 1}, {2 - i, -pow((2 + i) / (2 - i), 500)}}, {500}));
  CHECK(proves({{2 + i, 1}, {2 - i, 1}, {sqrt(5), 3}}, {}));
}

TEST_CASE_FIXTURE(Sums, "degrees bound the roots where bases have parameters") {
  CHECK(proves({{q, 1}, {1, k}}, {}));
  CHECK(proves({{q, 1}, {1, k - 1}}, {0}));
  CHECK(proves({{q, k}, {1, -200 * pow(q, 200)}}, {200}));
  CHECK(proves({{q * q - 1, 1}, {2 * q, 1}, {q * q + 1, -1}}, {2}));
  CHECK(proves({{2 * q, 1}, {q, -k * k}, {a, k - 4}}, {4}));
  CHECK(proves({{sqrt(q), 1}, {1, -q * (k - 1)}}, {2}));
  CHECK(proves({{2, sqrt(q)}, {1, -sqrt(q) * k * k}, {a, k - 2}}, {2}));
}

TEST_CASE_FIXTURE(Sums, "what is not decided is incomplete") {
  const Fraction i = numbers.root_of_unity(4);
  CHECK(only_finds({{2 + i, 1}, {2 - i, 1}, {1, -6}}, {2}));
  CHECK_FALSE(roots({}).is_complete);
  CHECK_FALSE(roots({{2, k}, {2, -k}}).is_complete);
  const IntegerRoots odd = roots({{1, 1}, {-1, 1}});
  CHECK_FALSE(odd.is_complete);
  CHECK(odd.found.size() > 10);
  CHECK(std::ranges::all_of(odd.found, [](long root) { return root % 2 != 0; }));
}

TEST_CASE_FIXTURE(Sums, "opaque constants are decided by balls only") {
  const Fraction two = log_of(2);
  CHECK(proves({{two, 1}, {1, -k - 1}}, {0}));
  CHECK(proves({{q, two}, {1, -two * q * k}}, {1}));
  CHECK(only_finds({{1, two * k - log_of(8)}}, {}));
  const Fraction unknown = Fraction::of(variables.create(Role::opaque));
  CHECK(only_finds({{unknown, 1}, {1, -k * unknown}}, {1}));
}

TEST_CASE_FIXTURE(Sums, "the ground field unites the roots of the factors") {
  GroundField field(variables, factorizer, {2, q});
  const Fraction n = Fraction::of(field.index());
  const Fraction power = field.geometric(2).value();
  const Fraction entry = Fraction::of(field.generic({field.add_sequence(1), 0}));
  const Fraction p = (power - n * n) * (n - 2) * (field.geometric(q).value() * q - 1) * (entry - n);
  const IntegerRoots result = field.all_integer_roots(p.num());
  CHECK(result.is_complete);
  CHECK(result.found == Longs{-1, 2, 4});
  CHECK(field.integer_roots(p.num()) == result.found);
  CHECK_FALSE(field.all_integer_roots((log_of(2) * n - log_of(8)).num()).is_complete);
  CHECK_FALSE(field.all_integer_roots(0).is_complete);
}
