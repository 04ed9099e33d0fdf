#include "reduce/functions/values.hpp"

#include "ringcore/budget.hpp"

namespace pisigma {

Fraction rising(const Fraction& a, long count) {
  if (count < 0) return rising(a + count, -count).inverse();
  if (a.is_rational()) {
    check_bits(static_cast<double>(count) * 16);
  } else {
    check_degree(static_cast<double>(count) * 8);
  }
  std::vector<Fraction> factors;
  for (long i = 0; i < count; ++i) factors.push_back(a + i);
  return product_of(std::move(factors));
}

std::optional<Fraction> class_representative(const Fraction& x) {
  if (!x.den().is_constant()) return std::nullopt;
  return x + floor(1 - constant_term(x));
}

long integer_argument(const Fraction& x, const std::string& what) {
  if (!x.is_integer()) fail(ErrorCode::unsupported, what + " must be an integer");
  return small_integer(x);
}

}  // namespace pisigma
