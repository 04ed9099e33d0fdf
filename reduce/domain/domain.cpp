#include "reduce/domain/domain.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"

namespace pisigma {
namespace {

void append_new(std::vector<Expr>& to, const std::vector<Expr>& more) {
  for (const auto& e : more) {
    if (std::ranges::find(to, e) == to.end()) to.push_back(e);
  }
}

Space space_for(const Domain& domain, const std::string& var) {
  auto integers = domain.integers();
  if (!var.empty()) integers.insert(var);
  return Space(std::move(integers));
}

}  // namespace

Domain& Domain::operator&=(const Domain& other) {
  start_at(other.from);
  poles.insert(other.poles.begin(), other.poles.end());
  append_new(bounds, other.bounds);
  append_new(facts, other.facts);
  append_new(witnesses, other.witnesses);
  shortcuts.insert(other.shortcuts.begin(), other.shortcuts.end());
  return *this;
}

long Domain::safe_from() const {
  return poles.empty() ? from : std::max(from, *poles.rbegin() + 1);
}

void Domain::require(const Expr& fact) {
  const auto relation = as_relation(fact);
  if (relation && relation->sign == ">=") return require_natural({relation->difference()});
  if (relation && relation->sign == "<=") return require_natural({-relation->difference()});
  append_new(facts, {fact});
}

void Domain::require_natural(const std::vector<Expr>& forms) { append_new(bounds, forms); }

void Domain::transform(const std::function<Expr(const Expr&)>& f) {
  for (auto* list : {&bounds, &facts, &witnesses}) std::ranges::transform(*list, list->begin(), f);
}

std::vector<Expr> Domain::relations() const {
  std::vector<Expr> all = facts;
  std::ranges::transform(bounds, std::back_inserter(all), is_natural);
  return all;
}

bool Domain::has_relations() const {
  return !bounds.empty() ||
         std::ranges::any_of(facts, [](const Expr& fact) { return as_relation(fact).has_value(); });
}

std::set<std::string> Domain::integers() const {
  std::set<std::string> names;
  for (const auto& fact : facts) {
    if (is_call(fact, fn::integer) && fact.args().front().kind() == Expr::Kind::symbol)
      names.insert(fact.args().front().name());
  }
  return names;
}

Cell Domain::cell(Space& space, const std::string& var) const {
  Cell result;
  for (const auto& fact : relations()) result.require(space, fact);
  if (!var.empty() && from > always)
    result.naturals.push_back(plus({{space.atom(var), 1}}, constant_form(-from)));
  return result;
}

bool Domain::is_empty(const std::string& var) const {
  Space space = space_for(*this, var);
  return Slice(space, cell(space, var)).is_empty();
}

bool Domain::implies(const Expr& fact, const std::string& var) const {
  Space space = space_for(*this, var);
  Cell own;
  own.require(space, fact);
  Cell opposite{.zeros = own.nonzeros, .nonzeros = own.zeros, .non_integers = own.integers};
  for (const auto& form : own.naturals) opposite.positives.push_back(negated(form));
  for (const auto& form : own.positives) opposite.naturals.push_back(negated(form));
  return Slice(space, cell(space, var) & opposite).is_empty();
}

std::optional<Domain> Domain::settled(const std::string& var, const Domain& given) const {
  Domain result = *this;
  if (bounds.empty()) return result;
  result.bounds.clear();
  Space reals;
  const int n = reals.atom(var);
  Cell interior;
  for (const auto& bound : bounds) {
    const Linear form = reals.linear(bound);
    const Fraction slope = coefficient(form, n);
    const Fraction offset = coefficient(form, constant_place);
    if (!is_constant(plus(form, {{n, slope}}, -1))) {
      const Fraction x = reals.value(form);
      append_new(result.bounds,
                 {reals.written(x / rational_content(x) * rational_content(x).sign())});
      if (given.relations().empty() || !given.implies(is_natural(bound), var))
        interior.positives.push_back(form);
    } else if (slope.sign() > 0) {
      result.start_at(-small_integer(floor(offset / slope)));
    } else if ((slope.sign() < 0 || offset.sign() < 0) && !given.implies(is_natural(bound), var)) {
      return std::nullopt;
    }
  }
  if (given.from > always) interior.positives.push_back(plus({{n, 1}}, constant_form(-given.from)));
  if (Slice(reals, interior).is_empty()) return std::nullopt;
  for (std::size_t i = result.bounds.size(); i-- > 0;) {
    Domain others = given & Domain{.bounds = result.bounds};
    const Expr own = result.bounds[i];
    if (std::ranges::count(given.bounds, own) == 0) std::erase(others.bounds, own);
    if (others.implies(is_natural(own), given.from > always ? var : ""))
      std::erase(result.bounds, own);
  }
  if (!given.relations().empty() && (result & given).is_empty(var)) return std::nullopt;
  return result;
}

void Domain::hold_at_every_step(const std::string& var, long first) {
  for (const auto& form : std::vector(bounds)) {
    // Those in var alone only move the first step.
    if (form.node().free.size() > 1) require_natural({substitute(form, var, first)});
  }
}

Expr least_over(const Expr& form, const Range& range) {
  if (!depends_on(form, range.name())) return form;
  const auto own = linear_form(form, range.name());
  return own ? own->slope * (own->slope < 0 ? range.high : range.low) + own->offset : -1;
}

}  // namespace pisigma
