#include "reduce/validity/sample.hpp"

#include <algorithm>

#include "reduce/expression/shape.hpp"
#include "ringcore/arithmetic/ball.hpp"

namespace pisigma {

std::set<std::string> integer_names(const Expr& e) {
  std::set<std::string> names;
  visit(e, [&](const Expr& part) {
    const auto take = [&](std::size_t i) {
      names.insert(part.args()[i].node().free.begin(), part.args()[i].node().free.end());
    };
    if (is_range(part) || is_call(part, "qpochhammer")) take(2);
    if (is_range(part)) take(3);
    if (part.kind() == Expr::Kind::power || is_call(part, "qbinomial")) take(1);
    if (is_call(part, "harmonic_sum")) take(part.args().size() - 1);
    for (const char* name : {"harmonic", "fibonacci", "lucas", "qbinomial", "double_factorial"}) {
      if (is_call(part, name)) take(0);
    }
    if (part.kind() == Expr::Kind::entry) take(0);
  });
  return names;
}

Sample::Sample(const Expr& all, std::string var, unsigned seed, const Bindings& chosen)
    : var_(std::move(var)), random_(seed + 1) {
  const auto integers = integer_names(all);
  for (const auto& name : all.node().free) {
    const long whole = 1 + draw(seed % 2 == 0 ? 3 : 11);
    const long sevenths = 1 + draw(6);
    const Fraction drawn = integers.contains(name)
                               ? whole
                               : whole + Fraction(sevenths, 7) + Fraction(1, 11 + draw(89));
    if (name != var_) parameters_[name] = chosen.contains(name) ? chosen.at(name) : drawn;
  }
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

bool Sample::meets(const std::vector<Expr>& conditions, long k) {
  return std::ranges::all_of(conditions, [&](const Expr& condition) {
    const auto x = try_value(condition.args()[0] - condition.args()[1], k);
    if (!x || condition.name() == "!=") return x && !x->is_zero();
    return x->is_rational() && x->sign() * (condition.name() == ">=" ? 1 : -1) >= 0;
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

bool is_provably_nonzero(const Fraction& x) {
  if (!x.has(is_opaque)) return !x.is_zero();
  const auto ball = Ball::of(x, 512 + 2 * x.num().bits());
  return ball && !ball->may_be_zero();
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
