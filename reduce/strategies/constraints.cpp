#include "reduce/strategies/constraints.hpp"

#include <algorithm>

namespace pisigma {
namespace {

Element power_of(SumId s, long exponent) { return element(1, Monomial().times(s, exponent)); }

/// Among the most nested sums, the one of highest degree.
SumId most_nested(Ring& ring, const Element& f) {
  return std::ranges::max(sums_in(f), {},
                          [&](SumId t) { return std::tuple(ring.sum(t).depth, degree(f, t), t); });
}

}  // namespace

ConstraintExtractor::ConstraintExtractor(Converter& convert, std::vector<std::string> names,
                                         std::set<std::string> taken)
    : convert_(convert), names_(std::move(names)), taken_(std::move(taken)) {
  taken_.insert(convert.settings().var);
  for (const auto& name : names_) {
    if (!taken_.insert(Sequence(name)[0].name()).second) {
      fail(ErrorCode::request,
           "the name " + name + " for a constrained sequence is in use already");
    }
  }
  if (names_.empty()) return;
  convert.outermost = [this](const Element& f, long start) { return antidifference(f, start); };
}

/// The terms of an antidifference that account for f*s^power, if the ring has them.
std::optional<Element> ConstraintExtractor::solve_coefficient(const Element& f, SumId s, long power,
                                                              long start) {
  Ring& ring = convert_.ring();
  const Element g = without_constant(ring.field(), convert_.antidifference(f, start));
  const Element lower = coefficient(g, s, 0);
  const auto multiple = as_constant(coefficient(g, s, 1));
  if (degree(g, s) > 1 || !multiple ||
      ring.depth(lower) > std::max(ring.depth(f), ring.sum(s).depth - 1)) {
    return std::nullopt;
  }
  return ring.multiply(lower, power_of(s, power)) +
         power_of(s, power + 1) * (*multiple / (power + 1));
}

Element ConstraintExtractor::antidifference(Element f, long start) {
  Ring& ring = convert_.ring();
  Element g;
  while (!ran_out_) {
    const Element direct = convert_.antidifference(f, start);
    if (sums_in(f).empty() || ring.depth(direct) <= ring.depth(f)) return g + direct;
    const SumId s = most_nested(ring, f);
    Fraction scale = 1;
    for (long power = degree(f, s); power > 0; --power) {
      const Element wanted = coefficient(f, s, power);
      if (const auto terms = solve_coefficient(wanted, s, power, start)) {
        f = std::move(f) - ring.difference(*terms);
        g = std::move(g) + *terms;
        // The next constant is added to this solution, so it takes the same leading coefficient.
        const Element solution = ring.shift(coefficient(*terms, s, power), -1);
        scale = solution.empty()
                    ? 1
                    : rational_content(leading_coefficient(solution.rbegin()->second, is_moving));
        continue;
      }
      ran_out_ = differences_.size() == names_.size();
      if (ran_out_) break;
      constants_.push_back(*taken_.insert(fresh_name("c", taken_)).first);
      const Element constant_term =
          power_of(s, power + 1) * (scale * convert_.constants().parameter(constants_.back()));
      f = std::move(f) - ring.difference(constant_term);
      const Element difference = coefficient(f, s, power);
      const Element y =
          convert_.quietly(Sequence(names_[differences_.size()])[convert_.var()]).element * scale;
      differences_.push_back(ring.shift(difference * scale.inverse()));
      // Y must not be used below the index from which its difference can be written.
      start = std::max(start, ring.first_index(differences_.back()) + 1);
      // ∇(y*s^power), with the constraint in the place of ∇y.
      f = std::move(f) - ring.multiply(difference, ring.shift(power_of(s, power), -1)) -
          ring.multiply(y, ring.difference(power_of(s, power)));
      g = std::move(g) + constant_term + ring.multiply(y, power_of(s, power));
      scale = 1;
    }
    if (degree(f, s) > 0) ran_out_ = true;
    if (ring.depth(f) < ring.sum(s).depth) break;
  }
  return g + convert_.antidifference(f, start);
}

std::vector<Constraint> ConstraintExtractor::constraints(Workspace& workspace) const {
  std::vector<Constraint> all;
  for (const auto& difference : differences_)
    all.push_back({names_[all.size()], workspace.write(difference)});
  return all;
}

}  // namespace pisigma
