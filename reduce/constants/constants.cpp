#include "reduce/constants/constants.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/arithmetic/ball.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

bool is_polynomial_in_parameters(const Fraction& f) {
  return f.den().is_constant() && !f.has([](Variable v) { return v->role != Role::parameter; });
}

/// For a product of binomial coefficients in parameters, as `power` makes them.
bool is_integer_valued(const Fraction& exponent) {
  if (exponent.is_rational() || !is_polynomial_in_parameters(exponent)) return false;
  auto [powers, leading] = split(exponent, any_variable).front();
  for (const auto& [v, degree] : powers) leading *= rising(1, degree);
  return leading.is_integer();
}

}  // namespace

Constants::Constants(const std::vector<std::string>& parameters) {
  for (const auto& name : parameters) parameter(name);
}

Variable Constants::parameter_variable(const Expr& symbol) {
  Variable& v = by_definition_[symbol];
  if (v == nullptr) define(v = variables_.create(Role::parameter), {symbol});
  return v;
}

Fraction Constants::opaque(const Meaning& meaning, std::function<Ball(long)> approximate) {
  Variable& v = by_definition_[meaning.definition];
  if (v == nullptr) define(v = variables_.create(Role::opaque, std::move(approximate)), meaning);
  has_opaque_ = true;
  has_torsion_ = has_torsion_ || meaning.order != 0;
  const auto related = imposed_.find(v);
  return related == imposed_.end() ? Fraction::of(v) : related->second;
}

Fraction substitute(Fraction x, const Relations& relations) {
  for (const auto& [v, value] : relations) x = substitute(x, v, value);
  return x;
}

void Constants::impose(const Relations& relations) {
  for (auto& [v, value] : imposed_) value = substitute(value, relations);
  imposed_.insert(relations.begin(), relations.end());
}

Fraction Constants::placeholder(const Meaning& meaning) {
  Variable& v = placeholders_[meaning.definition];
  if (v == nullptr) v = variables_.create(Role::opaque);
  define(v, meaning);
  return Fraction::of(v);
}

const Constants::Meaning& Constants::meaning(Variable v) {
  if (!meanings_.contains(v)) define(v, {name_generic(v)});
  return meanings_.at(v);
}

Fraction Constants::name_if_new(const Fraction& root, const Expr& definition) {
  for (Variable v : root.variables()) meanings_.try_emplace(v, Meaning{definition});
  return root;
}

Fraction Constants::root_of_pi() {
  const Fraction half(1, 2);
  return opaque({.definition = fn::gamma({number(half)}), .is_product = true, .arguments = {half}},
                [half](long precision) { return gamma(Ball::of(half, precision).value()); });
}

Fraction Constants::root_of_unity(long order) {
  return name_if_new(algebraic_.root_of_unity(order),
                     order == 4 ? symbol("I") : fn::root_of_unity({order}));
}

Fraction Constants::nth_root(const Fraction& radicand, long n) {
  if (radicand.is_zero()) return 0;
  for (Variable v : radicand.variables()) {
    const long times = radicand.num().valuation(v) - radicand.den().valuation(v);
    if (!is_opaque(v) || !is_call(meaning(v).definition, fn::pi) || times == 0 ||
        2 * times % n != 0)
      continue;
    return pow(root_of_pi(), 2 * times / n) * nth_root(radicand / pow(Fraction::of(v), times), n);
  }
  // Positive numbers may leave the root, and for a rational radicand the sign too.
  const Fraction content = rational_content(radicand) * radicand.sign();
  if (radicand.is_rational() && radicand.sign() < 0) {
    return root_of_unity(2 * n) * nth_root(content, n);
  }
  Fraction outside = Fraction(1, content.den());
  Fraction inside = radicand / content;
  for (const auto& [p, times] : factor_integer(content.num() * pow(content.den(), n - 1))) {
    outside *= pow(p, times / n);
    inside *= pow(p, times % n);
  }
  const Expr written = write(*this, inside);
  const Expr definition = n == 2 ? fn::sqrt({written}) : pow(written, number(Fraction(1, n)));
  const auto root = algebraic_.nth_root(inside, n);
  if (!root) {
    fail(ErrorCode::unsupported, "the sign of " + quote(definition) + " depends on the parameters");
  }
  return outside * name_if_new(*root, definition);
}

Fraction Constants::symbolic_power(const Fraction& base, const Fraction& exponent) {
  if (base.is_one()) return 1;
  std::function<Ball(long)> approximate;
  if (Ball::of(base, 64) && Ball::of(exponent, 64)) {
    approximate = [base, exponent](long precision) {
      return pow(Ball::of(base, precision).value(), Ball::of(exponent, precision).value());
    };
  }
  const long order =
      is_integer_valued(exponent) && !base.is_zero() ? root_order(base, factorizer_) : 0;
  return opaque({.definition = pow(write(*this, base), write(*this, exponent)),
                 .power = Power{base, exponent},
                 .order = order},
                approximate);
}

