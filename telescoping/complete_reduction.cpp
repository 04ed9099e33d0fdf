#include "telescoping/complete_reduction.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {

Decomposition CompleteReduction::reduce(Element f, std::optional<long> helper_start) {
  Decomposition result;
  while (!f.empty()) {
    const auto term = f.extract(std::prev(f.end()));
    const Monomial& monomial = term.key();
    auto [g, letters] = base_.reduce(monomial.product, term.mapped());
    if (!g.is_zero()) {
      // That is a*σ(g). For a polynomial that is summed whole, an addition gives it.
      const bool is_summed_whole = letters.empty() && !has_variable(g.den(), is_moving);
      add_term(result.summable, monomial,
               is_summed_whole ? g + term.mapped()
                               : base_.multiplier(monomial.product) * ring_.field().shift(g));
      ring_.add_product(f, ring_.shifted_sums({monomial.sums, 0}, false), {{}, monomial.product},
                        g);
      f.erase(monomial);
    }
    while (!letters.empty()) {
      const int letter = letters.rbegin()->first;
      Pivot* pivot = find_pivot(monomial, letter);
      if (pivot != nullptr) {
        const Fraction times = letters.at(letter) / pivot->leading.at(letter);
        const Correction& by = correction(*pivot, monomial);
        add_multiple(letters, pivot->leading, -times);
        add_multiple(result.summable, by.antidifference, times);
        add_multiple(f, by.lower, -times);
      } else if (helper_start) {
        adjoin_helper(monomial, letter, *helper_start);
      } else {
        result.remainder.emplace(Coordinate{monomial, letter}, letters.extract(letter).mapped());
      }
    }
  }
  return result;
}

CompleteReduction::Pivot* CompleteReduction::find_pivot(const Monomial& monomial, int letter) {
  // The pivot's monomial must be all that this one has below the pivot's sum.
  Coordinate low{monomial, letter};
  for (SumId next_above = std::numeric_limits<SumId>::max();;) {
    const auto found = pivots_.find(low);
    if (found != pivots_.end() && found->second.sum <= next_above) return &found->second;
    if (low.monomial.sums.empty()) return nullptr;
    next_above = low.monomial.sums.front().first;
    low.monomial.sums.erase(low.monomial.sums.begin());
  }
}

const CompleteReduction::Correction& CompleteReduction::correction(Pivot& pivot,
                                                                   const Monomial& monomial) {
  if (const auto found = pivot.corrections.find(monomial); found != pivot.corrections.end()) {
    return found->second;
  }
  Monomial upper{monomial.sums, 0};
  std::erase_if(upper.sums, [&](const auto& power) { return power.first < pivot.sum; });
  Correction by;
  by.antidifference = element(Fraction(1, upper.degree(pivot.sum) + 1), upper.times(pivot.sum, 1));
  ring_.add_product(by.antidifference, pivot.summable, upper, -1);
  by.lower = ring_.difference(by.antidifference);
  by.lower.erase(monomial);
  return pivot.corrections.emplace(monomial, std::move(by)).first->second;
}

SumId CompleteReduction::adjoin(Element f, const Decomposition& reduced, long start, int layer) {
  ensure(!reduced.remainder.empty(), "a new sum passes the Σ-check");
  const Coordinate& lead = reduced.remainder.rbegin()->first;
  Pivot pivot{ring_.add_sum(std::move(f), start, layer), {}, reduced.summable, {}};
  for (const auto& [coordinate, c] : reduced.remainder) {
    if (coordinate.monomial == lead.monomial) pivot.leading.emplace(coordinate.letter, c);
  }
  const auto [place, is_new] = pivots_.emplace(lead, std::move(pivot));
  ensure(is_new, "a coordinate has one pivot");
  return place->second.sum;
}

SumId CompleteReduction::adjoin_coordinate(const Coordinate& coordinate, long start, int layer) {
  const Decomposition reduced{{}, {{coordinate, 1}}};
  Element summand = to_element(reduced.remainder);
  const long defined = ring_.first_index(summand);
  // Sums like the harmonic numbers begin right after their pole at 0, unless the range starts late.
  constexpr long latest_start = 13;
  const bool is_harmonic = defined == 1 && start <= latest_start &&
                           !base_.letter(coordinate.letter).has(is_generic) &&
                           !ring_.products().quotient(coordinate.monomial.product).has(is_moving);
  return adjoin(std::move(summand), reduced, is_harmonic ? 1 : std::max(start, defined), layer);
}

void CompleteReduction::adjoin_helper(const Monomial& monomial, int letter, long start) {
  // The new sum goes into the lowest layer that holds none of the monomial's sums and lies above
  // the letter. Its summand is what the monomial has below that layer.
  int layer = ring_.field().weight(base_.letter(letter)) + 1;
  Coordinate low{{{}, monomial.product}, letter};
  for (auto power = monomial.sums.rbegin(); power != monomial.sums.rend(); ++power) {
    const int depth = ring_.sum(power->first).depth;
    if (depth > layer) break;
    layer = std::max(layer, depth + 1);
    low.monomial = low.monomial.times(power->first, power->second);
  }
  adjoin_coordinate(low, start, layer);
}

Element CompleteReduction::plain_antidifference(Element f, long start) {
  auto [g, remainder] = decompose(std::move(f));
  for (const auto& [coordinate, c] : remainder) {
    add_multiple(g, generator(adjoin_coordinate(coordinate, start, 0)), c);
  }
  return g;
}

std::vector<Fraction> CompleteReduction::pivot_coefficients() const {
  std::vector<Fraction> all;
  for (const auto& [coordinate, pivot] : pivots_)
    all.push_back(pivot.leading.at(coordinate.letter));
  return all;
}

Element CompleteReduction::to_element(const Remainder& remainder) const {
  Element result;
  for (const auto& [coordinate, c] : remainder) {
    add_term(result, coordinate.monomial, c * base_.letter(coordinate.letter));
  }
  return result;
}

}  // namespace pisigma
