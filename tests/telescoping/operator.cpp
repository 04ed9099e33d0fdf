#include "telescoping/higher_order/operator.hpp"

#include <doctest/doctest.h>

using namespace pisigma;

namespace {

struct Operators {
  Variables variables;
  Factorizer factorizer{variables};
  Ring ring{variables, factorizer};
  GroundField& field = ring.field();
  Fraction k = Fraction::of(field.index());
  Operator op{{k, 1 / (k + 1), k* k - 3}};
  Fraction y = (k + 2) / (k * k + 1);

  Fraction image(const Operator& of, const Fraction& f) {
    return as_ground(of.apply(ring, element(f))).value();
  }
};

}  // namespace

TEST_CASE_FIXTURE(Operators, "an operator drops its zeros at the top, and shifts away the lowest") {
  const Operator padded({0, 0, k, 1, 0});
  CHECK(padded.order() == 3);
  CHECK(padded.valuation() == 2);
  CHECK(padded.shifted(field, -2).coefficients() == std::vector<Fraction>{k - 2, 1});
  CHECK(Operator({0, 0, 0}).is_zero());
  CHECK(Operator().shifted(field).is_zero());
}

TEST_CASE_FIXTURE(Operators, "operations on an operator agree with its action") {
  const Fraction h = k * k + 5;
  CHECK(image(op.shifted(field), y) == field.shift(image(op, y)));
  CHECK(image(op.twisted(field, field.shift(h) / h), y) == image(op, y * h) / h);
  CHECK(image(op.over(field, h), y) == image(op, y / h));

  const Operator other({1, k, 1 / k});
  const auto [times, remainder] = other.modulo(op);
  CHECK(remainder.order() < op.order());
  CHECK(image(other, y) == times * image(op, y) + image(remainder, y));
  CHECK(remainder.modulo(op).times.is_zero());

  const Operator product({-k, -k, 1});  // (σ + 1)*(σ - k)
  CHECK(product.right_quotient(field, k).coefficients() == std::vector<Fraction>{1, 1});
  CHECK(Operator({1, -2, 1}).in_differences() == std::vector<Fraction>{0, 0, 1});
}
