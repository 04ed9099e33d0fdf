#include "reduce/check/sample.hpp"

#include <algorithm>

#include "reduce/domain/points.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {

Sample::Sample(const Expr& all, const Domain& domain, std::string var, unsigned seed,
               const Bindings& chosen)
    : var_(std::move(var)), relations_(domain.relations()), random_(seed + 1) {
  const Expr everything = relations_.empty() ? all : all + add(relations_);
  auto integers = domain.integers();
  Domain whole = domain;
  for (const auto& name :
       has_parameters(everything, var_) ? integer_names(everything) : std::set<std::string>()) {
    if (depends_on(everything, name) && integers.insert(name).second)
      whole.require(fn::integer({symbol(name)}));
  }
  parameters_[var_] = chosen.at(var_);
  for (const auto& name : everything.node().free) {
    const long whole = 1 + draw(seed % 2 == 0 ? 3 : 11);
    const long sevenths = 1 + draw(6);
    const Fraction drawn = integers.contains(name)
                               ? whole
                               : whole + Fraction(sevenths, 7) + Fraction(1, 11 + draw(89));
    parameters_[name] = chosen.contains(name) ? chosen.at(name) : drawn;
  }
  parameters_ = point_near(whole, var_, parameters_).value_or(parameters_);
  index_ = small_integer(parameters_.extract(var_).mapped());
  evaluate_.tests_divisors = true;
  evaluate_.entries = [this](const std::string& name, const Fraction& index) {
    const auto [place, is_new] = entries_.try_emplace({name, index});
    if (is_new) {
      const long num = 1 + draw(999);
      place->second = Fraction(num, 1 + draw(97));
    }
    return std::optional(place->second);
  };
}

void Sample::constrain(const std::vector<Constraint>& constraints, long anchor) {
  obey(evaluate_, constraints, var_, anchor, parameters_);
}

bool Sample::is_inside(long k) {
  return std::ranges::all_of(relations_, [&, point = at(k)](const Expr& fact) {
    return holds_at(fact, evaluate_, point);
  });
}

bool Sample::can_obey(const std::vector<Constraint>& constraints, long from, long to) {
  constexpr long margin = 4;  // An answer also has a few entries such as Y[3].
  for (long k = std::max(from - margin, 0L); k <= to + margin; ++k) {
    for (const auto& constraint : constraints) {
      if (!try_value(constraint.difference, k)) return false;
    }
  }
  return true;
}

Bindings Sample::at(long k) const {
  Bindings all = parameters_;
  all[var_] = k;
  return all;
}

void obey(Evaluator& evaluate, const std::vector<Constraint>& constraints, const std::string& var,
          long anchor, const Bindings& parameters) {
  if (constraints.empty()) return;
  evaluate.entries = [&evaluate, constraints, var, anchor, parameters, free = evaluate.entries](
                         const std::string& name,
                         const Fraction& index) -> std::optional<Fraction> {
    const auto own = std::ranges::find(constraints, name, &Constraint::sequence);
    if (own == constraints.end() || !index.is_integer() || index == anchor) {
      return free ? free(name, index) : std::nullopt;
    }
    const long k = small_integer(index);
    Bindings at = parameters;
    at[var] = k > anchor ? k - 1 : k;
    const Fraction step = evaluate(own->difference, at);
    return evaluate(Sequence(name)[k > anchor ? k - 1 : k + 1]) + (k > anchor ? step : -step);
  };
}

}  // namespace pisigma
