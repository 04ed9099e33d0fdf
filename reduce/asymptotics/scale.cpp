#include "reduce/asymptotics/scale.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/zero_test.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

std::string turned_sign(std::string sign) {
  sign[0] = sign[0] == '<' ? '>' : '<';
  return sign;
}

}  // namespace

Scale Scale::of(Fraction factorials, Fraction base, const Fraction& exponent, long logs) {
  const Fraction whole = floor(constant_term(
      exponent.den().is_constant()
          ? exponent
          : divide(exponent.num(), exponent.den(), exponent.den().variables()[0]).quotient));
  return {{std::move(factorials), std::move(base), exponent - whole}, {small_integer(whole), logs}};
}

Scale Scale::inverse() const {
  return of(-growth.factorials, growth.base.inverse(), -exponent(), -order.logs);
}

Scale operator*(const Scale& a, const Scale& b) {
  return Scale::of(a.growth.factorials + b.growth.factorials, a.growth.base * b.growth.base,
                   a.exponent() + b.exponent(), a.order.logs + b.order.logs);
}

Expr Scale::written(Evaluator& evaluate, const Expr& n) const {
  const auto raised = [&](const Expr& base, const Fraction& times) -> Expr {
    if (times.is_zero()) return 1;
    if (times.den() != 2 || !times.is_rational()) return pow(base, evaluate.written(times));
    const Fraction whole = floor(times * times.sign()) * times.sign();
    return (whole.is_zero() ? 1 : pow(base, number(whole))) * pow(fn::sqrt({base}), times.sign());
  };
  const Fraction& c = growth.base;
  const Expr base = write(evaluate.constants(), c);
  const auto [inner, times] = as_integer_power(base);
  const bool is_below = c.is_rational() && c.num().is_one();
  const Expr geometric = c.is_one()                ? 1
                         : is_below                ? 1 / pow(number(c.inverse()), n)
                         : is_call(inner, fn::exp) ? fn::exp({inner.args().front() * times * n})
                                                   : pow(base, n);
  return geometric * raised(factorial(n), growth.factorials) * raised(n, exponent()) *
         raised(fn::log({n}), order.logs);
}

bool Sizes::follows(const Expr& fact) const {
  return given_.has_relations() && given_.implies(fact);
}

std::optional<int> Sizes::of_real_part(const Fraction& x) {
  if (x.is_rational()) return x.sign();
  if (is_numeric(x)) {
    if (const auto sign = Ball::of(x, 128 + 2 * x.num().bits())->sign_of_real_part()) return sign;
    const auto mirrored = conjugate(evaluate_, x);
    return mirrored && vanishes(evaluate_.constants(), x + *mirrored) ? std::optional(0)
                                                                      : std::nullopt;
  }
  for (const int sign : {-1, 1}) {
    if (follows(relation(evaluate_.written(x * sign), ">", 0)) ||
        follows(real_part_condition(x * -sign, "<")))
      return sign;
  }
  return std::nullopt;
}

bool Sizes::is_positive(const Fraction& x) {
  return is_numeric(x) ? evident_sign(x) == 1 : follows(relation(evaluate_.written(x), ">", 0));
}

std::optional<int> Sizes::of_modulus(const Fraction& c) {
  if (c.is_rational()) return (c * c - 1).sign();
  if (is_numeric(c)) {
    const long precision = 128 + 2 * c.num().bits();
    const auto sign =
        (abs(Ball::of(c, precision).value()) - Ball::integer(1, precision)).sign_of_real_part();
    const auto mirrored = sign ? std::nullopt : conjugate(evaluate_, c);
    return mirrored && vanishes(evaluate_.constants(), c * *mirrored - 1) ? 0 : sign;
  }
  for (const auto& small : supposed_) {
    // A power of something small, times a number that is not large, is small.
    constexpr long highest_power = 12;
    for (long times = -highest_power; times <= highest_power; ++times) {
      const Fraction rest = c / pow(small, times);
      const int sign = times > 0 ? -1 : 1;
      if (times != 0 && is_numeric(rest) && of_modulus(rest).value_or(-sign) != -sign) return sign;
    }
  }
  if (!given_.has_relations()) return std::nullopt;
  return is_assumed_small(c) ? -1 : is_assumed_small(c.inverse()) ? std::optional(1) : std::nullopt;
}