/// For a positive base and an exponent whose values are integers, so that 6^m is 2^m*3^m.
Fraction Constants::power_by_factors(const Fraction& base, const Fraction& exponent) {
  if (base.num().has_algebraic()) return symbolic_power(base, exponent);
  Fraction result = 1;
  for (const auto& [p, sign] : {std::pair(base.num(), 1), std::pair(base.den(), -1)}) {
    auto factors = factor_integer(gcd(p.content(), 0));
    std::ranges::copy(factorizer_.over_integers(p), std::back_inserter(factors));
    for (const auto& [factor, times] : factors) {
      const Power* inner = nullptr;
      if (factor.length() == 1 && !factor.is_constant()) {
        const auto& known = meaning(factor.variables()[0]).power;
        inner = known ? &*known : nullptr;
      }
      result *= pow(inner != nullptr ? power(inner->base, inner->exponent * exponent)
                                     : symbolic_power(factor, exponent),
                    sign * times);
    }
  }
  return result;
}

/// Only positive numbers come out of a principal value, so that (4*x)^(m/2) is 2^m*x^(m/2).
Fraction Constants::fractional_power(const Fraction& base, const Fraction& exponent) {
  const Fraction content = rational_content(base) * rational_content(base).sign();
  if (base.num().has_algebraic()) return symbolic_power(base, exponent);
  Fraction result = symbolic_power(base / content, exponent);
  for (const auto& [p, times] : factor_rational(content))
    result *= times == 1 ? symbolic_power(p, exponent) : power(p, exponent * times);
  return result;
}

Fraction Constants::modulo_torsion(const Fraction& x) {
  const auto is_torsion = [&](Variable v) { return is_opaque(v) && meaning(v).order != 0; };
  if (!has_torsion_ || !x.has(is_torsion)) return x;
  const auto below = x.den().split(is_torsion);
  // Over a zero divisor, such as 1 - I^m, a multiple of I^(4*m) - 1 need not be negligible.
  if (below.size() > 1) {
    const auto& all = x.den().variables();
    Variable v = *std::ranges::find_if(all, is_torsion);
    if (std::ranges::count_if(all, is_torsion) > 1 || x.den().has_algebraic() ||
        !gcd(x.den(), Polynomial::power_of(v, meaning(v).order) - 1).is_constant())
      return x;
  }
  const Powers divisor = below.size() == 1 ? below[0].first : Powers();
  std::vector<Fraction> terms;
  for (auto [powers, c] : x.num().split(is_torsion)) {
    std::map<Variable, long, ByRank> exponents(powers.begin(), powers.end());
    for (const auto& [v, exponent] : divisor) exponents[v] += exponent * (meaning(v).order - 1);
    for (const auto& [v, exponent] : exponents)
      c = c * Polynomial::power_of(v, exponent % meaning(v).order);
    terms.emplace_back(std::move(c));
  }
  return total(std::move(terms)) / (below.size() == 1 ? below[0].second : x.den());
}

Fraction Constants::collapsed(const Fraction& x) {
  if (!has_torsion_) return x;
  const Fraction reduced = modulo_torsion(x);
  const auto is_torsion = [&](Variable v) { return is_opaque(v) && meaning(v).order != 0; };
  return reduced.num().split(is_torsion).size() <= 1 ? reduced : x;
}

/// Arithmetic with a high root is slow, so that is opaque until its relation is needed.
Fraction Constants::rational_power(const Fraction& base, const Fraction& exponent) {
  constexpr long largest_root = 12;
  const Fraction whole = floor(exponent);
  const Fraction part = exponent - whole;
  if (part.den() <= largest_root) {
    return power(base, whole) *
           pow(nth_root(base, small_integer(part.den())), small_integer(part.num()));
  }
  // Powers of one root are related without its relation. A long numerator would be a huge degree.
  constexpr long highest_power = 1000;
  return power(base, whole) *
         (part.num() > highest_power
              ? fractional_power(base, part)
              : pow(fractional_power(base, Fraction(1, part.den())), small_integer(part.num())));
}

Fraction Constants::power(const Fraction& base, const Fraction& exponent) {
  if (base.is_one()) return 1;
  if (exponent.is_integer()) {
    const bool is_small = base.is_zero() || base == -1;
    return collapsed(pow(base, is_small
                                   ? exponent.sign() * (floor(exponent / 2) * 2 == exponent ? 2 : 1)
                                   : small_integer(exponent)));
  }
  if (exponent.is_rational())
    return base.is_zero() ? power(base, exponent.sign()) : rational_power(base, exponent);
  if (base.is_zero() || !is_polynomial_in_parameters(exponent))
    return symbolic_power(base, exponent);
  // The binomial coefficients are a basis of the polynomials with integer values.
  const auto [powers, leading] = split(exponent, any_variable).front();
  Fraction basis = 1;
  Fraction times = leading;
  for (const auto& [v, degree] : powers) {
    basis *= rising(Fraction::of(v) - (degree - 1), degree) / rising(1, degree);
    times *= rising(1, degree);
  }
  Fraction result = power(base, exponent - times * basis);
  const Fraction whole = floor(times);
  if (whole != times) result *= fractional_power(base, (times - whole) * basis);
  if (whole.is_zero()) return result;
  const Fraction magnitude = base.num().has_algebraic() ? base : base * base.sign();
  if (magnitude != base && small_integer(whole) % 2 != 0) result *= symbolic_power(-1, basis);
  return modulo_torsion(result * pow(power_by_factors(magnitude, basis), small_integer(whole)));
}

}  // namespace pisigma
