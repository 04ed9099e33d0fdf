// A known hazard covers the points of another in one of three ways:
//
// - By linear algebra. Where a + n + 1 vanishes, so does k + a at k = n + 1.
// - As a multiple. Where q^2 + q + 1 vanishes, so does 1 - q^k at every multiple k of 3.
// - As a shift. X[n] + X[n + 1] is X[k] + X[k + 1] at k = n. Such values of k are guessed from the
//   shape of the factor, and each is confirmed by a division.
//
// In each case isl then decides whether that k lies in its range.

#include "reduce/domain/covering.hpp"

#include <algorithm>

#include "reduce/constants/zero_test.hpp"
#include "reduce/domain/polynomial_zeros.hpp"

namespace pisigma {
namespace {

/// Reduction seldom leaves a pole further than this from where the guess puts it.
constexpr long widest_shift = 6;
constexpr long largest_multiple = 4;

bool has_constant_exponents(const Binomial& binomial) {
  return std::ranges::all_of(binomial, [](const auto& power) { return is_constant(power.second); });
}

}  // namespace

std::vector<Expr> at_ends(const Expr& e, const std::vector<Range>& ranges) {
  std::vector<Expr> all{e};
  for (auto range = ranges.rbegin(); range != ranges.rend(); ++range) {
    for (const auto& own : std::exchange(all, {})) {
      all.push_back(substitute(own, range->name(), has_infinity(range->low) ? 0 : range->low));
      if (depends_on(own, range->name()) && !has_infinity(range->high))
        all.push_back(substitute(own, range->name(), range->high));
    }
  }
  return all;
}

Covering::Covering(const Domain& domain, std::string var)
    : var_(std::move(var)), space_(domain.integers()) {
  space_.declare_integer(var_);
  narrow(domain);
}

void Covering::narrow(const Domain& more) {
  domain_ &= more;
  context_ = domain_.cell(space_, var_);
  for (const auto& fact : more.facts) {
    const auto relation = as_relation(fact);
    if (relation && relation->sign != "=") require_nonzero(relation->difference());
  }
}

void Covering::excuse(std::vector<Hazard> certain) {
  std::ranges::move(certain, std::back_inserter(known_));
}

void Covering::require_nonzero(const Expr& e) {
  excuse(poles_of(space_, pow(e, -1), Side::certain));
}

void Covering::subtract(Rest& rest, const Hazard& known, const Cell& cell,
                        std::optional<int> also_free) {
  auto covered = rest.slice.points_of(cell);
  if (!covered) return;
  for (const auto& range : known.ranges) covered = covered->for_some(space_.atom(range.name()));
  rest.points = rest.points - (also_free ? covered->for_some(*also_free) : *covered);
  rest.is_diminished = true;
}

void Covering::subtract_multiples(Rest& rest, const Binomial& own, const Hazard& known) {
  const auto is_shared = [&](const auto& power) {
    return power.first == -1 || known.binomial->contains(power.first);
  };
  if (!std::ranges::all_of(own, is_shared)) return;
  const auto offer = [&](const std::function<Linear(const Linear&)>& multiple_of,
                         std::optional<int> unknown) {
    Binomial quotient = *known.binomial;
    for (const auto& [base, exponent] : own)
      quotient[base] = plus(quotient[base], multiple_of(exponent), -1);
    subtract(rest, known, known.cell & where_trivial(quotient), unknown);
  };
  if (has_constant_exponents(own)) {
    const int times = space_.integer_atom("_multiple");
    return offer(
        [&](const Linear& e) {
          return plus({}, {{times, 1}}, coefficient(e, constant_place));
        },
        times);
  }
  for (long times = -largest_multiple; times <= largest_multiple; ++times) {
    if (times != 0) offer([&](const Linear& e) { return plus({}, e, times); }, {});
  }
}

void Covering::subtract_shifts(Rest& rest, const Hazard& hazard, const Hazard& known) {
  const Expr family = space_.written(*known.factor);
  const auto is_used = [&](const Range& range) { return depends_on(family, range.name()); };
  if (std::ranges::count_if(known.ranges, is_used) != 1) return;
  const Range& range = *std::ranges::find_if(known.ranges, is_used);
  const int k = space_.atom(range.name());
  const auto is_linear = [&](const auto& term) {
    return term.first == k || !depends_on(space_.written(space_.meaning(term.first)), range.name());
  };
  const auto is_shared = [&, names = names_in(family)](const std::string& name) {
    return names.contains(name) || Space::is_integer(space_.atom(name));
  };
  if (std::ranges::all_of(space_.linear(*known.factor), is_linear) ||
      !std::ranges::all_of(names_in(space_.written(*hazard.factor)), is_shared))
    return;

  std::vector<Linear> guesses;
  for (const auto& theirs : directions(space_, *known.factor)) {
    if (!theirs.contains(k)) continue;
    for (const auto& ours : directions(space_, *hazard.factor)) {
      for (const long scale : {1, -1, 2, -2, 3}) {
        Linear& guess = guesses.emplace_back(
            plus({{k, 1}}, plus(plus({}, ours, scale), theirs, -1), theirs.at(k).inverse()));
        guess[constant_place] = floor(coefficient(guess, constant_place));
        if (guess[constant_place].is_zero()) guess.erase(constant_place);
      }
    }
  }
  for (const auto& end : at_ends(range.index, known.ranges)) guesses.push_back(space_.linear(end));
  for (const auto& guess : guesses) {
    for (long i = 0; i <= 2 * widest_shift; ++i) {
      const Linear place = plus(guess, constant_form(i % 2 == 0 ? i / 2 : -(i + 1) / 2));
      if (std::ranges::any_of(place, [](const auto& term) { return !term.second.is_integer(); }))
        break;
      const auto there = space_.algebraic(substitute(family, range.name(), space_.written(place)));
      if (!there || !divide_exactly(there->num(), hazard.factor->num())) continue;
      subtract(rest, known, known.cell & Cell{.zeros = {plus(place, {{k, -1}})}});
      if (rest.points.is_empty()) return;
    }
  }
}

/// By the signs of its terms, or because a positive number other than 1 is no root of unity.
bool Covering::cannot_vanish(const Hazard& hazard) {
  const Cell cell = context_ & hazard.cell;
  const auto excludes = [&](const Cell& other) { return Slice(space_, cell & other).is_empty(); };
  const auto is_positive = [&](const Fraction& x) {
    return excludes({.naturals = {space_.linear(-x)}});
  };
  if (const auto& power = hazard.binomial; power && power->size() == 1) {
    // Its points with the exponent 0 are a hazard of their own.
    const auto& [base, exponent] = *power->begin();
    if (has_rational_values(space_, space_.value(exponent)) && is_positive(base) &&
        excludes({.zeros = {space_.linear(base - 1)}}))
      return true;
  }
  bool has_positive_term = false;
  for (const auto& [powers, c] : hazard.factor->num().split(any_variable)) {
    if (c.sign() != hazard.factor->sign()) return false;
    bool is_term_positive = true;
    for (const auto& [v, times] : powers) {
      const auto power = space_.constants().meaning(v).power;
      const Fraction x = power ? power->base : Fraction::of(v);
      if (power && !has_rational_values(space_, power->exponent)) return false;
      if (is_numeric(x) ? real_sign(space_.constants(), x) == 1 : is_positive(x)) continue;
      is_term_positive = false;
      const bool is_square = times % 2 == 0 && space_.is_integer_name(v);
      if (!is_square && (is_numeric(x) || !excludes({.positives = {space_.linear(-x)}})))
        return false;
    }
    has_positive_term = has_positive_term || is_term_positive;
  }
  return has_positive_term;
}

std::optional<Covering::Rest> Covering::uncovered(const Hazard& hazard,
                                                  const std::vector<Hazard>& more) {
  checkpoint();
  if (Slice(space_, hazard.locus(space_)).is_contradictory()) return std::nullopt;
  const Slice slice(space_, hazard.locus(space_) & context_);
  if (slice.is_empty()) return std::nullopt;
  Rest rest{slice, slice.points()};
  const auto is_covered_by = [&](const auto& step) {
    for (const auto* list : {&std::as_const(known_), &more}) {
      for (const auto& known : *list) step(known);
    }
    return rest.is_diminished && rest.points.is_empty();
  };
  if (is_covered_by([&](const Hazard& known) { subtract(rest, known, known.locus(space_)); }))
    return std::nullopt;
  if (!hazard.factor) return rest;
  const bool is_covered = is_covered_by([&](const Hazard& known) {
    if (!known.factor || (rest.is_diminished && rest.points.is_empty())) return;
    if (hazard.binomial && known.binomial) subtract_multiples(rest, *hazard.binomial, known);
    const auto is_plain = [&](const auto& power) {
      return !power.first.has(
          [&](Variable v) { return is_opaque(v) || space_.is_integer_name(v); });
    };
    if (!hazard.binomial || !known.binomial || !std::ranges::all_of(*known.binomial, is_plain))
      subtract_shifts(rest, hazard, known);
  });
  return is_covered || cannot_vanish(hazard) ? std::nullopt : std::optional(rest);
}

}  // namespace pisigma
