// Solutions are linear in nested sums. Removing one innermost letter from all words commutes with
// the shift, so it takes a solution to a simpler one. Hence, with y1, ..., ym known, a next one is
//
//     c*h + a combination with constants of the y_i, each with one more innermost letter,
//
// for a product h and a rational function c. For example, if n is a solution, the next may be
// c + λ*n*harmonic(n). Within bounds on c and on the letters, that is a small linear system over Q.
// It is solved from values modulo primes, and the bounds double until no solution is missing. One
// exact application of the operator then proves a solution, and with it all its simpler ones.

#include "telescoping/higher_order/word_search.hpp"

#include <algorithm>
#include <set>

#include "ringcore/budget.hpp"
#include "ringcore/modular/echelon.hpp"
#include "ringcore/modular/lifting.hpp"
#include "telescoping/higher_order/local_types.hpp"
#include "telescoping/higher_order/word_values.hpp"

namespace pisigma {
namespace {

bool is_over_rationals(const Fraction& f) {
  return !f.has([](Variable v) { return v->role != Role::index; });
}

/// What one unknown multiplies: a solution with a further letter, or else a rational function.
struct Ansatz {
  int solution = -1;
  int letter = -1;
  Fraction c{};
  friend auto operator<=>(const Ansatz&, const Ansatz&) = default;
};

/// The part of a particular solution that is known, and the right side.
struct Target {
  WordSum known;
  WordSum right;
};

class WordSearch {
 public:
  /// The operator has coefficients in Z[k].
  WordSearch(NestedSums& sums, Operator op, Singularities singular)
      : sums_(sums),
        ring_(sums.ring()),
        k_(ring_.field().index()),
        op_(std::move(op)),
        singular_(std::move(singular)) {
    long highest = 0;
    for (const auto& c : op_.coefficients()) highest = std::max(highest, degree(c, k_));
    // An operator is far larger than its solutions, unless they are left to the complete method.
    most_unknowns_ = 256 + op_.order() + highest;
  }

  /// None if the proof fails.
  std::vector<WordSum> homogeneous() {
    std::vector<Class> classes;
    for (const auto& growth : growths(ring_.field(), op_))
      classes.push_back({growth.count, candidate_types(ring_, singular_, growth)});
    for (long level = 0; level < levels; ++level) {
      for (bool has_grown = true; has_grown;) {
        const std::size_t before = found_.size();
        for (auto& own : classes) search_class(own, level);
        has_grown = found_.size() > before;
      }
    }
    report_progress("proving the solutions of a recurrence");
    if (!is_proved()) found_.clear();
    std::vector<WordSum> all;
    for (const auto& solution : found_) all.push_back(solution.y);
    return all;
  }

  /// For a right side over Q whose terms have one type.
  std::optional<WordSum> particular(const WordSum& right) {
    const auto y = candidate_for(right);
    return y && sums_.solves(op_, *y, right) ? y : std::nullopt;
  }

 private:
  static constexpr long levels = 6;  // Poles up to the order 64.

  /// The solutions of one growth.
  struct Class {
    long missing;
    std::vector<CandidateType> candidates;
  };
  struct Type {
    /// Each solution so far has taken one unknown, without which the system has only new ones.
    std::set<Ansatz> taken;
    std::size_t tried = 0;  ///< The number of unknowns last time.
  };
  struct Found {
    WordSum y;
    ProductId type;
    /// For each letter, the combination of the earlier solutions that is left without it.
    std::map<int, Vector> simpler{};
  };

  void search_class(Class& own, long level) {
    for (const auto& candidate : own.candidates) {
      // A heavier type starts later, until it has a solution.
      const long delay = (candidate.weight - own.candidates[0].weight + 1) / 2;
      if (own.missing <= 0 || delay > level) return;
      const ProductId type = ring_.products().with_form(candidate.form).product;
      const long reached = types_[type].taken.empty() ? level - delay : level;
      own.missing -= extend(type, unknowns(type, candidate.degree, reached));
    }
  }

