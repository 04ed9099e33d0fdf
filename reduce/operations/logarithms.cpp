#include "reduce/operations/logarithms.hpp"

#include "reduce/expression/shape.hpp"
#include "reduce/periods/roots.hpp"

namespace pisigma {

Expr with_split_logarithms(Field& field, const Expr& e, const Domain& domain) {
  if (is_binder(e)) return e;
  Expr inner =
      map_args(e, [&](const Expr& arg) { return with_split_logarithms(field, arg, domain); });
  if (!is_call(inner, fn::log) || inner.node().free.size() != 1 ||
      !is_rational_expression(inner.args().front()))
    return inner;
  const std::string& name = inner.node().free.front();
  Variable z = field.constants.variables().create(Role::parameter);
  const auto f = field.evaluate.try_value(inner.args().front(), {{name, Fraction::of(z)}});
  const auto at_zero = field.evaluate.try_value(inner.args().front(), {{name, 0}});
  const auto roots = f && at_zero && evident_sign(*at_zero) == 1
                         ? zeros_and_poles(field.evaluate, *f, z)
                         : std::nullopt;
  if (!roots) return inner;
  Sizes sizes(field.evaluate, domain);
  Args terms{fn::log({field.evaluate.written(*at_zero)})};
  long count = 0;
  for (const auto& [root, times] : *roots) {
    const Fraction small = field.constants.parameter(name) / root;
    if (sizes.of_modulus(small) != -1 && !domain.implies(sizes.modulus_condition(small, "<=")))
      return inner;
    terms.push_back(times * fn::log({field.evaluate.written(1 - small)}));
    count += std::abs(times);
  }
  return count <= 2 ? add(terms) : inner;
}

}  // namespace pisigma
