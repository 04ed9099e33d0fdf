// exp, log and the parts of a complex number. Their values are normal forms: exp of a sum is a
// product, and log of a number is a combination of the logarithms of independent positive numbers.

#include <algorithm>
#include <array>
#include <set>

#include "reduce/functions/function.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

Fraction exp_value(Values& v, const Fraction& x) {
  constexpr long highest_power = 1000;  // A higher one would be a huge degree.
  const Fraction content = x.den().content();
  Fraction result = 1;
  for (auto [powers, c] : split(x.num() / content, any_variable)) {
    Fraction unit = Polynomial::monomial(powers) * content / x.den();
    const auto logarithm = std::ranges::find_if(powers, [&](const auto& power) {
      return power.second == 1 && is_call(v.definition(power.first), fn::log);
    });
    const auto angle = over_i(v, unit);
    if (angle && v.written(*angle) == fn::pi({})) {
      result *= half_turns(v, c);
      continue;
    }
    const auto base = logarithm == powers.end()
                          ? std::nullopt
                          : std::optional(v.definition(logarithm->first).args().front());
    if (base) unit /= Fraction::of(logarithm->first);
    if (base && unit.is_one()) {
      result *= v.power(v.value_of(*base), c);
      continue;
    }
    const Fraction times = gcd(c.num(), 0) > highest_power ? Fraction(c.sign()) : c.num();
    const Expr exponent = v.written(unit * c / times);
    result *= pow(v.opaque(base ? fn::principal_power({*base, exponent}) : fn::exp({exponent})),
                  small_integer(times));
  }
  return result;
}

Fraction log_value(Values& v, const Fraction& x);
Fraction opaque_log(Values& v, const Fraction& x) { return v.opaque(fn::log({v.written(x)})); }

/// The plainest number above 1 whose logarithm, with those of primes, gives that of x.
Fraction plainest_base(const Fraction& x) {
  Numbers candidates;
  for (const long exponent : {1, -1, 2, -2}) {
    Fraction y = pow(x, exponent);
    y /= rational_content(y) * rational_content(y).sign();
    candidates.push_back(y);
  }
  return std::ranges::min(candidates, {}, [](const Fraction& y) {
    return std::tuple(y.num().length(), y.num().total_degree(), y.num().bits(),
                      evident_sign(y - 1) != 1);
  });
}

/// Of a real quadratic field, if it is small: the least (a + b*sqrt(d))/2 with a^2 - d*b^2 = 4 or
/// -4.
std::optional<Fraction> fundamental_unit(const Fraction& x) {
  const auto variables = x.variables();
  const Fraction root = Fraction::of(variables[0]);
  const Fraction d = root * root;
  constexpr long largest = 100;
  for (long b = 1;
       b <= largest && variables.size() == 1 && d.is_integer() && evident_sign(root) == 1; ++b) {
    for (const long norm : {-4, 4}) {
      const Fraction square = d * b * b + norm;
      if (const auto a = square.sign() > 0 ? exact_root(square, 2) : std::nullopt)
        return (*a + root * b) / 2;
    }
  }
  return std::nullopt;
}

Fraction log_of_algebraic(Values& v, const Fraction& x) {
  auto& known = v.remembered(fn::log({0}));
  if (const auto unit = fundamental_unit(x); unit && std::ranges::count(known, *unit) == 0)
    known.insert(known.begin(), *unit);
  for (bool is_extended = false;; is_extended = true) {
    Numbers bases{x};
    bases.insert(bases.end(), known.begin(), known.end());
    std::set<Polynomial> primes;
    for (const auto& base : bases) {
      for (const auto& [p, times] : factor_integer(base.den() * base.inverse().den()))
        primes.insert(p);
    }
    bases.insert(bases.end(), primes.begin(), primes.end());
    const Lattice relations = hermite_form(multiplicative_relations(bases, v.factorizer()));
    if (!relations.empty() && relations[0][0] != 0) {
      Fraction result;
      for (std::size_t i = 1; i < bases.size(); ++i) {
        if (relations[0][i] != 0) result -= opaque_log(v, bases[i]) * relations[0][i];
      }
      return result / relations[0][0];
    }
    known.push_back(is_extended ? x : plainest_base(x));
  }
}

/// For an irreducible polynomial in the constants, with a positive value.
Fraction log_of_factor(Values& v, const Fraction& x) {
  if (!x.has(is_opaque)) return log_value(v, x);
  const Expr e = v.written(x);
  if (e == fn::gamma({number(Fraction(1, 2))})) return opaque_log(v, fn::pi.value(v, {})) / 2;
  const Fraction exponent =
      is_call(e, fn::exp) || is_call(e, fn::principal_power) ? v.value_of(e.args().back()) : 0;
  if (!evident_sign(exponent)) return opaque_log(v, x);
  return is_call(e, fn::exp) ? exponent : exponent * log_value(v, v.value_of(e.args().front()));
}

Fraction log_of_positive(Values& v, const Fraction& x) {
  Fraction result;
  if (x.is_rational()) {
    for (const auto& [p, times] : factor_rational(x)) result += opaque_log(v, p) * times;
    return result;
  }
  if (!x.has(is_opaque)) return log_of_algebraic(v, x);
  for (const auto& [p, side] : {std::pair(x.num(), 1), std::pair(x.den(), -1)}) {
    result += log_of_positive(v, gcd(p.content(), 0)) * side;
    for (const auto& [factor, times] : PolynomialFactors(v.factorizer().over_integers(p))) {
      const auto sign = evident_sign(factor);
      if (!sign) return opaque_log(v, x);
      result += log_of_factor(v, factor * *sign) * times * side;
    }
  }
  return result;
}

