// The shift is exp(D) for the derivative D, so g = f / (lambda*exp(D) - 1). On coefficients scaled
// by factorials D only moves the index, and the whole sum is one product of power series.

#include "ringcore/arithmetic/series.hpp"

#include "ringcore/arithmetic/polynomial_access.hpp"

namespace pisigma {

Fraction quasi_polynomial_sum(const Polynomial& f, const Fraction& lambda, Variable k) {
  using Access = PolynomialAccess;
  const slong length = f.degree(k) + 1;
  const slong lift = lambda.is_one() ? 1 : 0;  // Then the operator has a factor D.

  flint::RationalDense kernel;
  fmpq_poly_set_coeff_si(kernel, 1, 1);
  fmpq_poly_exp_series(kernel, kernel, length + 1);
  fmpq_poly_scalar_mul_fmpz(kernel, kernel, Access::integer(lambda.num()));
  fmpq_poly_scalar_div_fmpz(kernel, kernel, Access::integer(lambda.den()));
  flint::RationalDense one;
  fmpq_poly_one(one);
  fmpq_poly_sub(kernel, kernel, one);
  fmpq_poly_shift_right(kernel, kernel, lift);
  fmpq_poly_inv_series(kernel, kernel, length);

  flint::Dense scaled;
  flint::Integer factorial;
  fmpz_one(factorial);
  slong i = 0;
  for (const auto& c : f.coefficients(k)) {
    fmpz_poly_set_coeff_fmpz(scaled, length - 1 - i,
                             Access::integer(c * Access::from_integer(factorial)));
    fmpz_mul_si(factorial, factorial, ++i);
  }
  flint::Dense product;
  fmpq_poly_get_numerator(product, kernel);
  fmpz_poly_mullow(product, product, scaled, length);

  // Undo the scaling over the common denominator top!.
  const slong top = length - 1 + lift;
  flint::Dense g;
  flint::Integer term;
  fmpz_one(factorial);
  for (slong j = top; j >= lift; --j) {
    fmpz_poly_get_coeff_fmpz(term, product, top - j);
    fmpz_mul(term, term, factorial);
    fmpz_poly_set_coeff_fmpz(g, j, term);
    if (j > 0) fmpz_mul_si(factorial, factorial, j);
  }
  return {Access::from_dense(k, g),
          Access::from_integer(factorial) * Access::from_integer(kernel->den)};
}

}  // namespace pisigma
