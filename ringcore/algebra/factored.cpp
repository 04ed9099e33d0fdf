#include "ringcore/algebra/factored.hpp"

#include <algorithm>

#include "ringcore/arithmetic/packed_product.hpp"
#include "ringcore/parallel.hpp"

namespace pisigma {

namespace {

long bits_in(const std::vector<Factored>& terms) {
  long bits = 0;
  for (const auto& term : terms) {
    for (const auto& [base, exponent] : term.powers())
      bits += exponent == 1 ? base.length() * base.bits() : 0;
  }
  return bits;
}

void on_threads_if_long(long bits, std::size_t count,
                        const std::function<void(std::size_t)>& work) {
  // Less than this is added up before a thread has started.
  constexpr long many_bits = 400'000;
  if (bits > many_bits) return parallel_for(count, work);
  for (std::size_t i = 0; i < count; ++i) work(i);
}

}  // namespace

Factored::Factored(const Fraction& f, Factorizer& factorizer) : number_(f.is_zero() ? 0 : 1) {
  if (f.is_zero()) return;
  // A short numerator is mostly a product of the factors that other denominators have.
  constexpr long short_numerator = 40;
  if (f.num().length() <= short_numerator && f.num().bits() <= short_numerator) {
    include_factors(f.num(), 1, factorizer);
  } else {
    include_whole(f.num(), 1);
  }
  include_factors(f.den(), -1, factorizer);
}

void Factored::include(const Polynomial& base, long exponent) {
  if (exponent == 0) return;
  const auto place = powers_.try_emplace(base).first;
  if ((place->second += exponent) == 0) powers_.erase(place);
}

void Factored::include_whole(const Polynomial& p, long exponent) {
  const Polynomial content = p.content();
  number_ *= pow(Fraction(content), exponent);
  if (!p.is_constant()) include(p / content, exponent);
}

void Factored::include_factors(const Polynomial& p, long exponent, Factorizer& factorizer) {
  number_ *= pow(Fraction(p.content()), exponent);
  if (p.is_constant()) return;
  for (const auto& [part, times] : factorizer.over_integers(p)) include(part, times * exponent);
}

Polynomial Factored::expanded(long sign) const {
  PolynomialFactors factors{{sign > 0 ? number_.num() : number_.den(), 1}};
  for (const auto& [base, exponent] : powers_) {
    if (exponent * sign > 0) factors.emplace_back(base, exponent * sign);
  }
  return product_of_powers(std::move(factors));
}

Fraction Factored::value() const {
  const Factored least = cancelled();
  const Polynomial num = least.expanded(1);
  return num.has_algebraic() ? Fraction(num, least.expanded(-1))
                             : Fraction::coprime(num, least.expanded(-1));
}

Factored Factored::cancelled() const {
  Factored result = *this;
  for (const auto& [base, exponent] : powers_) {
    if (exponent < 0 || base.total_degree() == 1) continue;
    PolynomialFactors divisors;
    for (const auto& [divisor, times] : result.powers_) {
      if (times < 0) divisors.emplace_back(divisor, (exponent - 1 - times) / exponent);
    }
    Polynomial rest = base;
    const PolynomialFactors found = remove_factors(rest, divisors);
    if (found.empty()) continue;
    result.include(base, -exponent);
    result.include_whole(rest, exponent);
    for (const auto& [divisor, times] : found) result.include(divisor, times * exponent);
  }
  return result;
}

Factored Factored::shifted(Variable v, long steps) const {
  Factored result;
  result.number_ = number_;
  for (const auto& [base, exponent] : powers_)
    result.powers_.emplace(base.shifted(v, steps), exponent);
  return result;
}

Factored Factored::mapped(const std::function<Fraction(const Polynomial&)>& image,
                          Factorizer& factorizer) const {
  Factored result;
  result.number_ = number_;
  for (const auto& [base, exponent] : powers_) {
    const Fraction own = image(base);
    if (own.den().is_one() && own.num() == base) {
      result.include(base, exponent);
      continue;
    }
    // A divisor must lose its algebraic numbers.
    const Fraction f = exponent < 0 ? own.inverse() : own;
    if (exponent < 0 || base.total_degree() == 1) {
      result.include_factors(f.num(), std::abs(exponent), factorizer);
    } else {
      result.include_whole(f.num(), exponent);
    }
    result.include_factors(f.den(), -std::abs(exponent), factorizer);
  }
  return result.is_zero() ? Factored() : result;
}

Factored operator*(Factored a, const Factored& b) {
  if (a.is_zero() || b.is_zero()) return {};
  a.number_ *= b.number_;
  for (const auto& [base, exponent] : b.powers_) a.include(base, exponent);
  return a;
}

Factored operator-(Factored a) {
  a.number_ = -a.number_;
  return a;
}

Factored Factored::take_common(std::vector<Factored>& terms) {
  Factored common;
  Polynomial above;
  std::vector<Fraction> numbers;
  for (const auto& term : terms) {
    if (term.is_zero()) continue;
    if (numbers.empty()) common.powers_ = term.powers_;
    numbers.push_back(term.number_);
    above = gcd(above, term.number_.num());
    for (auto& [base, least] : common.powers_) {
      const auto own = term.powers_.find(base);
      least = std::min(least, own == term.powers_.end() ? 0 : own->second);
    }
    for (const auto& [base, exponent] : term.powers_) {
      if (exponent < 0) common.powers_.try_emplace(base, exponent);
    }
    std::erase_if(common.powers_, [](const auto& power) { return power.second == 0; });
  }
  common.number_ = Fraction(above, common_denominator(numbers));
  for (auto& term : terms) {
    if (term.is_zero()) continue;
    term.number_ /= common.number_;
    for (const auto& [base, exponent] : common.powers_) term.include(base, -exponent);
  }
  return common;
}

Factored total(std::vector<Factored> terms) {
  std::erase_if(terms, std::mem_fn(&Factored::is_zero));
  if (terms.size() < 2) return terms.empty() ? Factored() : std::move(terms.front());
  Factored result = Factored::take_common(terms);
  std::vector<Polynomial> parts(terms.size());
  // Of two terms one is mostly far longer, and its own product has more use for the threads.
  const bool is_shared = terms.size() > 2 && thread_count() > 1;
  on_threads_if_long(is_shared ? bits_in(terms) : 0, terms.size(),
                     [&](std::size_t i) { parts[i] = terms[i].expanded(1); });
  const Fraction reduced = fold_balanced(std::move(parts), Polynomial(), std::plus<>());
  if (reduced.is_zero()) return {};
  result.include_whole(reduced.num(), 1);
  // Only an algebraic number can have left a denominator.
  for (const auto& [part, times] : factor(reduced.den())) result.include(part, -times);
  result.number_ /= reduced.den().content();
  return result;
}

std::vector<Polynomial> numerators(std::vector<Factored> terms) {
  Factored::take_common(terms);
  std::vector<Polynomial> all;
  for (const auto& term : terms) all.push_back(term.expanded(1));
  return all;
}

void for_each_group(const std::vector<std::vector<Factored>>& groups,
                    const std::function<void(std::size_t)>& work) {
  long bits = 0;
  for (const auto& terms : groups) bits += bits_in(terms);
  on_threads_if_long(bits, groups.size(), work);
}

}  // namespace pisigma
