// The relations that the normal forms of exp and log leave: exp(x) is the square of exp(x/2), and
// pi that of gamma(1/2).

#include <algorithm>

#include "reduce/constants/evaluator.hpp"
#include "reduce/constants/relations.hpp"

namespace pisigma {

Relations exponential_relations(Constants& constants, const std::vector<Variable>& variables) {
  Evaluator evaluate(constants);
  const bool has_gamma = std::ranges::any_of(
      variables, [&](Variable v) { return is_call(constants.meaning(v).definition, fn::gamma); });
  Relations found;
  std::map<Fraction, std::map<Variable, Fraction, ByRank>> multiples;
  for (Variable v : variables) {
    const auto meaning = constants.meaning(v);
    if (has_gamma && is_call(meaning.definition, fn::pi))
      found.emplace(v, pow(constants.root_of_pi(), 2));
    const bool is_power = is_call(meaning.definition, fn::principal_power);
    if (!is_power && !is_call(meaning.definition, fn::exp)) continue;
    const Fraction x = meaning.arguments.back() *
                       (is_power ? fn::log.value(evaluate, {meaning.arguments.front()}) : 1);
    multiples[x / rational_content(x)].emplace(v, rational_content(x));
  }
  for (const auto& [unit, members] : multiples) {
    Polynomial index = 1;
    for (const auto& [v, c] : members) index = lcm(index, c.den());
    for (const auto& [v, c] : members) {
      if (!(c * index).is_one() && c.num().is_one())
        found.emplace(v, pow(fn::exp.value(evaluate, {unit / index}), small_integer(c * index)));
    }
  }
  return found;
}

Fraction in_exponentials(Constants& constants, const Fraction& x) {
  Evaluator evaluate(constants);
  Fraction result = x;
  for (Variable v : x.variables()) {
    const Expr e = constants.meaning(v).definition;
    const auto form = field_of(e, &Function::exponential_form);
    const auto own = form == nullptr || is_call(e, fn::principal_power)
                         ? std::nullopt
                         : evaluate.value_if_any(form(e.args()));
    if (own) result = substitute(result, v, *own);
  }
  return result;
}

}  // namespace pisigma
