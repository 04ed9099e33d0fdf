#include "reduce/validity/assumptions.hpp"

#include <algorithm>

#include "reduce/evaluation/evaluator.hpp"
#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"

namespace pisigma {
namespace {

bool may_jump(const Expr& e) {
  return is_call(e, "binomial") || is_call(e, "qbinomial") || is_call(e, "pochhammer");
}

/// There is no jump if either form is at least 0.
struct Jump {
  Expr usual;
  Expr other;
};

/// Of the calls whose second argument has one of the names, or an index whose limits have one.
std::vector<Jump> jumps(const Expr& e, const std::set<std::string>& names, bool through_limits) {
  const auto has_name = [&](const Expr& part) {
    return std::ranges::any_of(part.node().free,
                               [&](const std::string& name) { return names.contains(name); });
  };
  std::vector<Jump> all;
  if (!has_name(e)) return all;
  const auto& a = e.args();
  if (is_range(e)) {
    std::set<std::string> inner = names;
    inner.erase(a[1].name());
    if (through_limits && has_name(a[2] + a[3])) inner.insert(a[1].name());
    for (const auto& [usual, other] : jumps(a[0], inner, through_limits)) {
      const auto forms = over_range({usual, other}, e);
      all.push_back({forms[0], forms[1]});
    }
    return all;
  }
  for (const auto& arg : a)
    std::ranges::copy(jumps(arg, names, through_limits), std::back_inserter(all));
  if (may_jump(e) && has_name(a[1])) {
    all.push_back(is_call(e, "pochhammer") ? Jump{a[0] - 1, a[0] + a[1] - 1} : Jump{a[0], a[0]});
  }
  return all;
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

Bounds resolve_assumptions(const std::vector<Expr>& assumptions, const std::string& var,
                           bool var_is_natural) {
  Constants constants(add(assumptions).node().free);
  Evaluator evaluate(constants);
  const Fraction n = constants.parameter(var);
  Bounds bounds;
  std::vector<Fraction> open;
  for (const auto& assumption : assumptions) {
    Fraction form = evaluate(assumption);
    if (!form.is_rational()) form /= rational_content(form) * rational_content(form).sign();
    const Fraction offset = substitute(form, n.variables()[0], 0);
    const Fraction slope = (form - offset) / n;
    if (offset.is_rational() && slope.is_rational()) {
      if (slope.sign() > 0)
        bounds.from = std::max(bounds.from, -small_integer(floor(offset / slope)));
      if (slope.sign() > 0 || (slope.is_zero() && offset.sign() >= 0)) continue;
      bounds.fails = true;
    }
    const auto implies = [&](const Fraction& a, const Fraction& b) {
      const Fraction gap = substitute(b - a, n.variables()[0], 0);
      const Fraction growth = (b - a - gap) / n;
      return gap.is_rational() && gap.sign() >= 0 &&
             (growth.is_zero() || (var_is_natural && growth.is_rational() && growth.sign() > 0));
    };
    const auto contradicts = [&](const Fraction& known) {
      return (known + form).is_rational() && (known + form).sign() <= 0;
    };
    bounds.fails = bounds.fails || std::ranges::any_of(open, contradicts);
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

std::vector<Expr> at_every_step(std::vector<Expr> assumptions, const std::string& var, long first) {
  // Those in var alone only move the first step.
  for (const auto& form : resolve_assumptions(assumptions, var).open) {
    if (form.node().free.size() > 1) assumptions.push_back(substitute(form, var, first));
  }
  return assumptions;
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
  if (sign == "!=" && (p + negative).is_rational())
    return relation(write_expanded(constants, negative), sign, number(p + negative));
  return relation(write_expanded(constants, p + negative), sign,
                  write_expanded(constants, negative));
}

std::vector<Expr> continuity_in(const Expr& e, const std::string& name) {
  std::vector<Expr> forms;
  for (const auto& jump : jumps(e, {name}, false)) forms.push_back(jump.usual);
  return forms;
}

std::set<std::string> counting_names(const Expr& e) {
  std::set<std::string> names;
  visit(e, [&](const Expr& part) {
    const Expr count = is_range(part)   ? part.args()[2] + part.args()[3]
                       : may_jump(part) ? part.args()[1]
                                        : 0;
    names.insert(count.node().free.begin(), count.node().free.end());
  });
  return names;
}

std::vector<Expr> continuity_at_integers(const Expr& e, const std::string& var,
                                         std::set<std::string> integers) {
  if (!any_node(e, may_jump)) return {};
  integers.insert(var);
  integers.merge(counting_names(e));
  std::set<std::string> generic(e.node().free.begin(), e.node().free.end());
  generic.erase(var);
  std::vector<Expr> forms;
  for (const auto& [usual, other] : jumps(e, generic, true)) {
    Constants constants;
    const Fraction top = Evaluator(constants).try_value(usual).value_or(-1);
    const auto is_integer = [&](Variable v) {
      return integers.contains(constants.meaning(v).definition.name());
    };
    if (!top.den().is_one() || top.has(std::not_fn(is_integer))) continue;
    forms.push_back(resolve_assumptions({usual}, var).fails ? other : usual);
  }
  return forms;
}

}  // namespace pisigma
