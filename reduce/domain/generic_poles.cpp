#include "reduce/domain/generic_poles.hpp"

#include <algorithm>

#include "reduce/domain/covering.hpp"
#include "reduce/domain/polynomial_zeros.hpp"

namespace pisigma {

GenericPoles generic_poles(const Expr& e, const std::string& var) {
  GenericPoles result;
  Covering covering({}, var);
  Space& space = covering.space();
  const Linear n{{space.atom(var), 1}};
  for (auto& hazard : poles_of(space, e, Side::certain)) {
    // A generic parameter is no integer, and satisfies no equation.
    std::erase_if(hazard.cell.non_integers,
                  [&](const Linear& form) { return has_free_parameter(space, space.value(form)); });
    if (!hazard.cell.is_pure() || (hazard.factor && has_free_parameter(space, *hazard.factor)))
      continue;
    const auto rest = covering.uncovered(hazard);
    if (!rest) continue;
    const auto last = rest->points.greatest(n);
    if (last) {
      result.safe_from = std::max(result.safe_from, small_integer(*last) + 1);
    } else if (hazard.factor) {
      // Its signs may tell from 0 on.
      hazard.cell.naturals.push_back(n);
      result.safe_from = std::max(result.safe_from, 0L);
      result.is_complete = result.is_complete && !covering.uncovered(hazard);
    } else {
      const long first = small_integer((rest->points & IntegerSet::natural(n)).least(n).value());
      result.endless = std::min(result.endless.value_or(first), first);
    }
  }
  return result;
}

void require_defined(const Expr& e, const std::string& var) {
  const auto first = generic_poles(e, var).endless;
  if (!first) return;
  Constants constants;
  Evaluator evaluate(constants);
  // This names the place. It passes what has values at integers only, such as binomial(-1, m).
  evaluate(e, {{var, *first}});
}

}  // namespace pisigma