  /// Adds the new solutions of this form, and counts them.
  long extend(ProductId type, const std::vector<Ansatz>& all) {
    Type& own = types_[type];
    const std::size_t size = all.size() + own.taken.size();
    if (all.empty() || std::exchange(own.tried, size) == size) return 0;
    long count = 0;
    for (const auto& image : relations_modulo(0, type, all, nullptr)) {
      const auto relation = lifted(type, all, image, nullptr);
      if (!relation) continue;
      Found next{combination(type, all, *relation), type};
      for (const auto& [i, x] : *relation) {
        const Ansatz& part = all[static_cast<std::size_t>(i)];
        if (part.solution >= 0) next.simpler[part.letter][part.solution] = x;
      }
      own.taken.insert(all[image.size() - 1]);
      found_.push_back(std::move(next));
      ++count;
    }
    return count;
  }

  /// Without an innermost letter, a solution solves the right side without that letter.
  std::optional<WordSum> candidate_for(const WordSum& right) {
    if (const auto known = particular_.find(right); known != particular_.end())
      return known->second;
    Target target{{}, right};
    for (const auto& [letter, simpler] : without_innermost(right)) {
      const auto y = candidate_for(simpler);
      if (!y) return std::nullopt;
      target.known.merge(with_innermost(*y, letter));
    }
    const ProductId type = sums_.type(right.begin()->first);
    const long expected = std::max(highest_degree(target.known), degree_from(right, type));
    std::size_t tried = 0;
    for (long level = 0; level < levels; ++level) {
      const auto all = unknowns(type, expected, level);
      if (all.empty() || std::exchange(tried, all.size()) == all.size()) continue;
      const auto images = relations_modulo(0, type, all, &target);
      if (images.empty() || images.back().size() <= all.size()) continue;
      auto relation = lifted(type, all, images.back(), &target);
      if (!relation) break;
      const Fraction scale = relation->extract(static_cast<int>(all.size())).mapped();
      add_multiple(target.known, combination(type, all, *relation), scale.inverse());
      return particular_[right] = std::move(target.known);
    }
    return std::nullopt;
  }

  [[nodiscard]] long highest_degree(const WordSum& y) const {
    long highest = 0;
    for (const auto& [term, c] : y) highest = std::max(highest, degree(c, k_));
    return highest;
  }

  /// The operator raises the degree of a coefficient by its height, less at most its order.
  long degree_from(const WordSum& right, ProductId type) {
    const long slope = degree(ring_.products().quotient(type), k_);
    long height = always;
    for (long j = 0; j <= op_.order(); ++j) {
      if (!op_[j].is_zero()) height = std::max(height, degree(op_[j], k_) + slope * j);
    }
    return highest_degree(right) - height + op_.order();
  }

  /// Simplest first, and none if there would be too many.
  std::vector<Ansatz> unknowns(ProductId type, long expected_degree, long level) {
    for (const auto& solution : found_)
      expected_degree = std::max(expected_degree, highest_degree(solution.y));
    const long highest = std::max(expected_degree, 0L) + std::min(1L << level, op_.order());
    const long margin = std::min(level, 2L);
    long count = highest;
    for (const auto& [orbit, own] : singular_)
      count += (own.last - own.first + 1 + 2 * margin) * pole_order(own, level) * degree_of(orbit);
    if (count > most_unknowns_) return {};
    std::vector<Ansatz> all;
    for (long i = 0; i <= highest; ++i) all.push_back({.c = Polynomial::power_of(k_, i)});
    for (const auto& [orbit, own] : singular_) {
      for (long position = own.first - margin; position <= own.last + margin; ++position) {
        for (auto& c : poles({orbit, position}, pole_order(own, level)))
          all.push_back({.c = std::move(c)});
      }
    }
    for (int i = 0; i < std::ssize(found_); ++i) {
      const auto inverse = ring_.products().power(found_[static_cast<std::size_t>(i)].type, -1);
      for (const int a : letters(ring_.products().multiply(type, inverse.product).product, level))
        all.push_back({i, a});
    }
    std::erase_if(all, [&](const Ansatz& part) { return types_[type].taken.contains(part); });
    return std::ssize(all) > most_unknowns_ ? std::vector<Ansatz>() : all;
  }

