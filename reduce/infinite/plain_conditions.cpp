#include "reduce/infinite/plain_conditions.hpp"

#include <algorithm>

#include "reduce/constants/zero_test.hpp"
#include "reduce/domain/conditions.hpp"
#include "reduce/domain/points.hpp"
#include "reduce/expression/quotient.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/periods/roots.hpp"
#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

bool is_inequation(const Expr& fact) {
  return as_relation(fact) && as_relation(fact)->sign == "!=";
}

class Region {
 public:
  Region(Field& field, Domain domain)
      : field_(field), domain_(std::move(domain)), sizes_(field.evaluate, domain_) {}

  /// What must be asked here so that e is not 0. Nothing if that is no plainer than e != 0.
  std::optional<Args> where_nonzero(const Expr& e) {
    if (const auto [base, times] = as_integer_power(e); times == -1 && is_call(base, fn::gamma))
      return sizes_.of_real_part(field_.evaluate(base.args().front())) == 1 ? std::optional(Args())
                                                                            : std::nullopt;
    const auto x = field_.evaluate.value_if_any(e);
    if (!x || x->is_zero()) return std::nullopt;
    const auto is_radical = [](Variable v) { return is_algebraic(v) && !v->approximate; };
    const Fraction norm =
        x->has(is_radical) ? Fraction(x->inverse().den()) * x->num().content() : x->num();
    std::vector<Variable> names = norm.variables();
    std::erase_if(names, [](Variable v) { return static_cast<bool>(v->approximate); });
    if (names.size() != 1 && (names.empty() || degree(norm, names[0]) != 1 ||
                              !is_numeric(leading_coefficient(norm, names[0]))))
      return std::nullopt;
    // The field may hold roots of functions of the name, so a new variable stands in for it.
    Variable z = field_.constants.variables().create(Role::parameter);
    const auto roots =
        zeros_and_poles(field_.evaluate, substitute(norm, names[0], Fraction::of(z)), z);
    if (!roots) return std::nullopt;
    Args left;
    for (const auto& [root, times] : *roots) {
      if (!is_outside(names[0], root, e))
        left.push_back(relation(field_.evaluate.definition(names[0]), "!=", field_.present(root)));
    }
    return left.empty() || (x->has(is_radical) && left.size() == 1) ? std::optional(left)
                                                                    : std::nullopt;
  }

 private:
  /// Whether the point is outside the region, or is a zero only of a conjugate of e.
  bool is_outside(Variable v, const Fraction& root, const Expr& e) {
    const Expr name = field_.evaluate.definition(v);
    if (name.kind() != Expr::Kind::symbol)
      return !root.is_zero() && sizes_.of_modulus(Fraction::of(v) / root).value_or(0) != 0;
    const Bindings at{{name.name(), root}};
    Args others = domain_.relations();
    others.push_back(equation(e, 0));
    return std::ranges::any_of(others, [&](const Expr& fact) {
      const auto own = as_relation(fact);
      const auto x = own && depends_on(fact, name.name())
                         ? field_.evaluate.value_if_any(own->difference(), at)
                         : std::nullopt;
      if (!x || !is_numeric(*x)) return false;
      const auto sign = real_sign(field_.constants, *x);
      if (own->sign == "=") return zero_test(field_.constants, *x) == Verdict::nonzero;
      return sign && !holds_at(relation(*sign, own->sign, 0), field_.evaluate, {});
    });
  }

  Field& field_;
  Domain domain_;
  Sizes sizes_;
};

}  // namespace

Args plain_conditions(Field& field, const Args& conditions, const Domain& given,
                      const Expr& input) {
  Domain domain = given;
  Args all;
  for (const auto& fact : conditions) {
    if (!is_inequation(fact)) domain.require(all.emplace_back(fact));
  }
  // Two opposite inequalities are an equation.
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto own = as_relation(all[i]);
    if (own && own->sign == ">=" &&
        std::ranges::count(all, relation(own->left, "<=", own->right)) > 0) {
      all[i] = equation(own->left, own->right);
      std::erase(all, relation(own->left, "<=", own->right));
    }
  }
  Region region(field, domain);
  const std::string none =
      fresh_name("n", names_in(input + add(conditions) + add(given.relations())));
  for (const auto& fact : conditions) {
    if (!is_inequation(fact)) continue;
    const Expr e = as_relation(fact)->difference();
    const auto needed = where_defined(1 / e, input, given & Domain{0}, none);
    if (needed && needed->relations().empty() && !is_reciprocal(e)) continue;
    const auto plainer = has_infinity(e) ? std::nullopt : unless_unsupported([&] {
                                                            return region.where_nonzero(e);
                                                          }).value_or(std::nullopt);
    for (const auto& own : plainer.value_or(Args{fact})) {
      if (std::ranges::count(all, own) == 0) all.push_back(own);
    }
  }
  return all;
}

}  // namespace pisigma
