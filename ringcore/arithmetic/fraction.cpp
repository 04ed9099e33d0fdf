#include "ringcore/arithmetic/fraction.hpp"

#include <algorithm>
#include <numeric>

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// Lowers the degree in each algebraic variable below that of its minimal polynomial.
void reduce_algebraic(Polynomial& num, Polynomial& den) {
  for (;;) {
    const auto& variables = num.variables();
    const auto found = std::find_if(variables.rbegin(), variables.rend(), [&](Variable v) {
      return is_algebraic(v) && num.degree(v) >= v->relation.degree(v);
    });
    if (found == variables.rend()) return;
    auto division = pseudo_divide(num, (*found)->relation, *found);
    num = std::move(division.remainder);
    den = den * division.scale;
  }
}

Fraction algebraic_inverse(const Polynomial& p) {
  const auto& variables = p.variables();
  Variable top = *std::find_if(variables.rbegin(), variables.rend(), is_algebraic);
  if (const auto relation = top->relation.coefficients(top); relation.size() == 3) {
    const Fraction conjugate =
        substitute(p, top, Fraction(-relation[1], relation[2]) - Fraction::of(top));
    return conjugate / (conjugate * p);
  }
  const auto as_fractions = [top](const Polynomial& q) {
    const auto all = q.coefficients(top);
    return Coefficients(all.begin(), all.end());
  };
  return from_coefficients(inverse_mod(as_fractions(p), as_fractions(top->relation)), top);
}

long word_of(const Polynomial& integer) { return *PolynomialAccess::integer(integer); }

/// Most numbers are so short that a product of three fits a word before anything is cancelled.
bool is_short(const Fraction& x) {
  constexpr long bound = 1L << 20;
  return x.is_rational() && std::abs(word_of(x.num())) < bound && word_of(x.den()) < bound;
}

/// Arithmetic on numbers does not look at the clock by itself.
template <class Operation>
auto watched(Operation operation) {
  return [operation](const Fraction& a, const Fraction& b) {
    if (a.is_rational() && !a.num().to_long()) checkpoint();
    return operation(a, b);
  };
}

}  // namespace

Fraction::Fraction(Polynomial p) : num_(std::move(p)) {
  if (num_.has_algebraic()) *this = Fraction(num_, 1);
}

Fraction::Fraction(const Polynomial& num, const Polynomial& den) : num_(num), den_(den) {
  if (den.is_zero()) throw DivisionByZero();
  if (den.has_algebraic()) {
    *this = Fraction(num) / Fraction(den);
    return;
  }
  if (num_.has_algebraic()) reduce_algebraic(num_, den_);
  const Polynomial common = gcd(num_, den_);
  *this = coprime(num_ / common, den_ / common);
}

Fraction& Fraction::set_words(long num, long den) {
  const long common = den == 1 ? 1 : std::gcd(num % den, den);
  *PolynomialAccess::integer(num_) = common == 1 ? num : num / common;
  *PolynomialAccess::integer(den_) = common == 1 ? den : den / common;
  return *this;
}

Fraction Fraction::coprime(Polynomial num, Polynomial den) {
  Fraction result;
  const bool negative = den.sign() < 0;
  result.num_ = negative ? -num : std::move(num);
  result.den_ = negative ? -den : std::move(den);
  return result;
}

bool has_variable(const Polynomial& p, const VariableFilter& which) {
  return std::ranges::any_of(p.variables(), std::cref(which));
}

bool Fraction::has(const VariableFilter& which) const {
  return has_variable(num_, which) || has_variable(den_, which);
}

std::vector<Variable> Fraction::variables() const {
  return united(num_.variables(), den_.variables());
}

Fraction Fraction::inverse() const {
  if (is_zero()) throw DivisionByZero();
  if (num_.has_algebraic()) return algebraic_inverse(num_) * Fraction(den_);
  return coprime(den_, num_);
}

// Henrici's method, here and in the product, takes gcds of the small operands only.
Fraction operator+(const Fraction& a, const Fraction& b) {
  if (is_short(a) && is_short(b)) return Fraction(a) += b;
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  if (a.den_ == b.den_) {
    Polynomial num = a.num_ + b.num_;
    const Polynomial common = gcd(num, a.den_);
    if (common.is_one()) return Fraction::coprime(std::move(num), a.den_);
    return Fraction::coprime(num / common, a.den_ / common);
  }
  const Polynomial shared = gcd(a.den_, b.den_);
  const Polynomial only_a = a.den_ / shared;
  const Polynomial num = a.num_ * (b.den_ / shared) + b.num_ * only_a;
  const Polynomial common = gcd(num, shared);
  return Fraction::coprime(num / common, only_a * (b.den_ / common));
}

