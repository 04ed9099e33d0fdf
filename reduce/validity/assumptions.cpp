#include "reduce/validity/assumptions.hpp"

#include <algorithm>

#include "reduce/evaluation/evaluator.hpp"
#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"

namespace pisigma {
namespace {

bool any_variable(Variable /*v*/) { return true; }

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

Bounds resolve_assumptions(const std::vector<Expr>& assumptions, const std::string& var) {
  Constants constants(add(assumptions).node().free);
  Evaluator evaluate(constants);
  const Fraction n = constants.parameter(var);
  Bounds bounds;
  std::vector<Fraction> open;
  for (const auto& assumption : assumptions) {
    const Fraction form = evaluate(assumption);
    const Fraction offset = substitute(form, n.variables()[0], 0);
    const Fraction slope = (form - offset) / n;
    if (offset.is_rational() && slope.is_rational()) {
      if (slope.sign() > 0)
        bounds.from = std::max(bounds.from, -small_integer(floor(offset / slope)));
      if (slope.sign() > 0 || (slope.is_zero() && offset.sign() >= 0)) continue;
      bounds.fails = true;
    }
    const auto implies = [](const Fraction& a, const Fraction& b) {
      return (b - a).is_rational() && (b - a).sign() >= 0;
    };
    if (std::ranges::any_of(open, [&](const Fraction& known) { return implies(known, form); }))
      continue;
    std::erase_if(open, [&](const Fraction& known) { return implies(form, known); });
    open.push_back(form);
  }
  for (const auto& form : open) bounds.open.push_back(write_expanded(constants, form));
  return bounds;
}

std::vector<Expr> over_range(const std::vector<Expr>& assumptions, const Expr& range) {
  const std::string index = range.args()[1].name();
  std::vector<Expr> result;
  for (const auto& assumption : assumptions) {
    const auto form = linear_form(assumption, index);
    result.push_back(form ? form->slope * range.args()[form->slope < 0 ? 3 : 2] + form->offset
                          : -1);
  }
  return result;
}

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
  return relation(write_expanded(constants, p + negative), sign,
                  write_expanded(constants, negative));
}

std::vector<Expr> continuity_in(const Expr& e, const std::string& name) {
  std::vector<Expr> result;
  if (!depends_on(e, name)) return result;
  for (const auto& arg : e.args()) {
    auto inner = continuity_in(arg, name);
    if (is_range(e) && &arg == e.args().data()) inner = over_range(inner, e);
    result.insert(result.end(), inner.begin(), inner.end());
  }
  const bool is_binomial = is_call(e, "binomial") || is_call(e, "qbinomial");
  if ((is_binomial || is_call(e, "pochhammer")) && depends_on(e.args()[1], name)) {
    result.push_back(is_binomial ? e.args()[0] : e.args()[0] - 1);
  }
  return result;
}

}  // namespace pisigma
