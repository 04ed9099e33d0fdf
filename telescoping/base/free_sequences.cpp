// Let a and f involve the entries X[k+low] to X[k+high], so that a solution g involves those up to
// X[k+high-1]. Unrolling g = a*σ(g) - f for m = high - low steps gives g = P + Q*σ^m(g), where
// σ^m(g) involves only entries from X[k+high] on. Putting numbers for those leaves g unchanged and
// turns σ^m(g) into one unknown y that is free of generic sequences. No ansatz is needed.

#include "telescoping/base/free_sequences.hpp"

#include <algorithm>
#include <random>

#include "ringcore/algebra/partial_fractions.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// Each f is a*σ(g) - g + generic + plain, where the last two are linear in f and both zero
/// exactly on the image.
struct NormalForm {
  Fraction g;
  Fraction generic;
  Coordinates plain;
};

class FreeReduction {
 public:
  /// Throws DivisionByZero if the numbers drawn from this seed hit a pole.
  FreeReduction(GroundField& field, DirectReduction& direct, const Fraction& a, long low, long high,
                unsigned seed)
      : field_(field), direct_(direct), a_(a), high_(high), steps_(high - low), seed_(seed) {
    check_degree(static_cast<double>(steps_) * 8);
    if (a.has(is_generic)) {
      for (long j = 0; j < steps_; ++j) q_ *= specialise(field.shift(a, j), high_, 0);
    }
    twisted_ = a * field.shift(q_) / q_;
  }

  NormalForm reduce(const Fraction& f) {
    Fraction p;
    for (long j = steps_; j-- > 0;) {
      p = specialise(field_.shift(a_, j), high_, 0) * p - specialise(field_.shift(f, j), high_, 0);
    }
    // It remains to solve twisted*σ(y) - y = right.
    const Fraction right = (f - a_ * field_.shift(p) + p) / q_;
    const Fraction right1 = specialise(right, always, 1);
    if (!twisted_.has(is_generic)) {
      auto [y, plain] = direct_.reduce(twisted_, right1);
      return {p + q_ * y, right - right1, std::move(plain)};
    }
    // Two points give two linear equations for y and σ(y).
    const Fraction a1 = specialise(twisted_, always, 1);
    const Fraction a2 = specialise(twisted_, always, 2);
    const Fraction y = (a2 * right1 - a1 * specialise(right, always, 2)) / (a1 - a2);
    return {p + q_ * y, right - twisted_ * field_.shift(y) + y, {}};
  }

 private:
  [[nodiscard]] Fraction specialise(Fraction f, long from, unsigned point) const {
    for (Variable v : f.variables()) {
      if (!is_generic(v) || field_.entry_of(v).offset < from) continue;
      std::seed_seq seeds{seed_, point, static_cast<unsigned>(v->rank)};
      // An integer would put the pole of 1/(k + X[k]) among the others, perhaps beyond their reach.
      const long drawn = 2 + static_cast<long>(std::minstd_rand(seeds)() % (100 * (seed_ + 1)));
      f = substitute(f, v, Fraction(drawn, drawn % 103 == 0 ? 107 : 103));
    }
    return f;
  }

  GroundField& field_;
  DirectReduction& direct_;
  Fraction a_;
  long high_;
  long steps_;
  unsigned seed_;
  Fraction q_ = 1;
  Fraction twisted_;
};

std::vector<Solution> solutions_from(const std::vector<NormalForm>& forms) {
  std::vector<Fraction> generic_parts;
  for (const auto& form : forms) generic_parts.push_back(form.generic);
  auto vectors = coordinates(generic_parts, is_moving);
  Numbering<Fraction> plain;
  for (std::size_t i = 0; i < forms.size(); ++i) {
    for (const auto& [basis, c] : forms[i].plain) vectors[i].emplace(-1 - plain(basis), c);
  }
  std::vector<Solution> solutions;
  for (auto& relation : relations(vectors)) {
    Fraction g;
    for (const auto& [i, c] : relation) g += c * forms[static_cast<std::size_t>(i)].g;
    solutions.push_back({std::move(relation), g});
  }
  return solutions;
}

}  // namespace

Aligned align_generics(GroundField& field, const Fraction& a, const Fraction& f) {
  std::map<long, std::vector<Fraction>> terms;
  for (const auto& [powers, c] : split(f, is_generic)) {
    long lowest = powers.empty() ? 0 : std::numeric_limits<long>::max();
    for (const auto& [v, exponent] : powers) lowest = std::min(lowest, field.entry_of(v).offset);
    terms[lowest].push_back(c * Polynomial::monomial(powers));
  }
  std::vector<Fraction> g;
  while (!terms.empty() && (terms.begin()->first < 0 || terms.rbegin()->first > 0)) {
    const long direction = terms.begin()->first < 0 ? 1 : -1;
    auto group = terms.extract(direction > 0 ? terms.begin() : std::prev(terms.end()));
    const Fraction term = total(std::move(group.mapped()));
    if (term.is_zero()) continue;
    check_degree(static_cast<double>(g.size()) * 64);
    const Fraction moved = direction > 0 ? a * field.shift(term) : field.shift(term / a, -1);
    g.push_back(direction > 0 ? -term : moved);
    terms[group.key() + direction].push_back(moved);
  }
  return {total(std::move(g)), total(std::move(terms[0]))};
}

std::vector<Solution> solve_free(GroundField& field, DirectReduction& direct, const Fraction& a,
                                 const std::vector<Fraction>& f) {
  std::vector<long> offsets;
  const auto note_offsets = [&](const Fraction& term) {
    for (Variable v : term.variables()) {
      if (is_generic(v)) offsets.push_back(field.entry_of(v).offset);
    }
  };
  note_offsets(a);
  std::ranges::for_each(f, note_offsets);
  if (offsets.empty()) offsets.push_back(0);
  const auto [low, high] = std::ranges::minmax(offsets);
  constexpr unsigned attempts = 50;
  for (unsigned seed = 0; seed < attempts; ++seed) {
    try {
      FreeReduction reduction(field, direct, a, low, high, seed);
      std::vector<NormalForm> forms;
      for (const auto& term : f) forms.push_back(reduction.reduce(term));
      return solutions_from(forms);
    } catch (const DivisionByZero&) {
      continue;
    }
  }
  fail(ErrorCode::internal, "no values for the generic sequences avoid the poles");
}

std::vector<Fraction> split_by_poles(GroundField& field, const Fraction& f) {
  const auto is_among_the_poles = [&](const Fraction& piece) {
    return !has_variable((f.den() * piece).den(), is_moving);
  };
  for (Variable x : f.den().variables()) {
    if (!is_moving(x)) continue;
    const auto parts = partial_fractions(f, x, field.factorizer());
    std::vector<Fraction> pieces;
    if (!parts.polynomial.is_zero()) pieces.push_back(parts.polynomial);
    for (const auto& part : parts.poles) pieces.push_back(part.value());
    if (pieces.size() < 2 || !std::ranges::all_of(pieces, is_among_the_poles)) continue;
    // A piece with all the poles of f would be no progress, and could go on without end.
    std::vector<Fraction> all;
    for (const auto& piece : pieces) {
      const bool has_fewer = (piece.den() / Fraction(f.den())).has(is_moving);
      for (auto& part : has_fewer ? split_by_poles(field, piece) : std::vector{piece}) {
        all.push_back(std::move(part));
      }
    }
    return all;
  }
  return {f};
}

}  // namespace pisigma