  static long pole_order(const Singularity& own, long level) {
    return std::min(2L << level, std::max(own.trailing, own.leading) + 1);
  }

  long degree_of(int orbit) { return degree(ring_.orbits().representative(orbit), k_); }

  std::vector<Fraction> poles(Place place, long order) {
    const Polynomial p = ring_.orbits().polynomial(place).num();
    std::vector<Fraction> all;
    for (long j = 1; j <= order; ++j) {
      for (long i = 0; i < p.degree(k_); ++i)
        all.emplace_back(Polynomial::power_of(k_, i), pow(p, j));
    }
    return all;
  }

  const std::set<int>& letters(ProductId m, long level) {
    const auto [place, is_new] = letters_.try_emplace({m, level});
    const auto offer = [&, &all = place->second](const Fraction& f) {
      std::ranges::copy(sums_.letters_of(m, f), std::inserter(all, all.end()));
    };
    if (!is_new) return place->second;
    const Fraction quotient = ring_.products().quotient(m);
    for (long i = 0; i < std::max(quotient.num().degree(k_), quotient.den().degree(k_)); ++i)
      offer(Polynomial::power_of(k_, i));
    for (const auto& [orbit, own] : singular_)
      std::ranges::for_each(poles({orbit, 0}, pole_order(own, level)), offer);
    return place->second;
  }

  [[nodiscard]] WordSum sequence(ProductId type, const Ansatz& part) const {
    if (part.solution < 0) return {{{{}, type}, part.c}};
    return with_innermost(found_[static_cast<std::size_t>(part.solution)].y, part.letter);
  }

  [[nodiscard]] WordSum combination(ProductId type, const std::vector<Ansatz>& all,
                                    const Vector& weights) const {
    WordSum y;
    for (const auto& [i, x] : weights)
      add_multiple(y, sequence(type, all[static_cast<std::size_t>(i)]), x);
    return y;
  }

  /// Among the images under the operator, and last the error of the target.
  std::vector<Residues> relations_modulo(std::size_t prime, ProductId type,
                                         const std::vector<Ansatz>& all, const Target* target) {
    // Sequences that are independent over the constants are so at as many consecutive points.
    const std::size_t count = all.size() + 4;
    auto own = values_.find(prime);
    if (own == values_.end() || own->second.count() < count) {
      values_.erase(prime);
      own = values_.try_emplace(prime, sums_, op_, Prime::number(prime), count * 3 / 2).first;
    }
    WordValues& values = own->second;
    std::vector<Residues> images;
    for (const auto& part : all)
      images.push_back(values.applied(values.of(sequence(type, part)), count));
    if (target != nullptr) {
      images.push_back(values.applied(values.of(target->known), count));
      values.prime().add_multiple(images.back(),
                                  std::span<const Residue>(values.of(target->right)).first(count),
                                  values.prime().negate(1));
    }
    return relations(std::move(images), values.prime());
  }

  /// The relation in integers that has this image modulo the first prime. The other primes need
  /// only the unknowns that occur in it.
  std::optional<Vector> lifted(ProductId type, const std::vector<Ansatz>& all,
                               const Residues& image, const Target* target) {
    std::vector<int> places;
    std::vector<Ansatz> used;
    Residues first;
    for (std::size_t i = 0; i < image.size(); ++i) {
      if (image[i] == 0) continue;
      places.push_back(static_cast<int>(i));
      first.push_back(image[i]);
      if (i < all.size()) used.push_back(all[i]);
    }
    Lifting lifting;
    lifting.add(Prime::number(0), std::move(first));
    for (;;) {
      if (const auto result = lifting.lifted()) {
        Vector relation;
        for (std::size_t i = 0; i < places.size(); ++i)
          add_term(relation, places[i], result->numerators[i]);
        return relation;
      }
      auto next = relations_modulo(lifting.count(), type, used, target);
      if (next.size() != 1 || next[0].size() != places.size()) return std::nullopt;
      lifting.add(Prime::number(lifting.count()), std::move(next[0]));
    }
  }

