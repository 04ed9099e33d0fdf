// What a polynomial is made of: its variables, degrees and coefficients.

#include "ringcore/arithmetic/polynomial.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/arithmetic/variables.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

using Access = PolynomialAccess;

void Polynomial::set_large(long value) {
  static_assert(word_limit == COEFF_MAX + 1 && COEFF_IS_MPZ(word_limit));
  fmpz_init_set_si(&integer_, value);
}

void Polynomial::copy_large(const Polynomial& other) { fmpz_init_set(&integer_, &other.integer_); }

void Polynomial::clear_large() { fmpz_clear(&integer_); }

Polynomial Polynomial::power_of(Variable v, long exponent) { return monomial({{v, exponent}}); }

Polynomial Polynomial::monomial(const Powers& powers) {
  std::vector<Variable> variables;
  std::vector<ulong> exponents;
  for (const auto& [v, exponent] : powers) {
    check_degree(static_cast<double>(exponent));
    variables.push_back(v);
    exponents.push_back(static_cast<ulong>(exponent));
  }
  PolynomialBuilder builder(variables);
  const fmpz one = 1;
  builder.push(&one, exponents.data());
  return builder.finish(true);
}

Polynomial Polynomial::from_coefficients(Variable v, const std::vector<Polynomial>& coefficients) {
  std::vector<Variable> all{v};
  for (const auto& c : coefficients) {
    if (!c.is_constant()) all = united(all, c.variables());
  }
  const auto place = static_cast<std::size_t>(std::ranges::find(all, v) - all.begin());
  PolynomialBuilder builder(all);
  std::vector<ulong> wide(all.size());
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    const auto& own = coefficients[i].variables();
    Access::for_each_term(coefficients[i], [&](const fmpz* c, const ulong* exponents) {
      for (std::size_t j = 0, next = 0; j < all.size(); ++j) {
        wide[j] = next < own.size() && own[next] == all[j] ? exponents[next++] : 0;
      }
      wide[place] = i;
      builder.push(c, wide.data());
    });
  }
  return builder.finish(place == 0);
}

Polynomial Polynomial::from_terms(const std::vector<std::pair<Powers, Polynomial>>& terms) {
  std::map<Variable, std::size_t, ByRank> places;
  for (const auto& [powers, c] : terms) {
    for (const auto& [v, exponent] : powers) places[v] = 0;
  }
  std::vector<Variable> variables;
  for (auto& [v, place] : places) {
    place = variables.size();
    variables.push_back(v);
  }
  std::map<std::vector<ulong>, Polynomial, std::greater<>> collected;
  for (const auto& [powers, c] : terms) {
    std::vector<ulong> exponents(variables.size());
    for (const auto& [v, exponent] : powers) {
      check_degree(static_cast<double>(exponents[places[v]] += static_cast<ulong>(exponent)));
    }
    Polynomial& sum = collected[std::move(exponents)];
    sum = sum + c;
  }
  PolynomialBuilder builder(variables);
  for (const auto& [exponents, c] : collected) {
    if (!c.is_zero()) builder.push(&c.integer_, exponents.data());
  }
  return builder.finish(true);
}

std::optional<Polynomial> Polynomial::from_digits(const std::string& digits) {
  const std::size_t first = digits.starts_with('-') ? 1 : 0;
  if (digits.size() == first ||
      digits.find_first_not_of("0123456789", first) != std::string::npos) {
    return std::nullopt;
  }
  if (constexpr std::size_t word_digits = 18; digits.size() <= word_digits)
    return std::stol(digits);
  Polynomial result;
  fmpz_set_str(&result.integer_, digits.c_str(), 10);
  return result;
}

std::optional<long> Polynomial::to_long() const {
  if (terms_ || COEFF_IS_MPZ(integer_)) return std::nullopt;
  return integer_;
}

