#include <doctest/doctest.h>

#include <random>

#include "ringcore/algebra/algebraic.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/algebra/partial_fractions.hpp"
#include "ringcore/arithmetic/series.hpp"

using namespace pisigma;

namespace {

struct Field {
  Variables variables;
  Factorizer factorizer{variables};
  AlgebraicNumbers numbers{variables, factorizer};
  Fraction a = Fraction::of(variables.create(Role::parameter));
  Variable k = variables.create(Role::index);
  Fraction x = Fraction::of(k);
  std::mt19937 random{1};

  long small() { return static_cast<long>(random() % 19) - 9; }
  Fraction polynomial(const std::vector<Fraction>& in, int terms) {
    Fraction p = 1 + static_cast<long>(random() % 5);
    for (int i = 0; i < terms; ++i) {
      Fraction term = small();
      for (const auto& v : in) term *= pow(v, static_cast<long>(random() % 3));
      p += term * x;
    }
    return p;
  }
  Fraction quotient(const std::vector<Fraction>& in) {
    const Fraction num = polynomial(in, 3);
    return num / polynomial(in, 2);
  }
};

}  // namespace

TEST_CASE_FIXTURE(Field, "fractions are canonical and form a field") {
  const Fraction root = numbers.nth_root(2, 2).value();
  for (const auto& in :
       std::vector<std::vector<Fraction>>{{x}, {x, a}, {x, root}, {a, numbers.root_of_unity(3)}}) {
    for (int i = 0; i < 20; ++i) {
      const Fraction f = quotient(in);
      const Fraction g = quotient(in);
      const Fraction h = quotient(in);
      CHECK((f + g) * h == h * g + f * h);
      CHECK(f / g * g == f);
      CHECK((f - f).variables().empty());
      CHECK_FALSE(f.den().has_algebraic());
    }
  }
  CHECK_THROWS_AS(static_cast<void>((root * root - 2).inverse()), DivisionByZero);
}

TEST_CASE_FIXTURE(Field, "there is no bound on the number of variables") {
  std::vector<Fraction> all;
  for (int i = 0; i < 100; ++i) all.push_back(Fraction::of(variables.create(Role::parameter)));
  const Fraction s = total(all);
  CHECK((s * s - 1) / (s + 1) == s - 1);
}

TEST_CASE_FIXTURE(Field, "known faults of FLINT 2.9 do not show") {
  const Polynomial ones = pow(Polynomial(2), 286) - 1;
  const Polynomial p = Polynomial::from_coefficients(k, std::vector<Polynomial>(8, ones));
  CHECK((p * -p).coefficients(k)[7] == ones * ones * -8);
  const Polynomial longer =
      Polynomial::from_coefficients(k, std::vector<Polynomial>(64, pow(Polynomial(2), 285) - 1));
  CHECK(longer * -longer / longer == -longer);
  CHECK(divide_exactly(longer * -longer, longer) == -longer);
  std::vector<Fraction> v;
  for (int i = 0; i < 9; ++i) v.push_back(Fraction::of(variables.create(Role::parameter)));
  Fraction inner = v[0] + 1;
  for (std::size_t i = 1; i < v.size(); ++i) inner += v[i] * v[i];
  const Polynomial irreducible = (inner * inner - pow(v[3], 3)).num();
  CHECK(factor(irreducible) == PolynomialFactors{{irreducible, 1}});
}

TEST_CASE_FIXTURE(Field, "planted factors over a number field are found") {
  const Fraction i = numbers.root_of_unity(4);
  const Fraction root = numbers.nth_root(5, 2).value();
  const Factors planted{{x + i, 2}, {x + a * root, -1}, {x * x + root * x + 7, 1}, {x - i, -1}};
  Fraction f = 3 + i;
  for (const auto& [p, times] : planted) f *= pow(p, times);
  CHECK(factorizer.factor(f, is_moving) == planted);
  CHECK(numbers.nth_root(-5, 2) == i * root);
  CHECK(pow(numbers.root_of_unity(5), 5) == 1);
  CHECK(factorizer.field_degree() == 8);
}

TEST_CASE_FIXTURE(Field, "partial fractions add up") {
  for (int i = 0; i < 20; ++i) {
    const Fraction f = quotient({x, a}) / pow(x + a + small(), 3);
    const auto parts = partial_fractions(f, k, factorizer);
    Fraction sum = parts.polynomial;
    for (const auto& pole : parts.poles) sum += pole.value();
    CHECK(sum == f);
    CHECK_FALSE(parts.polynomial.den().has(k));
  }
}