  /// Removing letters is nilpotent. So all solutions come by it from any that complement its image,
  /// and only those need a check.
  bool is_proved() {
    Span implied;
    for (const auto& solution : found_) {
      for (const auto& [letter, v] : solution.simpler) implied.insert(v, 0);
    }
    for (int i = 0; i < std::ssize(found_); ++i) {
      const WordSum& y = found_[static_cast<std::size_t>(i)].y;
      if (!implied.insert({{i, 1}}, 0) && !sums_.solves(op_, y, {})) return false;
    }
    return true;
  }

  NestedSums& sums_;
  Ring& ring_;
  Variable k_;
  Operator op_;
  Singularities singular_;
  long most_unknowns_;
  std::vector<Found> found_;
  std::map<ProductId, Type> types_;
  std::map<std::pair<ProductId, long>, std::set<int>> letters_;
  std::map<WordSum, WordSum> particular_;
  std::map<std::size_t, WordValues> values_;
};

/// The factor free of k in the common denominator.
Polynomial constant_divisor(const Element& f, Variable k) {
  std::vector<Fraction> all;
  for (const auto& [monomial, c] : f) all.push_back(c);
  Polynomial content;
  for (const auto& c : common_denominator(all).coefficients(k)) content = gcd(content, c);
  return content;
}

/// For each monomial in the constants and each type, its part of a right side, which is over Q.
using RightParts = std::map<std::pair<Polynomial, ProductId>, WordSum>;

/// Also adds their poles. Nothing if constants stand elsewhere than in numerators.
std::optional<RightParts> right_parts(NestedSums& sums, const Element& right, long order,
                                      Singularities& singular) {
  Ring& ring = sums.ring();
  const auto is_covered = [&](const Element& f) {
    return std::ranges::all_of(f, [&](const auto& term) {
      return !term.second.has(is_generic) && is_over_rationals(term.second.den()) &&
             is_over_rationals(ring.products().quotient(term.first.product));
    });
  };
  if (!is_covered(right) || !std::ranges::all_of(ring.sums(), [&](const auto& t) {
        return is_covered(t.second.summand);
      }))
    return std::nullopt;
  RightParts parts;
  std::vector<Fraction> coefficients;
  std::vector<Fraction> letters;
  for (const auto& [term, c] : sums.from_element(right)) {
    coefficients.push_back(c);
    for (const int a : term.word) letters.push_back(sums.letter(a).coefficient);
    for (const auto& [powers, x] : split(c, std::not_fn(is_moving)))
      parts[{Polynomial::monomial(powers), sums.type(term)}].emplace(term, x);
  }
  if (!std::ranges::all_of(letters, is_over_rationals)) return std::nullopt;
  add_poles(ring, singular, common_denominator(coefficients), order);
  add_poles(ring, singular, common_denominator(letters), 0);
  return parts;
}

}  // namespace

bool can_search_words(const GroundField& field, const Operator& op) {
  return field.bases().empty() && std::ranges::all_of(op.coefficients(), is_over_rationals);
}

WordSolutions search_words(NestedSums& sums, const Operator& op, const Element& right) try {
  const Fraction scale = common_denominator(op.coefficients());
  std::vector<Fraction> coefficients;
  for (const auto& c : op.coefficients()) coefficients.push_back(c * scale);
  Operator whole(std::move(coefficients));
  Singularities singular = true_singularities(sums.ring(), whole);
  const Fraction divisor = constant_divisor(right, sums.ring().field().index());
  const auto parts = right_parts(sums, right * (scale * divisor), op.order(), singular);
  WordSearch search(sums, std::move(whole), std::move(singular));
  WordSolutions result;
  for (const auto& y : search.homogeneous()) result.homogeneous.push_back(sums.to_element(y));
  if (!parts) return result;
  WordSum particular;
  for (const auto& [key, part] : *parts) {
    const auto y = search.particular(part);
    if (!y) return result;
    add_multiple(particular, *y, key.first / divisor);
  }
  result.particular = sums.to_element(particular);
  return result;
} catch (const DivisionByZero&) {
  return {};  // An unlucky prime.
}

}  // namespace pisigma
