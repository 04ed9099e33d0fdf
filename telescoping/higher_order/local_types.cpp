#include "telescoping/higher_order/local_types.hpp"

#include <algorithm>
#include <set>

#include "ringcore/budget.hpp"
#include "telescoping/higher_order/rational_solutions.hpp"

namespace pisigma {
namespace {

/// Where an orbit is new, its representative gets roots whose mean lies in (-1, 0].
OrbitFactors small_factors(Ring& ring, const Polynomial& p) {
  // A pole of a higher degree would give the search too many unknowns.
  constexpr long largest_degree = 16;
  Variable k = ring.field().index();
  OrbitFactors result;
  for (const auto& [factor, times] : ring.field().factorizer().factor(p, is_moving)) {
    const long d = degree(factor, k);
    if (d > largest_degree || factor.num().variables().size() > 1) continue;
    const auto steps = floor(*(coefficients(factor, k).end() - 2) / d).to_long();
    if (!steps || std::abs(*steps) > limits().degree) continue;
    const Place near = ring.orbits().locate(ring.field().shift(factor, -*steps));
    result[near.orbit][near.position + *steps] = times;
  }
  return result;
}

long factor_count(const std::map<long, long>& places) {
  long count = 0;
  for (const auto& [position, times] : places) count += times;
  return count;
}

/// The terms that decide the indicial polynomial for this slope, over a common power of k.
Operator top_terms(const Operator& op, Variable k, long slope, long height) {
  const long dropped = std::max(0L, height - op.order() - std::max(0L, slope * op.order()));
  std::vector<Fraction> result;
  for (const auto& c : op.coefficients()) {
    std::vector<Polynomial> all = c.num().coefficients(k);
    all.erase(all.begin(), all.begin() + std::min(dropped, std::ssize(all)));
    result.emplace_back(Polynomial::from_coefficients(k, all));
  }
  return Operator(std::move(result));
}

/// The rational roots of a polynomial in k, with their multiplicities.
std::map<Fraction, long> rational_roots(GroundField& field, const Coefficients& p) {
  std::map<Fraction, long> all;
  const Polynomial whole = from_coefficients(p, field.index()).num();
  for (const auto& [factor, times] : field.factorizer().over_integers(whole)) {
    const auto c = factor.coefficients(field.index());
    if (c.size() == 2) all.emplace(Fraction(-c[0], c[1]), times);
  }
  return all;
}

class TypeEnumeration {
 public:
  TypeEnumeration(Ring& ring, const Singularities& singular, const Growth& growth)
      : ring_(ring),
        singular_(singular),
        growth_(growth),
        integers_(ring.orbits().locate(Fraction::of(ring.field().index())).orbit) {}

  std::vector<CandidateType> run() && {
    for (weight_ = 0; weight_ <= heaviest; ++weight_) choose(singular_.begin(), weight_);
    return std::move(found_);
  }

 private:
  // Each type costs a linear system. The complete method takes over beyond these.
  static constexpr long heaviest = 12;
  static constexpr std::size_t most_types = 64;
  static constexpr long most_trials = 20'000;

  void choose(Singularities::const_iterator place, long left) {
    if (found_.size() == most_types || ++trials_ > most_trials) return;
    if (place == singular_.end()) return left == 0 ? offer() : void();
    const auto& [orbit, ends] = *place++;
    if (orbit == integers_) return choose(place, left);
    for (long e = std::max(-ends.leading, -left); e <= std::min(ends.trailing, left); ++e) {
      exponents_[orbit] = e;
      choose(place, left - std::abs(e));
    }
  }

  /// Fuchs's relations: the slope gives the power of k!, and the exponent must fit.
  void offer() {
    Fraction degree = growth_.exponent - growth_.slope;
    long factorials = growth_.slope;
    for (const auto& [orbit, e] : exponents_) {
      const auto p = coefficients(ring_.orbits().representative(orbit), ring_.field().index());
      factorials -= e * (std::ssize(p) - 1);
      degree -= *(p.end() - 2) * e;
    }
    if (!degree.to_long()) return;
    found_.push_back({{growth_.base, exponents_}, weight_, *degree.to_long()});
    found_.back().form.exponents[integers_] = factorials;
  }

  Ring& ring_;
  const Singularities& singular_;
  const Growth& growth_;
  int integers_;  ///< The orbit of k.
  std::map<int, long> exponents_;
  long weight_ = 0;
  long trials_ = 0;
  std::vector<CandidateType> found_;
};

}  // namespace

// The Casoratian of the solutions has the quotient ±op[0]/op[order], and its zeros are the apparent
// singularities. So they stand in the first coefficient one step later than in the last.
Singularities true_singularities(Ring& ring, const Operator& op) {
  const Fraction ends = op[0] / ring.field().shift(op.leading());
  Singularities all;
  for (const auto& [orbit, places] : small_factors(ring, ends.num())) {
    all[orbit].first = std::min(places.begin()->first, 1L);
    all[orbit].trailing = factor_count(places);
  }
  for (const auto& [orbit, places] : small_factors(ring, ends.den())) {
    all[orbit].last = std::max(places.rbegin()->first - 1 - op.order(), 0L);
    all[orbit].leading = factor_count(places);
  }
  return all;
}

void add_poles(Ring& ring, Singularities& all, const Polynomial& denominator, long order) {
  for (const auto& [orbit, places] : small_factors(ring, denominator)) {
    Singularity& own = all[orbit];
    own.first = std::min(own.first, places.begin()->first);
    own.last = std::max(own.last, places.rbegin()->first - order);
    own.trailing += factor_count(places);
    own.leading += factor_count(places);
  }
}

std::vector<Growth> growths(GroundField& field, const Operator& op) {
  Variable k = field.index();
  std::set<long> slopes;
  for (long i = 0; i <= op.order(); ++i) {
    for (long j = 0; j < i && !op[i].is_zero(); ++j) {
      const long fall = degree(op[j], k) - degree(op[i], k);
      if (!op[j].is_zero() && fall % (i - j) == 0) slopes.insert(fall / (i - j));
    }
  }
  std::vector<Growth> all;
  for (const long slope : slopes) {
    const Indicial edge = newton_edge(field, op, k, slope, true);
    for (const auto& [base, times] : rational_roots(field, edge.polynomial)) {
      if (base.is_zero()) continue;
      const Operator twisted =
          top_terms(op, k, slope, edge.degree).twisted(field, base * pow(Fraction::of(k), slope));
      const Operator model(without_denominators(twisted.coefficients()));
      std::map<Fraction, Growth> classes;
      for (const auto& [s, count] :
           rational_roots(field, indicial_at_infinity(model, k).polynomial)) {
        Growth& own = classes.try_emplace(s - floor(s), Growth{slope, base, s, 0}).first->second;
        if ((s - own.exponent).sign() > 0) own.exponent = s;
        own.count += count;
      }
      for (const auto& [residue, growth] : classes) all.push_back(growth);
    }
  }
  return all;
}

std::vector<CandidateType> candidate_types(Ring& ring, const Singularities& singular,
                                           const Growth& growth) {
  return TypeEnumeration(ring, singular, growth).run();
}

}  // namespace pisigma
