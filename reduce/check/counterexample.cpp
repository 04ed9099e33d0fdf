#include "reduce/check/counterexample.hpp"

#include "reduce/check/sample.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {
namespace {

/// Exchanges one value after another for a small one, while they still pass the test.
Bindings simplest(Bindings values, const std::function<bool(const Bindings&)>& passes) {
  for (auto& [name, x] : values) {
    const Fraction drawn = x;
    for (const Fraction& small : {Fraction(1), Fraction(2), Fraction(3), Fraction(0), Fraction(-1),
                                  Fraction(1, 2), drawn}) {
      if (drawn.is_integer() && !small.is_integer()) continue;
      x = small;
      if (x == drawn || passes(values)) break;
    }
  }
  return values;
}

}  // namespace

std::optional<Counterexample> find_counterexample(const Identity& identity, const std::string& var,
                                                  const Domain& domain) {
  constexpr long longest_search = 64;
  const Expr all = identity.input - identity.answer;
  const auto differs = [&](Sample& sample, long k) {
    const auto difference = sample.is_inside(k) ? sample.try_value(all, k) : std::nullopt;
    return difference && zero_test(sample.constants(), *difference) == Verdict::nonzero;
  };
  // A polynomial may have many roots in a row, so the steps grow, where values are cheap.
  const long far =
      has_definite(all, var) || any_node(all, is_q_product) ? longest_search : 16 * longest_search;
  // The later draws are for what depends on the residue of a parameter, and stay near the start.
  constexpr unsigned draws = 12;
  for (unsigned seed = 0; seed < draws; ++seed) {
    const long end = seed < 3 ? far : 4;
    Sample sample(all, domain, var, seed, {{var, domain.from}});
    for (long step = 0; step < end; step += 1 + step / longest_search * step / 2) {
      const long k = sample.index() + step;
      if (!differs(sample, k)) continue;
      return Counterexample{k, simplest(sample.parameters(), [&](const Bindings& chosen) {
                              Bindings point = chosen;
                              point[var] = k;
                              Sample other(all, domain, var, seed, point);
                              return other.parameters() == chosen && differs(other, k);
                            })};
    }
    if (all.node().free.empty()) break;
  }
  return std::nullopt;
}

}  // namespace pisigma
