// Products into the ring. Each gives its quotient m(k)/m(k-1) as a list of factors. Beyond their
// zeros and poles the recurrence holds, so one plain evaluation there fixes the product.

#include <algorithm>
#include <numeric>

#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/to_ring/converter.hpp"
#include "ringcore/algebra/multiplicative.hpp"

namespace pisigma {
namespace {

using Signed = std::vector<std::pair<Expr, long>>;

/// The function as a quotient of gammas, or of infinite q-products, with these arguments.
Signed gamma_arguments(const Expr& e) {
  const auto& a = e.args();
  if (is_call(e, "gamma")) return {{a[0], 1}};
  if (is_call(e, "factorial")) return {{a[0] + 1, 1}};
  if (is_call(e, "pochhammer")) return {{a[0] + a[1], 1}, {a[0], -1}};
  if (is_call(e, "binomial")) return {{a[0] + 1, 1}, {a[1] + 1, -1}, {a[0] - a[1] + 1, -1}};
  if (is_call(e, "qpochhammer")) return {{a[0] * pow(a[1], a[2]), 1}, {a[0], -1}};
  const Expr& q = a[2];
  return {{pow(q, a[0] + 1), 1}, {pow(q, a[1] + 1), -1}, {pow(q, a[0] - a[1] + 1), -1}};
}

}  // namespace

Converted Converter::from_quotient(const Expr& e, const Signed& factors, long from) {
  Fraction quotient = 1;
  for (const auto& [factor, sign] : factors) {
    const Converted converted = quietly(factor);
    const auto c = to_ground(converted);
    if (!c) refuse(e, "a multiplicand must be free of sums, products and alternating signs");
    if (c->has(is_generic) && !settings_.reduction.free_field) throw LargerField{{}, true};
    features_.index_below = features_.index_below || c->has(ring_.field().index());
    from = std::max(from, converted.safe_from() - 1);
    if (c->is_zero()) {
      if (sign < 0) refuse(e, "its factors are zero");
      from = std::max(from + 1, -1L) + 1;
      return {element(value_at(e, from)), from};
    }
    for (const long root : ring_.field().integer_roots(c->num())) from = std::max(from, root);
    quotient *= pow(*c, sign);
  }
  Element m = element(ring_.products().with_quotient(quotient));
  const long point = std::max(from > always ? from : 0, ring_.first_index(m));
  const Fraction actual = value_at(e, point);
  if (actual.is_zero()) return {{}, point};
  Converted result{m * (actual / ring_.value(m, point)), std::max(from, ring_.first_index(m))};
  if (!is_quiet_) products_.push_back({e, result});
  return result;
}

Converted Converter::finite_product(const Expr& e, long count) {
  const auto& a = e.args();
  if (is_call(e, "binomial") || is_call(e, "qbinomial")) {
    if (count < 0) return {};
    const Expr first = a[0] - count + 1;
    return is_call(e, "binomial") ? (*this)(pochhammer(first, count) / factorial(count))
                                  : (*this)(qpochhammer(pow(a[2], first), a[2], count) /
                                            qpochhammer(a[2], a[2], count));
  }
  check_degree(std::abs(static_cast<double>(count)) * 8);
  std::vector<Expr> factors;
  for (long i = std::min(count, 0L); i < std::max(count, 0L); ++i) {
    factors.push_back(is_call(e, "pochhammer") ? a[0] + i : 1 - a[0] * pow(a[1], i));
  }
  return (*this)(pow(multiply(factors), count < 0 ? -1 : 1));
}

Converted Converter::hypergeometric(const Expr& e, bool inverted) {
  const auto& a = e.args();
  const bool is_basic = e.name()[0] == 'q';
  const Expr& q = is_call(e, "qpochhammer") ? a[1] : a.back();
  if (is_basic && depends_on(q, settings_.var)) refuse(e, "its base must not depend on an index");
  if (a.size() > 1) {
    const auto [slope, count] = affine(is_call(e, "qpochhammer") ? a[2] : a[1], e);
    if (slope == 0 && count.is_integer()) return finite_product(e, small_integer(count));
    if (is_call(e, "qpochhammer") && count.is_rational() && !count.is_integer()) {
      refuse(e, "its length must be an integer");
    }
  }
  Signed factors;
  for (const auto& [argument, sign] : gamma_arguments(e)) {
    const Expr before = shifted(argument, -1);
    long steps = 0;
    if (!is_basic) {
      steps = affine(argument, e).slope;
    } else if (!quietly(argument).element.empty()) {
      const auto growth = as_constant(quietly(argument / before).element);
      const Fraction base = value_at(q, 0);
      if (base.is_zero() || root_order(base, constants_.factorizer()) != 0) {
        refuse(e, "its base must not be 0 or a root of unity");
      }
      const auto found =
          growth ? logarithm(*growth, {base}, constants_.factorizer()) : std::nullopt;
      if (!found) refuse(e, "its arguments must move by powers of its base");
      steps = found->front();
    }
    for (long i = std::min(steps, 0L); i < std::max(steps, 0L); ++i) {
      factors.emplace_back(is_basic ? 1 - before * pow(q, i) : before + i,
                           steps < 0 ? -sign : sign);
    }
  }
  if (!inverted) return from_quotient(e, factors, always);
  for (auto& factor : factors) factor.second = -factor.second;
  // The reciprocal of gamma may end in zeros where gamma itself is undefined.
  const bool was_quiet = std::exchange(is_quiet_, true);
  Converted result = from_quotient(pow(e, -1), factors, always);
  is_quiet_ = was_quiet;
  if (!result.element.empty()) (*this)(e);
  return result;
}

Converted Converter::product(const Expr& e) {
  if (auto found = without_tower(e, e)) return *found;
  const RangeStep step = range_step(e, e);
  if (step.ends_empty) return {element(1), step.from};
  ++nesting_;
  Converted result =
      from_quotient(e, {{multiply(step.added), 1}, {multiply(step.removed), -1}}, step.from);
  --nesting_;
  return result;
}

Converted Converter::exponential(const Expr& e) {
  Expr base = e.args()[0];
  Expr exponent = e.args()[1];
  const auto require_whole = [&] {
    const Expr& inner = base.args()[0];
    const bool is_positive =
        base.kind() == Expr::Kind::power && is_number(inner) && value(inner).sign() > 0;
    if (!is_positive && !polynomial_in_index(exponent, e).den().is_one()) {
      refuse(e,
             "a root of something that depends on an index is taken only of powers of positive "
             "numbers");
    }
  };
  for (; base.kind() == Expr::Kind::power && depends_on(base, settings_.var);
       base = Expr(base.args()[0])) {
    require_whole();
    exponent = exponent * base.args()[1];
  }
  if (depends_on(base, settings_.var)) {
    if (base.kind() != Expr::Kind::multiply)
      refuse(e, "both its base and its exponent depend on an index");
    require_whole();
    return (*this)(map_args(base, [&](const Expr& factor) { return pow(factor, exponent); }));
  }
  Variable k = ring_.field().index();
  const Fraction c = value_at(base, 0);
  const Fraction p = polynomial_in_index(exponent, e);
  if (!p.has(k) || c.is_one()) return {element(value_at(e, 0))};
  if (c.is_zero()) {
    const auto [slope, offset] = affine(exponent, e);
    if (!offset.is_rational()) refuse(e, "its value depends on the sign of a parameter");
    const long from = small_integer(floor(-offset / slope)) + 1;
    return {element(value_at(e, from)), from};
  }
  const Coefficients step = coefficients(p - ring_.field().shift(p, -1), k);
  const long order = step.size() > 1 ? root_order(c, constants_.factorizer()) : 0;
  if (order != 0 && p.variables().size() == 1) return periodic(e, order * small_integer(p.den()));
  Fraction pure = p;
  for (Variable v : p.variables())
    pure = v == k || pure.den().has(v) ? pure : substitute(pure, v, 0);
  if (order != 0 && degree(p - pure, k) <= 1 && pure != p) {
    return (*this)(pow(base, write(constants_, pure)) * pow(base, write(constants_, p - pure)));
  }
  if (step.size() > 2) refuse(e, "an exponent may be at most quadratic in the index");
  Fraction quotient = constants_.power(c, step[0]);
  if (step.size() == 2) {
    const Fraction growth = constants_.power(c, step[1]);
    restart_if_field_grew();
    const auto power = to_ground({element(ring_.products().with_form({growth, {}}))});
    quotient *= power.value_or(1);
  }
  const Fraction first = value_at(e, 0);
  const Element m = element(ring_.products().with_quotient(quotient));
  return {m * (first / ring_.value(m, 0))};
}

Converted Converter::periodic(const Expr& e, long period) {
  check_degree(static_cast<double>(period) * 100);
  std::vector<Fraction> values;
  for (long k = 0; k < 2 * period; ++k) values.push_back(value_at(e, k));
  period = 1;
  while (!std::equal(values.begin() + period, values.end(), values.begin())) ++period;
  const Fraction root = constants_.root_of_unity(period);
  restart_if_field_grew();
  features_.periodic_sign = features_.periodic_sign || period == 4;
  Converted result;  // The discrete Fourier transform.
  for (long j = 0; j < period; ++j) {
    Fraction c;
    for (long k = 0; k < period; ++k)
      c += values[static_cast<std::size_t>(k)] * pow(root, -(j * k % period));
    add_multiple(result.element, element(ring_.products().with_form({pow(root, j), {}})),
                 c / period);
  }
  return result;
}

Converted Converter::fibonacci(const Expr& e) {
  if (!affine(e.args()[0], e).offset.den().is_one()) refuse(e, "its index must be an integer");
  features_.fibonacci = true;
  const Expr root = call("sqrt", {5});
  const Expr golden = pow((1 + root) / 2, e.args()[0]);
  const Expr conjugate = pow((1 - root) / 2, e.args()[0]);
  return (*this)(is_call(e, "lucas") ? golden + conjugate : (golden - conjugate) / root);
}

}  // namespace pisigma
