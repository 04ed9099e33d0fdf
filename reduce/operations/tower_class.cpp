// A Tower keeps only what was adjoined, and builds its ring for each question. So it is a plain
// value, and its ground field can still grow when a later generator needs that.

#include "pisigma/tower.hpp"
#include "reduce/operations/in_tower.hpp"

namespace pisigma {

Tower::Tower(std::string var, const std::vector<Expr>& bases, Control control)
    : options_{std::move(var), std::move(control)}, bases_(prepare(bases)) {
  options_.var = choose_var({}, options_.var);
  for (const auto& base : bases_) {
    if (depends_on(base, options_.var))
      fail(ErrorCode::request, "the base " + quote(base) + " must be a constant");
  }
  static_cast<void>(ground());  // Refuses bases that make no field.
}

ExtensionResult Tower::adjoin(const Expr& candidate) {
  const Budget budget(options_.control);
  const Expr prepared = prepare(candidate);
  ExtensionResult result = extension_of({options_.var, bases_, adjoined_}, prepared);
  if (result.power != 1) adjoined_.push_back(prepared);
  return result;
}

Ground Tower::ground() const {
  const Budget budget(options_.control);
  return describe({options_.var, bases_, adjoined_}).ground;
}

std::vector<Generator> Tower::generators() const {
  const Budget budget(options_.control);
  return describe({options_.var, bases_, adjoined_}).generators;
}

Expr Tower::shift(const Expr& element, long steps) const {
  const Budget budget(options_.control);
  GivenTower extended{options_.var, bases_, adjoined_};
  extended.generators.push_back(prepare(element));
  extended.generators.push_back(
      substitute(extended.generators.back(), options_.var, symbol(options_.var) + steps));
  return describe(extended).elements.back();
}

Expr Tower::evaluate(const Expr& element, long at) const {
  return pisigma::evaluate(element, {{{options_.var, at}}, options_.control}).result;
}

TelescopeResult Tower::telescope(const std::vector<Expr>& terms) const {
  const Budget budget(options_.control);
  return telescope_in({options_.var, bases_, adjoined_}, prepare(terms), Solver::automatic);
}

}  // namespace pisigma
