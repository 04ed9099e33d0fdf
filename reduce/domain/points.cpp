#include "reduce/domain/points.hpp"

#include <algorithm>

#include "reduce/constants/zero_test.hpp"

namespace pisigma {
namespace {

void put(Cell& cell, int atom, const Fraction& x) {
  cell.for_each([&](Linear& form) {
    form = plus(form, plus({{atom, -1}}, constant_form(x)), coefficient(form, atom));
  });
}

/// Fixes an unknown at its first value from `wanted` on, or else at its last.
std::optional<Fraction> fix(IntegerSet& points, int atom, const Fraction& wanted) {
  const Linear unknown{{atom, 1}};
  auto x = (points & IntegerSet::natural(plus(unknown, constant_form(-wanted)))).least(unknown);
  if (!x) x = points.greatest(unknown);
  if (x) points = points & IntegerSet::zero(plus(unknown, constant_form(-*x)));
  return x;
}

/// `wanted` if the bounds allow it, and else a value between them that is as little special.
Fraction between_bounds(const Cell& cell, int atom, const Fraction& wanted) {
  std::set<Inequality> system;
  for (const auto& form : cell.naturals) system.insert({form, false});
  for (const auto& form : cell.positives) system.insert({form, true});
  for (const auto& form : cell.zeros) system.insert({{form, false}, {negated(form), false}});
  std::optional<Fraction> low;
  std::optional<Fraction> high;
  bool is_allowed = true;
  for (const auto& [form, is_strict] : eliminated(std::move(system), atom)) {
    const Fraction c = coefficient(form, atom);
    if (c.is_zero()) continue;
    const Fraction edge = -coefficient(form, constant_place) / c;
    auto& own = c.sign() > 0 ? low : high;
    if (!own || ((edge - *own) * c).sign() > 0) own = edge;
    is_allowed = is_allowed && ((wanted - edge) * c).sign() >= (is_strict ? 1 : 0);
  }
  if (is_allowed) return wanted;
  const Fraction room = wanted * wanted.sign() + 1;
  return low && high ? *low + (*high - *low) / (room + 1) : low ? *low + room : *high - room;
}

}  // namespace

std::optional<Bindings> point_near(const Domain& domain, const std::string& var, Bindings wanted) {
  const auto is_plain = [](const Expr& fact) {
    return is_call(fact, fn::integer) ? fact.args().front().args().empty() : fact.name() == "!=";
  };
  if (domain.bounds.empty() && std::ranges::all_of(domain.facts, is_plain)) return wanted;
  Space space(domain.integers());
  space.declare_integer(var);
  Cell cell = domain.cell(space, var);
  const Slice slice(space, cell);
  IntegerSet points = slice.points();
  std::vector<std::string> names{var};
  for (const auto& [name, x] : wanted) {
    if (name != var) names.push_back(name);
  }
  for (const auto& name : names) {
    const int atom = space.atom(name);
    if (!Space::is_integer(atom)) continue;
    const auto x = fix(points, atom, floor(wanted.at(name)));
    if (!x) return std::nullopt;
    put(cell, atom, wanted[name] = *x);
  }
  std::size_t place = 0;
  for (const auto& [atom, form] : slice.positions()) {
    const auto x = fix(points, atom, floor(wanted.at(names[++place % names.size()])));
    if (!x) return std::nullopt;
    Cell own{.zeros = {plus(form, constant_form(-*x))}};
    for (const auto& name : names) {
      if (Space::is_integer(space.atom(name))) put(own, space.atom(name), wanted.at(name));
    }
    cell = cell & own;
  }
  for (const auto& name : names) {
    const int atom = space.atom(name);
    if (!Space::is_integer(atom))
      put(cell, atom, wanted[name] = between_bounds(cell, atom, wanted.at(name)));
  }
  return wanted;
}

bool holds_at(const Expr& fact, Evaluator& evaluate, const Bindings& at) {
  const auto relation = as_relation(fact);
  const auto x = evaluate.value_if_any(relation ? relation->difference() : fact.args().front(), at);
  if (!x || !relation) return x && x->is_integer();
  const std::string& sign = relation->sign;
  if (sign == "=" || sign == "!=")
    return zero_test(evaluate.constants(), *x) == (sign == "=" ? Verdict::zero : Verdict::nonzero);
  const auto side = real_sign(evaluate.constants(), sign.starts_with('<') ? -*x : *x);
  return side && *side >= (sign.ends_with('=') ? 0 : 1);
}

}  // namespace pisigma
