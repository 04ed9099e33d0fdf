#include "reduce/constants/normal_form.hpp"

#include <algorithm>

#include "reduce/constants/evaluator.hpp"
#include "reduce/constants/fraction_writer.hpp"

namespace pisigma {
namespace {

bool is_power(const Expr& e) { return e.kind() == Expr::Kind::power; }

bool is_arithmetic(const Expr& e) {
  return !any_node(e, [](const Expr& part) {
    const auto power = as_power(part);
    return power ? any_node(power->exponent, is_power) : part.kind() >= Expr::Kind::call;
  });
}

}  // namespace

std::optional<LinearForm> linear_form(const Expr& e, const std::string& name) {
  Constants constants(e.node().free);
  const auto value = Evaluator(constants).try_value(e);
  Variable x = constants.parameter_variable(symbol(name));
  if (!value || value->den().has(x) || degree(*value, x) > 1) return std::nullopt;
  const Fraction offset = substitute(*value, x, 0);
  const Fraction slope = substitute(*value, x, 1) - offset;
  const Expr written = write_expanded(constants, offset);
  if (!slope.is_integer() || depends_on(written, name)) return std::nullopt;
  return LinearForm{small_integer(slope), written};
}

Expr tidy_arguments(Constants& constants, const Expr& e) {
  std::size_t place = 0;
  return map_args(e, [&](const Expr& arg) {
    // Neither a base nor a summand is an argument.
    const bool is_body = (is_power(e) || is_binder(e)) && place++ == 0;
    const bool is_argument =
        e.kind() >= Expr::Kind::power && e.kind() != Expr::Kind::relation && !is_body;
    const bool is_linear = arg.kind() == Expr::Kind::add && !any_node(arg, is_power);
    if (arg.args().empty() || !(is_argument || is_linear) || !is_arithmetic(arg))
      return tidy_arguments(constants, arg);
    const auto x = Evaluator(constants).try_value(arg);
    return x ? write_expanded(constants, *x) : arg;
  });
}

Expr tidy_arguments(const Expr& e) {
  Constants constants(e.node().free);
  return tidy_arguments(constants, e);
}

Expr tidy_argument(const Expr& e) { return tidy_arguments(fn::exp({e})).args().front(); }

Expr compare_with_zero(const Expr& polynomial, const std::string& sign, const std::string& var) {
  Constants constants(polynomial.node().free);
  Fraction p = Evaluator(constants)(polynomial);
  if (p.is_rational() || !p.den().is_constant()) return relation(polynomial, sign, 0);
  // The left side is var, or else the first name, if the polynomial is linear in it.
  std::vector<Variable> names = p.variables();
  std::ranges::stable_partition(
      names, [&](Variable v) { return constants.meaning(v).definition == symbol(var); });
  for (Variable v : names) {
    const Fraction c = leading_coefficient(p, v);
    if (is_algebraic(v) || degree(p, v) != 1 || !c.is_rational()) continue;
    if (names.size() > 1 && !gcd(c.num(), 0).is_one()) continue;
    const bool turns = sign == ">=" && c.sign() < 0;
    return relation(constants.meaning(v).definition, turns ? "<=" : sign,
                    write_expanded(constants, Fraction::of(v) - p / c));
  }
  Fraction negative;
  for (const auto& [powers, c] : split(p, any_variable)) {
    if (c.sign() < 0) negative -= c * Polynomial::monomial(powers);
  }
  if (sign == "!=" && (p + negative).is_rational())
    return relation(write_expanded(constants, negative), sign, number(p + negative));
  return relation(write_expanded(constants, p + negative), sign,
                  write_expanded(constants, negative));
}

}  // namespace pisigma