Fraction operator*(const Fraction& a, const Fraction& b) {
  if (is_short(a) && is_short(b)) return Fraction(a) *= b;
  if (a.is_zero() || b.is_one()) return a;
  if (b.is_zero() || a.is_one()) return b;
  if (a.num_.has_algebraic() && b.num_.has_algebraic()) return {a.num_ * b.num_, a.den_ * b.den_};
  const Polynomial ab = gcd(a.num_, b.den_);
  const Polynomial ba = gcd(b.num_, a.den_);
  return Fraction::coprime((a.num_ / ab) * (b.num_ / ba), (a.den_ / ba) * (b.den_ / ab));
}

Fraction& Fraction::operator+=(const Fraction& b) {
  if (!is_short(*this) || !is_short(b)) return *this = *this + b;
  return set_words(word_of(num_) * word_of(b.den_) + word_of(b.num_) * word_of(den_),
                   word_of(den_) * word_of(b.den_));
}

Fraction& Fraction::operator*=(const Fraction& b) {
  if (!is_short(*this) || !is_short(b)) return *this = *this * b;
  return set_words(word_of(num_) * word_of(b.num_), word_of(den_) * word_of(b.den_));
}

Fraction& Fraction::add_product(const Fraction& a, const Fraction& b) {
  if (!is_short(*this) || !is_short(a) || !is_short(b)) return *this += a * b;
  const long num = word_of(a.num_) * word_of(b.num_);
  const long den = word_of(a.den_) * word_of(b.den_);
  return set_words(word_of(num_) * den + num * word_of(den_), word_of(den_) * den);
}

Fraction pow(const Fraction& base, long exponent) {
  if (exponent < 0) return pow(base.inverse(), -exponent);
  if (!base.num().has_algebraic() || exponent == 0) {
    return Fraction::coprime(pow(base.num(), exponent), pow(base.den(), exponent));
  }
  const Fraction half = pow(base, exponent / 2);
  check_bits(2 * static_cast<double>(std::max(half.num().bits(), half.den().bits())));
  return exponent % 2 == 0 ? half * half : half * half * base;
}

Fraction total(std::vector<Fraction> terms) {
  return fold_balanced(std::move(terms), Fraction(), watched(std::plus<>()));
}

Fraction product_of(std::vector<Fraction> factors) {
  return fold_balanced(std::move(factors), Fraction(1), watched(std::multiplies<>()));
}

Polynomial common_denominator(const std::vector<Fraction>& fractions) {
  Polynomial result = 1;
  for (const auto& f : fractions) result = lcm(result, f.den());
  return result;
}

Fraction substitute(const Fraction& f, Variable v, const Fraction& value) {
  if (!f.has(v)) return f;
  const long excess = f.num().degree(v) - f.den().degree(v);
  const Polynomial scale = pow(value.den(), std::abs(excess));
  const Polynomial num = f.num().substituted(v, value.num(), value.den());
  const Polynomial den = f.den().substituted(v, value.num(), value.den());
  return excess >= 0 ? Fraction(num, den * scale) : Fraction(num * scale, den);
}

std::vector<std::pair<Powers, Fraction>> split(const Fraction& f, const VariableFilter& in) {
  std::vector<std::pair<Powers, Fraction>> terms;
  for (auto& [powers, c] : f.num().split(in)) {
    terms.emplace_back(std::move(powers), Fraction(c, f.den()));
  }
  return terms;
}

Fraction leading_coefficient(const Fraction& f, const VariableFilter& in) {
  if (f.is_zero()) return f;
  return {f.num().split(in).front().second, f.den().split(in).front().second};
}

Fraction constant_term(const Fraction& f) {
  if (f.is_zero() || !f.den().is_constant()) return 0;
  const auto last = f.num().split(any_variable).back();
  return last.first.empty() ? Fraction(last.second, f.den()) : 0;
}

Fraction rational_content(const Fraction& f) {
  return Fraction::coprime(f.num().content(), f.den().content());
}

Fraction floor(const Fraction& x) { return floor_quotient(x.num(), x.den()); }

std::string digits(const Fraction& x) {
  return x.den().is_one() ? x.num().digits() : x.num().digits() + "/" + x.den().digits();
}

long small_integer(const Fraction& x) {
  // Far below the range of a long, so that sums and small multiples of these cannot overflow.
  constexpr long most_bits = 50;
  if (x.num().bits() > most_bits) {
    fail(ErrorCode::limit, "an exponent, index or shift is past the limit of 2^50");
  }
  ensure(x.is_integer(), "a count is an integer");
  return x.to_long().value_or(0);
}

}  // namespace pisigma