Fraction log_value(Values& v, const Fraction& x) {
  if (x.is_zero()) throw DivisionByZero();
  if (evident_sign(x) == 1) return log_of_positive(v, x);
  const auto mirrored = x.has(is_opaque) && !evident_sign(x) ? std::nullopt : conjugate(v, x);
  if (!mirrored) return opaque_log(v, x);
  const Fraction i = v.root_of_unity(4);
  const Fraction pi = fn::pi.value(v, {});
  if (evident_sign(x) == -1) return log_of_positive(v, -x) + i * pi;
  const Fraction real = (x + *mirrored) / 2;
  const Fraction imaginary = (x - real) / i;
  const auto side = evident_sign(imaginary);
  if (!side || (!real.is_zero() && !evident_sign(real))) return opaque_log(v, x);
  const Fraction angle = real.is_zero() ? pi * *side / 2
                                        : fn::atan.value(v, {imaginary / real}) +
                                              (evident_sign(real) == -1 ? pi * *side : 0);
  return log_of_positive(v, x * *mirrored) / 2 + i * angle;
}

Fraction abs_value(Values& v, const Fraction& x) {
  if (x.is_zero()) return 0;
  if (const auto sign = evident_sign(x)) return x * *sign;
  if (is_call(v.written(x), fn::abs)) return x;
  if (const auto real = over_i(v, x)) return abs_value(v, *real);
  const auto mirrored = conjugate(v, x);
  if (mirrored && !(x * *mirrored).has(is_opaque)) return v.nth_root(x * *mirrored, 2);
  const Fraction content = rational_content(x);
  return content * content.sign() * v.opaque(fn::abs({v.written(x / content)}));
}

Ball modulus(const Ball& x) { return abs(x); }

Loci at_zero(const Args& x) { return {{.zero = x.front()}}; }

constexpr std::string_view not_hypergeometric =
    "in a finite sum its argument must not depend on an index";

template <const Function& record>
constexpr Function named_constant(std::string_view name) {
  return {
      .name = name,
      .min_args = 0,
      .value = [](Values& v, const Numbers& /*args*/) { return v.opaque(record({})); },
      .ball = [](const Balls& /*args*/,
                 long precision) { return std::optional(Ball::constant(record.name, precision)); },
      .zeros = nowhere,
      .vocabulary = Vocabulary::analysis};
}

}  // namespace

constexpr Function fn::pi = named_constant<fn::pi>("pi");
constexpr Function fn::euler_gamma = named_constant<fn::euler_gamma>("euler_gamma");
constexpr Function fn::catalan = named_constant<fn::catalan>("catalan");

constexpr Function fn::exp{
    .name = "exp",
    .value = [](Values& v, const Numbers& x) { return exp_value(v, x.front()); },
    .ball = [](const Balls& x,
               long /*precision*/) { return std::optional(elementary("exp", x.front())); },
    .obstacle = not_hypergeometric,
    .zeros = nowhere,
    .vocabulary = Vocabulary::analysis,
};

constexpr Function fn::log{
    .name = "log",
    .value = [](Values& v, const Numbers& x) { return log_value(v, x.front()); },
    .ball = [](const Balls& x,
               long /*precision*/) { return std::optional(elementary("log", x.front())); },
    .obstacle = not_hypergeometric,
    .poles = at_zero,
    .zeros = [](const Args& x) { return at_zero({x.front() - 1}); },
    .vocabulary = Vocabulary::analysis,
};

constexpr Function fn::principal_power{
    .name = "principal_power",
    .min_args = 2,
    .value =
        [](Values& v, const Numbers& args) {
          const auto& [base, exponent] = named<2>(args);
          if (exponent.is_rational()) return v.power(base, exponent);
          const auto size = base.is_zero() ? Ball::of(exponent, 128) : std::nullopt;
          if (size && size->sign_of_real_part() == 1) return Fraction();
          return exp_value(v, exponent * log_value(v, base));
        },
    .ball = [](const Balls& x,
               long /*precision*/) { return std::optional(pow(x.front(), x.back())); },
    .exponential_form = [](const Args& x) { return fn::exp({x.back() * fn::log({x.front()})}); },
    .obstacle = "in a finite sum a power of an index needs a whole number as its exponent",
    .poles =
        [](const Args& x) {
          return Loci{{.at_least_zero = {-fn::re({x.back()})}, .zero = x.front()}};
        },
    .zeros = nowhere,
    .vocabulary = Vocabulary::analysis,
};

constexpr Function fn::abs{
    .name = "abs",
    .value = [](Values& v, const Numbers& x) { return abs_value(v, x.front()); },
    .ball = [](const Balls& x, long /*precision*/) { return std::optional(modulus(x.front())); },
    .obstacle = not_hypergeometric,
    .zeros = at_zero,
    .vocabulary = Vocabulary::analysis,
};

constexpr Function fn::re{
    .name = "re",
    .value =
        [](Values& v, const Numbers& args) {
          const auto& [x] = named<1>(args);
          if (const auto mirrored = conjugate(v, x)) return (x + *mirrored) / 2;
          const Fraction rest = x - constant_term(x);
          const Fraction content = rational_content(rest);
          return x - rest + content * v.opaque(fn::re({v.written(rest / content)}));
        },
    .ball = [](const Balls& x, long /*precision*/) { return std::optional(real_part(x.front())); },
    .obstacle = not_hypergeometric,
    .vocabulary = Vocabulary::analysis,
};

Records exponential_family() {
  static constexpr std::array all{&fn::pi,  &fn::euler_gamma, &fn::catalan, &fn::exp,
                                  &fn::log, &fn::abs,         &fn::re};
  return all;
}

}  // namespace pisigma