TEST_CASE_FIXTURE(Field, "sums of polynomials, where the bound on the coefficients is tight") {
  for (const Fraction& lambda : {Fraction(1), Fraction(-1), Fraction(5), Fraction(99, 100)}) {
    for (const long degree : {1, 2, 7, 60, 127, 128, 256, 300}) {
      std::vector<Polynomial> dense;
      for (long i = 0; i <= degree; ++i)
        dense.push_back(pow(Polynomial(3), i % 5 * 40) * (i < degree ? small() : 1));
      for (const auto& f :
           {Polynomial::from_coefficients(k, dense), Polynomial::power_of(k, degree)}) {
        const Fraction g = quasi_polynomial_sum(f, lambda, k);
        CHECK(lambda * Fraction(g.num().shifted(k, 1), g.den()) - g == f);
      }
    }
  }
}

TEST_CASE_FIXTURE(Field, "a sum long enough for the fast series products") {
  const Polynomial f = Polynomial::power_of(k, 4001) + Polynomial::power_of(k, 4000);
  const Fraction g = quasi_polynomial_sum(f, 1, k);
  CHECK(substitute(g, k, 3) == 2 + 3 * pow(Fraction(2), 4000));
}

TEST_CASE_FIXTURE(Field, "a quotient modulo a polynomial is the planted one, whatever its size") {
  const auto dense = [&](long degree, long height) {
    std::vector<Polynomial> all;
    for (long i = 0; i < degree; ++i) all.push_back(pow(Polynomial(7), height) * small() + i);
    all.emplace_back(3);
    return Fraction(Polynomial::from_coefficients(k, all));
  };
  for (const long height : {0, 9, 200}) {
    const Fraction modulus = dense(9, 1) * Fraction(2, 5);
    const Fraction planted = dense(8, height) / (pow(Fraction(11), height) + 1);
    const Fraction b = dense(14, 3) / 13;
    CHECK(quotient_mod(planted * b + modulus * dense(3, 2), b, modulus, k) == planted);
    CHECK_THROWS_AS((void)quotient_mod(planted, b * modulus, modulus, k), DivisionByZero);
  }
}

TEST_CASE_FIXTURE(Field, "multiplicative relations are all found") {
  const auto relations = [&](const std::vector<Fraction>& all) {
    return hermite_form(multiplicative_relations(all, factorizer));
  };
  CHECK(relations({4, -2, 6}) == Lattice{{1, -2, 0}});
  CHECK(relations({a, 2 * a, 4 * a, a + 1}) == Lattice{{1, -2, 1, 0}});
  const Fraction i = numbers.root_of_unity(4);
  CHECK(relations({1 + i, 1 - i, 2}) == Lattice{{1, 1, -1}, {0, 8, -4}});
  CHECK(relations({2 + i, 2 - i}).empty());
  const Fraction phi = (1 + numbers.nth_root(5, 2).value()) / 2;
  CHECK(relations({phi, 1 - phi}) == Lattice{{2, 2}});
  CHECK(relations({pow(phi, 41), pow(phi, -37)}) == Lattice{{37, 41}});
  CHECK(root_order(-i, factorizer) == 4);
  CHECK(root_order((3 + 4 * i) / 5, factorizer) == 0);
}

TEST_CASE("fractions of small integers add and multiply as large ones do") {
  std::mt19937_64 random(1);
  const auto near_power = [&] {
    const long power = 1L << (random() % 2 == 0 ? random() % 63 : 18 + random() % 4);
    return Polynomial(power) + static_cast<long>(random() % 3);
  };
  for (int i = 0; i < 2000; ++i) {
    const Polynomial a = near_power() - 2;
    const Polynomial b = near_power();
    const Polynomial c = 2 - near_power();
    const Polynomial d = near_power();
    CHECK(Fraction(a, b) + Fraction(c, d) == Fraction(a * d + c * b, b * d));
    CHECK(Fraction(a, b) * Fraction(c, d) == Fraction(a * c, b * d));
    CHECK(Fraction(c, b).add_product(Fraction(a, b), Fraction(c, d)) ==
          Fraction(c * d + a * c, b * d));
  }
}