std::string Polynomial::digits() const {
  if (!is_large()) return std::to_string(integer_);
  std::string text(fmpz_sizeinbase(&integer_, 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, &integer_);
  text.resize(text.find('\0'));
  return text;
}

const std::vector<Variable>& Polynomial::variables() const {
  static const std::vector<Variable> none;
  return terms_ ? terms_->variables : none;
}

bool Polynomial::has(Variable v) const {
  return terms_ && std::ranges::find(terms_->variables, v) != terms_->variables.end();
}

bool Polynomial::has_algebraic() const { return terms_ && terms_->algebraic; }

long Polynomial::degree(Variable v) const {
  if (!has(v)) return is_zero() ? -1 : 0;
  if (terms_->is_dense()) return terms_->dense->length - 1;
  const auto place = std::ranges::find(terms_->variables, v) - terms_->variables.begin();
  return fmpz_mpoly_degree_si(terms_->sparse, place, terms_->context());
}

long Polynomial::total_degree() const {
  if (!terms_) return is_zero() ? -1 : 0;
  if (terms_->is_dense()) return terms_->dense->length - 1;
  return fmpz_mpoly_total_degree_si(terms_->sparse, terms_->context());
}

long Polynomial::valuation(Variable v) const {
  if (!has(v)) return 0;
  if (terms_->is_dense()) {
    const fmpz* first = terms_->dense->coeffs;
    return std::find_if(first, first + terms_->dense->length, [](fmpz c) { return c != 0; }) -
           first;
  }
  const auto place = std::ranges::find(terms_->variables, v) - terms_->variables.begin();
  long least = degree(v);
  Access::for_each_term(*this, [&](const fmpz* /*c*/, const ulong* exponents) {
    least = std::min(least, static_cast<long>(exponents[place]));
  });
  return least;
}

Polynomial Polynomial::lowered(Variable v, long power) const {
  if (power == 0) return *this;
  if (!terms_ || !terms_->is_dense()) return *this / power_of(v, power);
  flint::Dense result;
  fmpz_poly_shift_right(result, terms_->dense, power);
  return Access::from_dense(v, result);
}

long Polynomial::length() const {
  if (!terms_) return is_zero() ? 0 : 1;
  if (!terms_->is_dense()) return terms_->sparse->length;
  const fmpz* first = terms_->dense->coeffs;
  return std::count_if(first, first + terms_->dense->length, [](fmpz c) { return c != 0; });
}

long Polynomial::bits() const {
  if (!terms_) return static_cast<long>(fmpz_bits(&integer_));
  return std::abs(terms_->is_dense() ? fmpz_poly_max_bits(terms_->dense)
                                     : fmpz_mpoly_max_bits(terms_->sparse));
}

int Polynomial::sign() const {
  if (!terms_) return fmpz_sgn(&integer_);
  return fmpz_sgn(terms_->is_dense() ? fmpz_poly_lead(terms_->dense) : terms_->sparse->coeffs);
}

Polynomial Polynomial::content() const {
  if (!terms_) return *this;
  Polynomial result;
  if (terms_->is_dense()) {
    fmpz_poly_content(&result.integer_, terms_->dense);
  } else {
    _fmpz_vec_content(&result.integer_, terms_->sparse->coeffs, terms_->sparse->length);
  }
  return sign() < 0 ? -result : result;
}

std::size_t Polynomial::hash() const {
  constexpr ulong prime = 1'000'000'007;
  if (!terms_) return fmpz_fdiv_ui(&integer_, prime);
  std::size_t hash = 0;
  Access::for_each_term(*this, [&](const fmpz* c, const ulong* exponents) {
    hash = hash * prime + fmpz_fdiv_ui(c, prime) + *exponents;
  });
  return hash;
}

std::vector<Polynomial> Polynomial::coefficients(Variable v) const {
  if (!has(v)) return is_zero() ? std::vector<Polynomial>() : std::vector{*this};
  std::vector<Polynomial> result(static_cast<std::size_t>(degree(v)) + 1);
  if (terms_->is_dense()) {
    for (std::size_t i = 0; i < result.size(); ++i) {
      result[i] = Access::from_integer(terms_->dense->coeffs + i);
    }
    return result;
  }
  for (auto& [powers, c] : split([v](Variable w) { return w == v; })) {
    result[powers.empty() ? 0 : static_cast<std::size_t>(powers[0].second)] = std::move(c);
  }
  return result;
}

std::vector<std::pair<Powers, Polynomial>> Polynomial::split(const VariableFilter& in) const {
  const auto& all = variables();
  std::vector<Variable> outer;
  std::vector<Variable> inner;
  for (Variable v : all) (in(v) ? outer : inner).push_back(v);
  std::vector<std::pair<Powers, Polynomial>> result;
  if (outer.empty()) {
    if (!is_zero()) result.emplace_back(Powers{}, *this);
    return result;
  }
  const auto powers_of = [&](const ulong* exponents) {
    Powers powers;
    for (std::size_t i = 0; i < outer.size(); ++i) {
      if (exponents[i] != 0) powers.emplace_back(outer[i], static_cast<long>(exponents[i]));
    }
    return powers;
  };
  if (inner.empty()) {
    result.reserve(static_cast<std::size_t>(length()));
    Access::for_each_term(*this, [&](const fmpz* c, const ulong* exponents) {
      fmpz_set(Access::integer(result.emplace_back(powers_of(exponents), 0).second), c);
    });
    return result;
  }
  std::map<std::vector<ulong>, PolynomialBuilder, std::greater<>> parts;
  std::vector<ulong> key;
  std::vector<ulong> rest;
  Access::for_each_term(*this, [&](const fmpz* c, const ulong* exponents) {
    key.clear();
    rest.clear();
    for (std::size_t i = 0; i < all.size(); ++i) {
      const bool is_outer = key.size() < outer.size() && outer[key.size()] == all[i];
      (is_outer ? key : rest).push_back(exponents[i]);
    }
    parts.try_emplace(key, inner).first->second.push(c, rest.data());
  });
  for (auto& [exponents, builder] : parts)
    result.emplace_back(powers_of(exponents.data()), builder.finish(true));
  return result;
}

Polynomial Polynomial::shifted(Variable v, long steps) const {
  if (steps == 0 || !has(v)) return *this;
  checkpoint();
  if (terms_->is_dense()) {
    flint::Dense result;
    fmpz_poly_taylor_shift(result, terms_->dense, Access::integer(Polynomial(steps)));
    return Access::from_dense(v, result);
  }
  const auto& all = variables();
  PolynomialBuilder builder(all);
  std::vector<ulong> wide(all.size());
  const auto place = static_cast<std::size_t>(std::ranges::find(all, v) - all.begin());
  for (const auto& [powers, slice] : split([v](Variable w) { return w != v; })) {
    for (std::size_t i = 0, next = 0; i < all.size(); ++i) {
      const bool occurs = next < powers.size() && powers[next].first == all[i];
      wide[i] = occurs ? static_cast<ulong>(powers[next++].second) : 0;
    }
    Access::for_each_term(slice.shifted(v, steps), [&](const fmpz* c, const ulong* exponent) {
      wide[place] = *exponent;
      builder.push(c, wide.data());
    });
  }
  return Access::from_full_terms(builder.terms(false));
}

Polynomial Polynomial::renamed(const std::function<Variable(Variable)>& to) const {
  std::vector<Variable> images;
  for (Variable v : variables()) images.push_back(to(v));
  if (images == variables()) return *this;
  std::vector<std::size_t> order(images.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, ByRank{}, [&](std::size_t i) { return images[i]; });
  std::ranges::sort(images, ByRank{});
  PolynomialBuilder builder(images);
  std::vector<ulong> moved(images.size());
  Access::for_each_term(*this, [&](const fmpz* c, const ulong* exponents) {
    for (std::size_t i = 0; i < order.size(); ++i) moved[i] = exponents[order[i]];
    builder.push(c, moved.data());
  });
  return Access::from_full_terms(builder.terms(false));
}

Polynomial Polynomial::substituted(Variable v, const Polynomial& num, const Polynomial& den) const {
  if (!has(v)) return *this;
  if (terms_->is_dense() && num.is_constant() && den.is_one()) {
    check_bits(static_cast<double>(degree(v)) * static_cast<double>(num.bits()));
    Polynomial result;
    fmpz_poly_evaluate_fmpz(&result.integer_, terms_->dense, &num.integer_);
    return result;
  }
  const auto all = coefficients(v);
  Polynomial result = all.back();
  Polynomial scale = 1;
  for (std::size_t i = all.size() - 1; i-- > 0;) {
    scale = scale * den;
    result = result * num + all[i] * scale;
  }
  return result;
}

bool operator==(const Polynomial& a, const Polynomial& b) { return (a <=> b) == 0; }

std::strong_ordering operator<=>(const Polynomial& a, const Polynomial& b) {
  if (a.terms_ == b.terms_) return fmpz_cmp(&a.integer_, &b.integer_) <=> 0;
  const auto& in_a = a.variables();
  const auto& in_b = b.variables();
  if (in_a.size() != in_b.size()) return in_a.size() <=> in_b.size();
  for (std::size_t i = 0; i < in_a.size(); ++i) {
    if (in_a[i] != in_b[i]) return in_a[i]->rank <=> in_b[i]->rank;
  }
  if (!a.terms_->is_dense()) {
    return fmpz_mpoly_cmp(a.terms_->sparse, b.terms_->sparse, a.terms_->context()) <=> 0;
  }
  const auto* p = a.terms_->dense;
  const auto* q = b.terms_->dense;
  if (p->length != q->length) return p->length <=> q->length;
  for (slong i = p->length; i-- > 0;) {
    if (const int order = fmpz_cmp(p->coeffs + i, q->coeffs + i); order != 0) return order <=> 0;
  }
  return std::strong_ordering::equal;
}

}  // namespace pisigma
