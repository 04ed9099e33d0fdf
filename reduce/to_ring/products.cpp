// Products into the ring. Each gives its quotient m(k)/m(k-1) as a list of factors. Beyond their
// zeros and poles the recurrence holds, so one plain evaluation there fixes the product.

#include <algorithm>
#include <numeric>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/to_ring/converter.hpp"
#include "reduce/to_ring/decision.hpp"
#include "ringcore/algebra/multiplicative.hpp"

namespace pisigma {
namespace {

using Signed = std::vector<std::pair<Expr, long>>;

}  // namespace

Converted Converter::from_quotient(const Expr& e, const Signed& factors, long from) {
  Fraction quotient = 1;
  for (const auto& [factor, sign] : factors) {
    const Converted converted = quietly(factor);
    const auto c = to_ground(converted);
    if (!c) refuse(e, "a multiplicand must be free of sums, products and alternating signs");
    if (c->has(is_generic) && !settings_.reduction.free_field) throw LargerField{{}, true};
    features_.index_below = features_.index_below || c->has(ring_.field().index());
    from = std::max(from, converted.domain.safe_from() - 1);
    if (c->is_zero()) {
      if (sign < 0) refuse(e, "its factors are zero");
      from = std::max(from + 1, -1L) + 1;
      return {element(value_at(e, from)), {from}};
    }
    for (const long root : ring_.field().integer_roots(c->num())) from = std::max(from, root);
    quotient *= pow(*c, sign);
  }
  Element m = element(ring_.products().with_quotient(quotient));
  const long point = std::max(from > always ? from : 0, ring_.first_index(m));
  const Fraction actual = value_at(e, point);
  if (actual.is_zero()) return {{}, {point}};
  Converted result{m * (actual / ring_.value(m, point)), {std::max(from, ring_.first_index(m))}};
  if (!is_quiet_) products_.push_back({e, result});
  return result;
}

Converted Converter::finite_product(const GammaQuotient& quotient, long count) {
  if (count < 0 && quotient.vanishes_at_negative_count) return {};
  check_degree(std::abs(static_cast<double>(count)) * 8);
  std::vector<Expr> factors;
  for (long j = std::min(count, 0L) + 1; j <= std::max(count, 0L); ++j)
    factors.push_back(quotient.factors->at(j));
  return (*this)(pow(multiply(factors), count < 0 ? -1 : 1));
}

/// By how many powers of the base an argument of a q-product moves in one step.
long Converter::steps_of(const Expr& argument, const Expr& base, const Expr& whole) {
  if (quietly(argument).element.empty()) return 0;
  const auto growth = as_constant(quietly(argument / shifted(argument, -1)).element);
  const Fraction q = value_at(base, 0);
  if (q.is_zero() || root_order(q, constants_.factorizer()) != 0)
    refuse(whole, "its base must not be 0 or a root of unity");
  const auto found = growth ? logarithm(*growth, {q}, constants_.factorizer()) : std::nullopt;
  if (!found) refuse(whole, "its arguments must move by powers of its base");
  return found->front();
}

Converted Converter::hypergeometric(const Expr& e, bool inverted) {
  const GammaQuotient quotient = *as_gamma_quotient(e);
  const auto& q = quotient.base;
  if (q && depends_on(*q, settings_.var)) refuse(e, "its base must not depend on an index");
  if (quotient.factors) {
    const auto [slope, count] = affine(quotient.factors->high, e);
    if (slope == 0 && count.is_integer()) return finite_product(quotient, small_integer(count));
    if (q && count.is_rational() && !count.is_integer()) refuse(e, "its length must be an integer");
  }
  Signed factors;
  for (const auto& [argument, sign] : quotient.arguments) {
    const Expr before = shifted(argument, -1);
    const long steps = q ? steps_of(argument, *q, e) : affine(argument, e).slope;
    for (long i = std::min(steps, 0L); i < std::max(steps, 0L); ++i) {
      factors.emplace_back(q ? 1 - before * pow(*q, i) : before + i, steps < 0 ? -sign : sign);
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
  const Range range = *as_range(e);
  if (auto found = without_tower(range, e)) return *found;
  const RangeStep step = range_step(range, e);
  if (step.ends_empty) return {element(1), {step.from}};
  ++nesting_;
  Converted result =
      from_quotient(e, {{multiply(step.added), 1}, {multiply(step.removed), -1}}, step.from);
  --nesting_;
  return result;
}

Converted Converter::exponential(const Expr& e) {
  const Power whole = *as_power(e);
  Expr base = whole.base;
  Expr exponent = whole.exponent;
  const auto require_whole = [&] {
    const auto inner = as_power(base);
    const bool is_positive = inner && is_number(inner->base) && value(inner->base).sign() > 0;
    if (!is_positive && !polynomial_in_index(exponent, e).den().is_one()) {
      refuse(e,
             "a root of something that depends on an index is taken only of powers of positive "
             "numbers");
    }
  };
  while (base.kind() == Expr::Kind::power && depends_on(base, settings_.var)) {
    require_whole();
    const Power inner = *as_power(base);
    base = inner.base;
    exponent = exponent * inner.exponent;
  }
  if (depends_on(base, settings_.var)) {
    if (base.kind() != Expr::Kind::multiply)
      refuse(e, "both its base and its exponent depend on an index");
    require_whole();
    return (*this)(map_args(base, [&](const Expr& factor) { return pow(factor, exponent); }));
  }
  Variable k = ring_.field().index();
  const Fraction c = as_ground(without_hidden_zeros(*this, element(value_at(base, 0)))).value();
  const Fraction p = polynomial_in_index(exponent, e);
  if (!p.has(k) || c.is_one()) return {element(value_at(e, 0))};
  if (c.is_zero()) {
    const auto [slope, offset] = affine(exponent, e);
    if (!offset.is_rational()) refuse(e, "its value depends on the sign of a parameter");
    const long from = small_integer(floor(-offset / slope)) + 1;
    return {element(value_at(e, from)), {from}};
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

}  // namespace pisigma
