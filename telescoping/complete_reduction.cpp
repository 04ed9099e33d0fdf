#include "telescoping/complete_reduction.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {

/// What the corrections of one reduction add up to. In a tall tower each monomial is met in dozens
/// of them.
class CompleteReduction::Tally {
 public:
  explicit Tally(long number) : number_(number) {}

  void add_summable(const Monomial& monomial, const Fraction& c) { summable_[monomial] += c; }

  /// Takes that multiple of the correction from the letters, and adds it to the summable part.
  void apply(const Correction& by, const Fraction& times) {
    // The monomials lie all over the heap. Asked for at once, they arrive at once.
    for (const auto* shares : {&by.antidifference, &by.lower_letters}) {
      for (const Share& share : *shares) {
        if (share.slot->tally != number_) __builtin_prefetch(share.slot->monomial->sums.data());
      }
    }
    for (const auto& [slot, letter, c] : by.antidifference) {
      if (own(*slot).summable == nullptr) slot->summable = &summable_[*slot->monomial];
      slot->summable->add_product(c, times);
    }
    const Fraction opposite = -times;
    for (const auto& [slot, letter, c] : by.lower_letters) {
      if (own(*slot).letters == nullptr) slot->letters = &open_[slot];
      (*slot->letters)[letter].add_product(c, opposite);
    }
  }

  /// Null if no monomial has letters left.
  [[nodiscard]] Slot* greatest() const { return open_.empty() ? nullptr : open_.rbegin()->first; }
  Vector take_greatest() {
    auto entry = open_.extract(std::prev(open_.end()));
    own(*entry.key()).letters = nullptr;
    std::erase_if(entry.mapped(), [](const auto& term) { return term.second.is_zero(); });
    return std::move(entry.mapped());
  }
  Element take_summable() {
    std::erase_if(summable_, [](const auto& term) { return term.second.is_zero(); });
    return std::move(summable_);
  }

 private:
  struct ByMonomial {
    bool operator()(const Slot* a, const Slot* b) const { return *a->monomial < *b->monomial; }
  };

  Slot& own(Slot& slot) const {
    if (std::exchange(slot.tally, number_) != number_) {
      slot.summable = nullptr;
      slot.letters = nullptr;
    }
    return slot;
  }

  long number_;
  // Both keep their zeros, which mostly fill up again.
  Element summable_;
  std::map<Slot*, Vector, ByMonomial> open_;
};

Decomposition CompleteReduction::reduce(Element f, std::optional<long> helper_start) {
  Decomposition result;
  Tally tally(++tallies_);
  const auto clear = [&](Slot& slot, Vector letters) {
    while (!letters.empty()) {
      const int letter = letters.rbegin()->first;
      if (const Correction* by = correction(slot, letter)) {
        const Fraction times = letters.at(letter) / by->pivot->leading.at(letter);
        add_multiple(letters, by->pivot->leading, -times);
        tally.apply(*by, times);
        add_multiple(f, by->lower, -times);
      } else if (helper_start) {
        adjoin_helper(*slot.monomial, letter, *helper_start);
      } else {
        result.remainder.emplace(Coordinate{*slot.monomial, letter},
                                 letters.extract(letter).mapped());
      }
    }
  };
  while (!f.empty() || tally.greatest() != nullptr) {
    checkpoint();
    Slot* open = tally.greatest();
    if (open != nullptr && (f.empty() || f.rbegin()->first < *open->monomial)) {
      clear(*open, tally.take_greatest());
      continue;
    }
    const auto term = f.extract(std::prev(f.end()));
    const Monomial& monomial = term.key();
    auto [g, letters] = base_.reduce(monomial.product, term.mapped());
    if (!g.is_zero()) {
      // That is a*σ(g). For a polynomial that is summed whole, an addition gives it.
      const bool is_summed_whole = letters.empty() && !has_variable(g.den(), is_moving);
      tally.add_summable(
          monomial, is_summed_whole ? g + term.mapped()
                                    : base_.multiplier(monomial.product) * ring_.field().shift(g));
      ring_.add_product(f, ring_.shifted_sums({monomial.sums, 0}, false), {{}, monomial.product},
                        g);
      f.erase(monomial);
    }
    if (open != nullptr && *open->monomial == monomial) {
      add_multiple(letters, tally.take_greatest(), 1);
    }
    if (!letters.empty()) clear(*slot_of(monomial), std::move(letters));
  }
  result.summable = tally.take_summable();
  return result;
}

CompleteReduction::Slot* CompleteReduction::slot_of(const Monomial& monomial) {
  const auto [place, is_new] = slot_of_.try_emplace(monomial);
  if (is_new) place->second = &slots_.emplace_back(Slot{&place->first});
  return place->second;
}

const CompleteReduction::Pivot* CompleteReduction::find_pivot(const Monomial& monomial,
                                                              int letter) {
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

const CompleteReduction::Correction* CompleteReduction::correction(Slot& slot, int letter) {
  const auto known = std::ranges::find(slot.corrections, letter, &Correction::letter);
  if (known != slot.corrections.end()) return &*known;
  const Monomial& monomial = *slot.monomial;
  const Pivot* pivot = find_pivot(monomial, letter);
  if (pivot == nullptr) return nullptr;
  Monomial upper{monomial.sums, 0};
  std::erase_if(upper.sums, [&](const auto& power) { return power.first < pivot->sum; });
  Element antidifference =
      element(Fraction(1, upper.degree(pivot->sum) + 1), upper.times(pivot->sum, 1));
  Element difference = ring_.difference(antidifference);
  // With the summable part shifted as a whole, none of its monomials has to be.
  if (!pivot->summable.empty()) {
    ring_.add_product(antidifference, pivot->summable, upper, -1);
    ring_.add_product(difference, pivot->summable, upper, -1);
    for (const auto& [part, c] : ring_.shifted_sums(upper, false))
      ring_.add_product(difference, pivot->summable_before, part, c);
  }
  difference.erase(monomial);
  Correction by{letter, pivot};
  by.antidifference.reserve(antidifference.size());
  by.lower_letters.reserve(difference.size());
  for (const auto& [part, c] : antidifference) by.antidifference.push_back({slot_of(part), 0, c});
  for (const auto& [part, c] : difference) {
    if (const auto letters = base_.known_letters(part.product, c)) {
      for (const auto& [own, x] : *letters) by.lower_letters.push_back({slot_of(part), own, x});
    } else {
      by.lower.emplace(part, c);
    }
  }
  by.lower_letters.shrink_to_fit();
  return &slot.corrections.emplace_back(std::move(by));
}

void CompleteReduction::forget_corrections() {
  slots_.clear();
  slot_of_.clear();
}

SumId CompleteReduction::adjoin(Element f, const Decomposition& reduced, long start, int layer) {
  ensure(!reduced.remainder.empty(), "a new sum passes the Σ-check");
  const Coordinate& lead = reduced.remainder.rbegin()->first;
  Element before;
  if (!reduced.summable.empty()) before = reduced.summable - f + to_element(reduced.remainder);
  Pivot pivot{ring_.add_sum(std::move(f), start, layer), {}, reduced.summable, std::move(before)};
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
