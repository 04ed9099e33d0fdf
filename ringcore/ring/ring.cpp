#include "ringcore/ring/ring.hpp"

#include <algorithm>
#include <numeric>

#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

Ring::Ring(Variables& variables, Factorizer& factorizer, std::vector<Fraction> bases,
           GroundField::EntryValue entry_value)
    : field_(variables, factorizer, std::move(bases), std::move(entry_value)),
      orbits_(field_),
      products_(field_, orbits_) {}

SumId Ring::add_sum(Element summand, long start, int layer) {
  const SumId id = (SumId{layer} << 32) + std::ssize(sums_);
  const int nesting = depth(summand) + 1;
  by_age_.push_back(&sums_.emplace(id, Sum{std::move(summand), start, nesting}).first->second);
  partial_sums_.emplace_back(1);
  return id;
}

int Ring::depth(const Element& f) const {
  int most = 0;
  for (const auto& [monomial, c] : f) {
    most = std::max(most, field_.weight(c));
    for (const auto& [t, exponent] : monomial.sums) most = std::max(most, sum(t).depth);
  }
  return most;
}

void Ring::add_product(Element& to, const Element& a, const Monomial& b, const Fraction& factor) {
  checkpoint();
  Monomial both;
  for (const auto& [monomial, c] : a) {
    const auto product = products_.multiply(monomial.product, b.product);
    both.product = product.product;
    both.sums.clear();
    auto other = b.sums.begin();
    for (auto [t, exponent] : monomial.sums) {
      while (other != b.sums.end() && other->first > t) both.sums.push_back(*other++);
      if (other != b.sums.end() && other->first == t) exponent += (other++)->second;
      both.sums.emplace_back(t, exponent);
    }
    both.sums.insert(both.sums.end(), other, b.sums.end());
    add_term(to, both, c * factor * product.coefficient);
  }
  check_terms(static_cast<double>(to.size()));
}

Element Ring::multiply(const Element& a, const Element& b) {
  if (a.size() < b.size()) return multiply(b, a);
  Element result;
  for (const auto& [monomial, c] : b) add_product(result, a, monomial, c);
  return result;
}

Element Ring::power(const Element& base, long exponent) {
  if (exponent == 0) return element(1);
  if (base.size() == 1) {
    auto [monomial, c] = *base.begin();
    Monomial raised = monomial;
    for (auto& [t, times] : raised.sums) {
      check_degree(static_cast<double>(times) * static_cast<double>(exponent));
      times *= exponent;
    }
    const auto product = products_.power(monomial.product, exponent);
    raised.product = product.product;
    return element(pow(c, exponent) * product.coefficient, std::move(raised));
  }
  if (!base.empty()) check_degree(static_cast<double>(exponent));
  Element result = base;
  for (long i = 1; i < exponent && !result.empty(); ++i) result = multiply(result, base);
  return result;
}

std::optional<Element> Ring::inverse(const Element& f) {
  if (f.empty()) throw DivisionByZero();
  if (!sums_in(f).empty()) return std::nullopt;
  const auto& [first, c] = *f.begin();
  Element cofactor = element(products_.power(first.product, -1)) * c.inverse();
  if (f.size() == 1) return cofactor;
  // What is left must be periodic. The product of its conjugates lies in the ground field.
  const Element periodic = multiply(f, cofactor);
  long period = 1;
  for (const auto& [monomial, coefficient] : periodic) {
    const auto& form = products_.form(monomial.product);
    period = std::lcm(period, root_order(form.constant, field_.factorizer()));
    if (period == 0 || !form.exponents.empty()) return std::nullopt;
  }
  for (long j = 1; j < period; ++j) {
    Element conjugate = periodic;
    for (auto& [monomial, coefficient] : conjugate) {
      coefficient *= products_.value(monomial.product, j);
    }
    cofactor = multiply(cofactor, conjugate);
  }
  const auto norm = as_ground(multiply(f, cofactor));
  if (!norm) return std::nullopt;
  return cofactor * norm->inverse();
}

Element Ring::substitute(const Element& f, SumId t, const Element& value) {
  Element result;
  for (long d = degree(f, t); d >= 0; --d) result = multiply(result, value) + coefficient(f, t, d);
  return result;
}

const Element& Ring::shifted_sums(const Monomial& sums, bool forward) {
  if (const auto found = shifted_.find({forward, sums}); found != shifted_.end()) {
    return found->second;
  }
  Element result = element(1);
  if (!sums.is_one()) {
    const SumId t = sums.sums.front().first;
    const Monomial rest = sums.times(t, -1);
    if (rest.is_one()) {
      result = forward ? generator(t) + shift(sum(t).summand) : generator(t) - sum(t).summand;
    } else {
      const Element& one_factor = shifted_sums({{{t, 1}}, 0}, forward);
      // From the lowest power up, so that the recursion stays shallow.
      constexpr long stride = 64;
      for (long lower = rest.degree(t) - stride; lower > 0 && !shifted_.contains({forward, rest});
           lower -= stride) {
        shifted_sums(rest.times(t, -lower), forward);
      }
      result = multiply(shifted_sums(rest, forward), one_factor);
    }
  }
  return shifted_.emplace(std::pair(forward, sums), std::move(result)).first->second;
}

Element Ring::shift_once(const Element& f, bool forward) {
  Element result;
  for (const auto& [monomial, c] : f) {
    const Fraction& quotient = products_.quotient(monomial.product);
    const Fraction moved = forward ? field_.shift(c * quotient) : field_.shift(c, -1) / quotient;
    add_product(result, shifted_sums({monomial.sums, 0}, forward), {{}, monomial.product}, moved);
  }
  return result;
}

Element Ring::shift(Element f, long steps) {
  if (const auto c = as_ground(f)) return element(field_.shift(*c, steps));
  for (long i = 0; i < std::abs(steps); ++i) f = shift_once(f, steps > 0);
  return f;
}

long Ring::first_index(const Element& f) const {
  long first = always;
  for (const auto& [monomial, c] : f) {
    if (!c.den().is_constant()) {
      for (const long pole : field_.integer_roots(c.den())) first = std::max(first, pole + 1);
    }
    first = std::max(first, products_.first_index(monomial.product));
    for (const auto& [t, exponent] : monomial.sums) first = std::max(first, sum(t).start - 1);
  }
  return first;
}

Fraction Ring::value_of_sum(SumId t, long k) {
  const long count = k - sum(t).start + 1;
  ensure(count >= 0, "a sum is evaluated inside its range");
  check_terms(static_cast<double>(count));
  auto& partial = partial_sums_[age_of(t)];
  while (std::ssize(partial) <= count) {
    const Fraction term = value(sum(t).summand, sum(t).start + std::ssize(partial) - 1);
    partial.push_back(partial.back() + term);
  }
  return partial[static_cast<std::size_t>(count)];
}

Fraction Ring::value(const Element& f, long k) {
  checkpoint();
  std::vector<Fraction> terms;
  for (const auto& [monomial, c] : f) {
    Fraction term = 1;
    for (const auto& [t, exponent] : monomial.sums) {
      const Fraction x = value_of_sum(t, k);
      term *= exponent == 1 ? x : pow(x, exponent);
    }
    if (!term.is_zero())
      terms.push_back(term * field_.at(c, k) * products_.value(monomial.product, k));
  }
  return total(std::move(terms));
}

}  // namespace pisigma
