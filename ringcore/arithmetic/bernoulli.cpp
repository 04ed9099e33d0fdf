#include "ringcore/arithmetic/bernoulli.hpp"

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

Fraction bernoulli(long n, const Fraction& x) {
  check_degree(static_cast<double>(n) * 8);
  if (x.is_zero()) {
    flint::Value<fmpq> b;
    arith_bernoulli_number(b, static_cast<ulong>(n));
    return {PolynomialAccess::from_integer(fmpq_numref(b.get())),
            PolynomialAccess::from_integer(fmpq_denref(b.get()))};
  }
  Fraction result;
  Fraction choices = 1;
  for (long j = 0; j <= n; ++j) {
    result = result * x + choices * bernoulli(j);
    choices *= Fraction(n - j, j + 1);
  }
  return result;
}

}  // namespace pisigma
