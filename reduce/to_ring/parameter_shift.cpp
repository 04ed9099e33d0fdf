#include "reduce/to_ring/parameter_shift.hpp"

#include <algorithm>

namespace pisigma {

ParameterShift::ParameterShift(Converter& convert, const std::string& name)
    : convert_(convert), name_(name), n_(convert.constants().parameter_variable(symbol(name))) {}

bool ParameterShift::has_name(Variable v) {
  return v != n_ && depends_on(convert_.constants().meaning(v).definition, name_);
}

bool ParameterShift::is_foreign(Variable v) {
  if (is_algebraic(v) || !has_name(v)) return false;
  const auto& power = convert_.constants().meaning(v).power;
  const auto is_of_base = [&](const Fraction& base) {
    return !gcd(base.num() * base.den(), power->base.num()).is_one();
  };
  return !is_opaque(v) || !power || power->exponent.num().total_degree() != 1 ||
         std::ranges::none_of(convert_.ring().field().bases(), is_of_base);
}

const Fraction& ParameterShift::of_variable(Variable v) {
  if (const auto found = variables_.find(v); found != variables_.end()) return found->second;
  const Expr next =
      substitute(convert_.constants().meaning(v).definition, name_, symbol(name_) + 1);
  const Converted converted = convert_.quietly(next);
  const auto image = convert_.to_ground(converted);
  if (!image) refuse(next, "it is not of the same kind for all " + name_);
  from_ = std::max(from_, converted.domain.safe_from());
  return variables_[v] = *image;
}

Fraction ParameterShift::operator()(const Polynomial& p) {
  const auto moves = [&](Variable v) { return has_name(v); };
  if (!has_variable(p, moves)) return p.shifted(n_, 1);
  std::vector<Fraction> terms;
  for (const auto& [powers, c] : p.split(moves)) {
    Fraction& term = terms.emplace_back(c.shifted(n_, 1));
    for (const auto& [v, exponent] : powers) term *= pow(of_variable(v), exponent);
  }
  return total(std::move(terms));
}

Factored ParameterShift::operator()(Factored f, long steps) {
  const auto is_plain = [&](const auto& power) {
    return !has_variable(power.first, [&](Variable v) { return has_name(v); });
  };
  if (std::ranges::all_of(f.powers(), is_plain)) return f.shifted(n_, steps);
  for (long i = 0; i < steps; ++i) {
    f = f.mapped([&](const Polynomial& p) { return (*this)(p); },
                 convert_.constants().factorizer());
  }
  return f;
}

const Element& ParameterShift::of_product(ProductId m) {
  if (const auto found = products_.find(m); found != products_.end()) return found->second;
  Ring& ring = convert_.ring();
  const Element image =
      element(ring.products().with_quotient(of_fraction(ring.products().quotient(m))));
  // Every product is 1 at 0, and only orbits with n have moved, which have no integer roots.
  return products_[m] = image * ring.value(image, 0).inverse();
}

const Element& ParameterShift::of_sum(SumId t) {
  if (const auto found = sums_.find(t); found != sums_.end()) return found->second;
  Ring& ring = convert_.ring();
  const Ring::Sum sum = ring.sum(t);
  const Element summand = (*this)(sum.summand);
  if (summand == sum.summand) return sums_[t] = generator(t);
  Element image = convert_.antidifference(summand, sum.start);
  from_ = std::max({from_, sum.start - 1, ring.first_index(image)});
  add_term(image, {}, of_fraction(ring.value(generator(t), from_)) - ring.value(image, from_));
  return sums_[t] = std::move(image);
}

Element ParameterShift::operator()(const Element& f) {
  Ring& ring = convert_.ring();
  Element result;
  for (const auto& [monomial, c] : f) {
    Element term = of_product(monomial.product);
    for (const auto& [t, exponent] : monomial.sums)
      term = ring.multiply(term, ring.power(of_sum(t), exponent));
    add_multiple(result, term, of_fraction(c));
  }
  return result;
}

}  // namespace pisigma
