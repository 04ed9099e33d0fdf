#include "reduce/domain/space.hpp"

#include "reduce/constants/normal_form.hpp"
#include "reduce/expression/shape.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {

Fraction Space::fraction(const Expr& e) {
  if (e.args().empty()) return evaluate_(e);
  if (e.kind() < Expr::Kind::call) {
    Numbers parts;
    for (const auto& arg : e.args()) parts.push_back(fraction(arg));
    if (e.kind() == Expr::Kind::power) return constants_.power(parts.front(), parts.back());
    return e.kind() == Expr::Kind::add ? total(std::move(parts)) : product_of(std::move(parts));
  }
  if (const auto x = has_parameters(e) ? std::nullopt : evaluate_.value_if_any(e)) return *x;
  if (const auto definition = field_of(e, &Function::definition))
    return fraction(definition(e.args()));
  return constants_.placeholder({canonical(tidy_arguments(constants_, e), "")});
}

std::optional<Fraction> Space::algebraic(const Expr& e) {
  try {
    return fraction(e);
  } catch (const DivisionByZero&) {
    return std::nullopt;
  }
}

Expr Space::written(const Fraction& x) {
  const auto found = written_.find(x);
  return found != written_.end() ? found->second : written_[x] = evaluate_.written(x);
}

bool Space::is_integer_name(Variable v) {
  return v->role == Role::parameter && integers_.contains(definition(v).node().name);
}

int Space::atom(const Fraction& x) {
  if (const auto found = atoms_.find(x); found != atoms_.end()) return found->second;
  const bool is_name = x.den().is_one() && x.num().total_degree() == 1;
  const int number = is_name && is_integer_name(x.variables()[0]) ? meanings_.rbegin()->first + 1
                                                                  : meanings_.begin()->first - 1;
  meanings_.emplace(number, x);
  return atoms_[x] = number;
}

int Space::atom(const std::string& name) { return atom(constants_.parameter(name)); }

int Space::integer_atom(const std::string& name) {
  declare_integer(name);
  return atom(name);
}

Linear Space::linear(const Fraction& x) {
  Linear form;
  if (x.den().is_constant()) {
    for (const auto& [powers, c] : split(x, any_variable)) {
      form.emplace(powers.empty() ? constant_place : atom(Fraction(Polynomial::monomial(powers))),
                   c);
    }
    return form;
  }
  // k + 1/a and k + 1 + 1/a must share their atom, so a polynomial part is taken out.
  const auto [whole, rest] = divide(x.num(), x.den(), x.den().variables()[0]);
  if (!whole.is_zero() && whole.den().is_constant()) return plus(linear(whole), linear(x - whole));
  const Fraction scale = rational_content(x);
  return {{atom(x / scale), scale}};
}

Linear Space::linear(const Expr& e) {
  const auto x = algebraic(e);
  return linear(x ? *x : constants_.placeholder({e}));
}

Fraction Space::value(const Linear& form) const {
  Fraction result;
  for (const auto& [place, c] : form) result += meaning(place) * c;
  return result;
}

}  // namespace pisigma
