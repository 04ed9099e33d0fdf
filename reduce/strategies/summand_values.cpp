// The values of the summand's ring: at a point, and along an edge of the range.

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/strategies/summand_ring.hpp"

namespace pisigma {

Expr SummandRing::index_on(Edge edge) const {
  return edge.is_upper ? strip_.slope() * symbol(outer_.var()) + edge.offset : edge.offset;
}

Fraction SummandRing::on(const Fraction& f, Edge edge) const {
  return substitute(f, k_, Fraction::of(n_) * (edge.is_upper ? strip_.slope() : 0) + edge.offset);
}

const Known& SummandRing::image(Variable v) {
  if (const auto found = images_.find(v); found != images_.end()) return found->second;
  Known own = is_opaque(v) ? outer_(constants_.meaning(v).definition) : unknown();
  return images_.emplace(v, std::move(own)).first->second;
}

Known SummandRing::in_var(const Fraction& c) {
  if (c.is_rational()) return {element(c)};
  Variable index = outer_.ring().field().index();
  const auto renamed = [&](const Polynomial& p) {
    return p.renamed([&](Variable v) { return v == n_ ? index : v; });
  };
  const auto is_hidden = [&](Variable v) { return hides_var(v); };
  Known result{{}, window(c).from};
  if (!result.exists()) return result;
  if (!c.has(is_hidden))
    return {element(Fraction::coprime(renamed(c.num()), renamed(c.den()))), result.from};
  const auto power_product = [&](const Powers& powers) {
    Element all = element(1);
    for (const auto& [v, exponent] : powers)
      all = outer_.ring().multiply(all, outer_.ring().power(image(v).element, exponent));
    return all;
  };
  const auto [below, den] = c.den().split(is_hidden).front();
  for (const auto& [powers, num] : c.num().split(is_hidden))
    add_multiple(result.element, power_product(powers), Fraction(renamed(num), renamed(den)));
  return below.empty() ? result : outer_.multiply(result, outer_.inverse({power_product(below)}));
}

Fraction SummandRing::product_value(ProductId m, long n, long k) {
  const Fraction quotient = substitute(ring_.products().quotient(m), n_, n);
  if (!quotient.has(k_)) return pow(quotient, k);
  check_terms(static_cast<double>(k));
  std::vector<Fraction> factors;
  for (long j = 1; j <= k; ++j) factors.push_back(substitute(quotient, k_, j));
  return product_of(std::move(factors));
}

/// Along the upper edge it is a product in n, which one value fixes.
Known SummandRing::product_along(ProductId m, Edge edge) {
  if (!edge.is_upper) return in_var(ring_.products().value(m, edge.offset));
  const auto& [valid, earlier] = product(m);
  const long slope = strip_.slope();
  Fraction ratio = ring_.field().shift(earlier.element.begin()->second, -slope).inverse();
  for (long i = 0; i < slope; ++i) ratio *= ring_.field().shift(ring_.products().quotient(m), -i);
  const auto side = [&](const Polynomial& p) { return *as_ground(in_var(on(p, edge)).element); };
  const Fraction above = side(ratio.num());
  const Fraction below = side(ratio.den());
  const long from = std::max({valid.from, 0L, -small_integer(floor(Fraction(edge.offset, slope))),
                              outer_.past_roots((above * below).num()) - 1});
  if (!is_reached(from)) return unknown();
  Ring& ring = outer_.ring();
  const Element own = element(ring.products().with_quotient(above / below));
  const long point = std::max(from, outer_.inverse({own, ring.first_index(own)}).from);
  return {own * (product_value(m, point, slope * point + edge.offset) / ring.value(own, point)),
          point};
}

const Known& SummandRing::along(const Monomial& monomial, Edge edge) {
  if (const auto found = edges_.find({edge, monomial}); found != edges_.end()) return found->second;
  Known result{element(1)};
  if (!monomial.sums.empty()) {
    const SumId t = monomial.sums.front().first;
    const Monomial rest = monomial.times(t, -1);
    result = rest.is_one() ? outer_(tidy_arguments(
                                 constants_, substitute(generators_.at(t).expr,
                                                        convert_.settings().var, index_on(edge))))
                           : outer_.multiply(along(rest, edge), along({{{t, 1}}, 0}, edge));
  } else if (monomial.product != 0) {
    result = product_along(monomial.product, edge);
  }
  return edges_.emplace(std::pair(edge, monomial), std::move(result)).first->second;
}

Known SummandRing::along(const Element& f, Edge edge) {
  Known result;
  for (const auto& [monomial, c] : f) {
    const Known& own = along(monomial, edge);
    outer_.add_product(result, own, own.element.empty() ? Known() : in_var(on(c, edge)));
  }
  return result;
}

std::optional<Fraction> SummandRing::value(const Element& f, long n, long k) {
  const Bindings point{{outer_.var(), n}, {convert_.settings().var, k}};
  Fraction result;
  for (const auto& [monomial, c] : f) {
    Fraction term = substitute(substitute(c, n_, n), k_, k) * product_value(monomial.product, n, k);
    for (const auto& [t, exponent] : monomial.sums) {
      const auto own =
          outer_.workspace().convert.evaluator().value_if_any(generators_.at(t).expr, point);
      if (!own) return std::nullopt;
      term *= pow(*own, exponent);
    }
    result += term;
  }
  return result;
}

}  // namespace pisigma
