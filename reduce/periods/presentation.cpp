// How a value is written: term by term in its constants, with the arguments of gamma where they
// make it shortest, and with square roots below the bar where people put them.

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/length.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/periods/periods.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

Expr with_roots_below(Constants& constants, const Fraction& x) {
  Args candidates{write(constants, x)};
  for (Variable v : x.variables()) {
    const Expr root = constants.meaning(v).definition;
    if (!is_algebraic(v) || !is_call(root, fn::sqrt) || v->approximate) continue;
    const Fraction below = constants.placeholder({root});
    for (const long times : {1, 3}) {
      const Fraction above = x * pow(Fraction::of(v), times);
      candidates.push_back(write(constants, substitute(above, v, below) / pow(below, times)));
    }
  }
  return shortest(candidates);
}

Expr laid_out(Constants& constants, const Fraction& x) {
  const bool is_number = is_numeric(x);
  const auto separates = [&](Variable v) { return is_opaque(v) || (is_number && is_algebraic(v)); };
  if (x.den().split(separates).size() > 1) return with_roots_below(constants, x);
  Args terms;
  for (const auto& [powers, c] : x.num().split(separates))
    terms.push_back(
        with_roots_below(constants, Fraction(c * Polynomial::monomial(powers)) / x.den()));
  const Expr apart = add_neatly(std::move(terms));
  if (is_number && !has_variable(x.den(), is_opaque)) return apart;
  return shortest({apart, with_roots_below(constants, x), write_product(constants, x)});
}

/// The exponents of each base in a product, where one of them is a principal power or exp.
Expr merged_powers(const Expr& e) {
  const Expr euler = fn::exp({1});
  std::map<Expr, Args> exponents;
  Args others;
  for (const auto& factor : factors_of(e)) {
    const auto [base, times] = as_integer_power(factor);
    const bool is_exp = is_call(base, fn::exp);
    if (is_exp || is_call(base, fn::principal_power)) {
      exponents[is_exp ? euler : base.args().front()].push_back(base.args().back() * times);
    } else {
      others.push_back(factor);
    }
  }
  if (exponents.empty()) return e;
  std::erase_if(others, [&](const Expr& factor) {
    const auto [base, times] = as_integer_power(factor);
    if (exponents.contains(base)) exponents[base].push_back(times);
    return exponents.contains(base);
  });
  for (const auto& [base, all] : exponents) {
    const Expr exponent = tidy_arguments(fn::exp({add(all)})).args().front();
    const bool is_below = std::ranges::all_of(terms_of(exponent), is_negative);
    const Expr own = is_below ? tidy_arguments(fn::exp({-exponent})).args().front() : exponent;
    others.push_back(base == euler ? fn::exp({exponent}) : pow(pow(base, own), is_below ? -1 : 1));
  }
  return multiply(others);
}

}  // namespace

Expr with_plain_powers(const Expr& e) {
  const Expr root = fn::gamma({number(Fraction(1, 2))});
  if (e == root) return fn::sqrt({fn::pi({})});
  if (const auto [base, times] = as_integer_power(e); base == root && value(times).num().bits() > 1)
    return pow(fn::pi({}), times / 2);
  const auto inside = [](const Expr& factor) {
    const auto [base, times] = as_integer_power(factor);
    const bool waits = is_call(base, fn::exp) || is_call(base, fn::principal_power);
    return waits ? pow(map_args(base, with_plain_powers), times) : with_plain_powers(factor);
  };
  const Expr base = as_integer_power(e).base;
  if (e.kind() == Expr::Kind::multiply) return merged_powers(map_args(e, inside));
  return is_call(base, fn::exp) || is_call(base, fn::principal_power)
             ? merged_powers(inside(e))
             : map_args(e, with_plain_powers);
}

Expr Field::present(const Fraction& x) {
  Fraction best = x;
  Expr written = laid_out(constants, x);
  for (Variable v : x.variables()) {
    const Expr e = constants.meaning(v).definition;
    if (!is_call(e, fn::gamma) && !is_call(e, fn::polygamma)) continue;
    Args args = e.args();
    const Fraction argument = evaluate(args.back());
    const Fraction before = best;
    for (const long step : {-1, 1, -2, 2, -3, 3}) {
      if (argument.is_rational()) break;
      args.back() = evaluate.written(argument + step);
      const Expr neighbour = with_args(e, args);
      const Coefficients c = coefficients(evaluate(neighbour), v);
      if (c.size() != 2) continue;
      const Fraction y = substitute(before, v, (constants.placeholder({neighbour}) - c[0]) / c[1]);
      const Expr own = laid_out(constants, y);
      if (reading_cost(own) < reading_cost(written)) std::tie(best, written) = std::pair(y, own);
    }
  }
  return written;
}

}  // namespace pisigma