bool Sizes::is_assumed_small(const Fraction& c) {
  const Fraction unit = leading_coefficient(c, [](Variable v) { return !v->approximate; });
  const auto is_inside = [&](const Fraction& above, const Fraction& below) {
    return is_positive(below - above) && is_positive(below + above);
  };
  if (follows(modulus_condition(c, "<")) || is_inside(c, 1) || is_inside(c.num(), c.den()) ||
      is_inside(c.num(), -c.den()))
    return true;
  if (of_modulus(unit).value_or(1) > 0) return false;
  const Fraction rest = c / unit;
  for (const long n : {2, 3, 5}) {
    if (const auto root = exact_root(rest, n)) return is_assumed_small(*root);
  }
  const auto variables = rest.variables();
  const Expr e = variables.size() == 1 ? evaluate_.definition(variables[0]) : 0;
  const long times = variables.size() == 1 ? degree(rest, variables[0]) : 0;
  if (times == 0 || rest != pow(Fraction::of(variables[0]), times))
    return !unit.is_one() && is_assumed_small(rest);
  if (is_call(e, fn::exp)) return of_real_part(evaluate_(e.args().front()) * times) == -1;
  if (!is_call(e, fn::principal_power) || !is_positive(evaluate_(e.args().front())))
    return !unit.is_one() && is_assumed_small(rest);
  return of_modulus(evaluate_(e.args().front())).value_or(0) *
             of_real_part(evaluate_(e.args().back()) * times).value_or(0) <
         0;
}

bool Sizes::is_usually_small(const Fraction& c) {
  const auto is_exp = [&](Variable v) { return is_call(evaluate_.definition(v), fn::exp); };
  return c.has(is_exp) ? !has_variable(c.num(), is_exp) : c.den().is_constant();
}

std::optional<int> Sizes::trend(const Scale& scale) {
  if (!scale.growth.factorials.is_zero()) return scale.growth.factorials.sign();
  if (const auto sign = of_modulus(scale.growth.base); sign != 0) return sign;
  if (const auto sign = of_real_part(scale.exponent()); sign != 0) return sign;
  return Fraction(scale.order.logs).sign();
}

void Sizes::suppose_small(const Fraction& c) {
  if (is_numeric(c) || of_modulus(c)) return;
  std::erase_if(supposed_, [&](const Fraction& other) {
    const Fraction ratio = other / c;
    return ratio == c || (is_numeric(ratio) && of_modulus(ratio).value_or(1) <= 0);
  });
  supposed_.insert(c);
}

Expr Sizes::real_part_condition(const Fraction& x, const std::string& sign) {
  const Fraction rest = x - constant_term(x);
  const Fraction content = rational_content(rest);
  // Terms are counted, as re(c - a - b) > 0 is the usual form of re(a + b - c) < 0.
  const auto terms = split(rest.num(), any_variable);
  const auto negative =
      std::ranges::count_if(terms, [](const auto& term) { return term.second.sign() < 0; });
  const Fraction unit = content * content.sign() * (negative > 0 ? -1 : 1);
  const Expr subject = evaluate_.written(rest / unit);
  const auto integers = given_.integers();
  const bool is_real = !rest.has([&](Variable v) {
    return v->role != Role::parameter || !integers.contains(evaluate_.definition(v).name());
  });
  const std::string own = unit.sign() < 0 ? turned_sign(sign) : sign;
  const Fraction end = (rest - x) / unit;
  if (!is_real || !rest.den().is_constant())
    return relation(is_real ? subject : fn::re({subject}), own, number(end));
  if (own == ">") return relation(subject, ">=", number(floor(end) + 1));
  return own == "<" ? relation(subject, "<=", number(-floor(-end) - 1))
                    : relation(subject, own, number(end));
}

Expr Sizes::modulus_condition(const Fraction& c, const std::string& sign) {
  const auto is_symbolic = [](Variable v) { return !v->approximate; };
  const Fraction factor = leading_coefficient(c, is_symbolic);
  Fraction subject = c / factor;
  Fraction radius = fn::abs.value(evaluate_, {factor.inverse()});
  const bool is_inverted = !has_variable(subject.num(), is_symbolic);
  if (is_inverted) std::tie(subject, radius) = std::pair(subject.inverse(), radius.inverse());
  const std::string own = is_inverted ? turned_sign(sign) : sign;
  if (subject.den().is_one() && subject.num().length() == 1 && subject.variables().size() == 1) {
    const Fraction variable = Fraction::of(subject.variables()[0]);
    radius = evaluate_.nth_root(radius, subject.num().total_degree());
    subject = variable;
    const Expr e = evaluate_.written(variable);
    if (is_call(e, fn::exp) && radius.is_one())
      return real_part_condition(evaluate_(e.args().front()) * (is_inverted ? -1 : 1), sign);
  }
  return relation(fn::abs({write(evaluate_.constants(), subject)}), own,
                  write(evaluate_.constants(), radius));
}

}  // namespace pisigma
