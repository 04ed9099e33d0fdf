// The integer roots of p1(k)*b1^k + ... + pn(k)*bn^k are first bounded, and then searched for.
//
// 1. A common factor of the coefficients is solved apart. Bases that differ by a root of unity are
//    merged, on each residue class of k. Two terms with constant coefficients are a logarithm.
// 2. With parameters, degrees bound the roots, except those of one sum that is free of parameters.
// 3. Else, in each direction, the term of greatest modulus, and among those of highest degree,
//    outweighs the others from some k on. Several such terms are Skolem's problem, which is open.
// 4. Bisection drops the ranges below the bound in which one term outweighs the others, balls drop
//    single points, and what is left is evaluated exactly.
//
// For example, in 2^k - k^2 the first term outweighs the second from k = 8 up, and the second the
// first from k = -1 down. Between them balls leave only 2 and 4, and both are roots.

#include "ringcore/algebra/exponential_roots.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "ringcore/algebra/exponential_sum.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

using Terms = std::vector<ExponentialTerm>;

/// The limit of `small_integer`, so that callers can count with each root.
constexpr long index_bits = 50;
/// Each residue class is a problem of its own. This admits all orders up to 6 together, and 8.
constexpr long longest_period = 120;
/// Isolating one root takes two ranges for each bit of it, so this is enough for dozens of roots.
constexpr long most_ranges = 4096;
/// Testing a range costs about as much as testing this many points.
constexpr long shortest_range = 4;

bool has_no_value(Variable v) { return !v->approximate; }
/// A root of something with parameters.
bool is_radical(Variable v) { return is_algebraic(v) && has_no_value(v); }

bool has_any(const Terms& terms, const VariableFilter& which) {
  return std::ranges::any_of(
      terms, [&](const auto& t) { return t.base.has(which) || t.coefficient.has(which); });
}

/// The same sum up to a constant factor, with distinct bases, no zeros and no denominators.
Terms normalised(const Terms& terms) {
  std::map<Fraction, Fraction> by_base;
  for (const auto& [base, c] : terms) by_base[base] += c;
  std::vector<Fraction> all;
  for (const auto& [base, c] : by_base) all.push_back(c);
  const Fraction den = common_denominator(all);
  Terms result;
  for (const auto& [base, c] : by_base) {
    if (!c.is_zero()) result.push_back({base, c * den});
  }
  return result;
}

/// Raising to the power k loses up to 2*index_bits. The rest is for cancellation in the constants,
/// and to tell close moduli apart. Too little can only leave a result incomplete.
long precision_for(const Terms& terms, Variable k) {
  long bits = 0;
  for (const auto& [base, c] : terms) {
    bits = std::max({bits, base.num().bits(), base.den().bits()});
    if (c.has([k](Variable v) { return v != k; })) bits = std::max(bits, c.num().bits());
  }
  return 2 * index_bits + 28 + 2 * bits;
}

/// How far to search without a bound: well past the point where powers of 2 meet the coefficients.
long modest_reach(const Terms& terms) {
  long size = 0;
  for (const auto& [base, c] : terms) {
    size = std::max(size, c.num().bits() + c.num().total_degree());
  }
  return 32 + 4 * (size + std::ssize(terms));
}

/// The roots of one sum, from a normalised list of terms.
class RootFinder {
 public:
  RootFinder(const Terms& terms, Variable k, Factorizer& factorizer)
      : terms_(normalised(terms)),
        k_(k),
        factorizer_(factorizer),
        point_(precision_for(terms_, k)),
        reach_(modest_reach(terms_)),
        needs_balls_(has_any(terms_, [](Variable v) {
          return v->approximate && rests_on_opaque(Fraction::of(v));
        })) {}

  IntegerRoots run() && {
    if (terms_.empty()) return everywhere();
    if (!needs_balls_) {
      if (terms_.size() == 1) return of_polynomial(terms_[0].coefficient);
      if (const Fraction common = common_factor(); common.has(k_)) {
        for (auto& term : terms_) term.coefficient /= common;
        return united(of_polynomial(common), solve(terms_));
      }
    }
    const Polynomial period = this->period();
    if (period > 1 && period <= longest_period) return by_residues(period.to_long().value());
    const bool is_algebra_enough = !needs_balls_ && !has_radical_base();
    if (is_algebra_enough && period == 1 && is_logarithm()) return by_logarithm();
    if (is_algebra_enough && has_any(terms_, is_symbol())) {
      by_degrees();
    } else {
      search(std::nullopt);
    }
    return united(std::move(roots_), {});
  }

 private:
  [[nodiscard]] IntegerRoots solve(const Terms& terms) const {
    return RootFinder(terms, k_, factorizer_).run();
  }

  /// Parameters, and roots of them.
  [[nodiscard]] VariableFilter is_symbol() const {
    return [k = k_](Variable v) { return v != k && has_no_value(v); };
  }

  [[nodiscard]] bool has_radical_base() const {
    return std::ranges::any_of(terms_, [](const auto& t) { return t.base.has(is_radical); });
  }

  [[nodiscard]] IntegerRoots everywhere() const {
    IntegerRoots roots{{}, false};
    for (long k = -reach_; k <= reach_; ++k) roots.found.push_back(k);
    return roots;
  }

  [[nodiscard]] IntegerRoots of_polynomial(const Fraction& p) const {
    IntegerRoots roots;
    for (const auto& [factor, times] :
         factorizer_.factor(p, [this](Variable v) { return v == k_; })) {
      const Fraction root = Fraction::of(k_) - factor;
      if (!root.is_integer()) continue;
      if (root.num().bits() > index_bits) {
        roots.is_complete = false;
      } else {
        roots.found.push_back(small_integer(root));
      }
    }
    std::ranges::sort(roots.found);
    return roots;
  }

  [[nodiscard]] Fraction common_factor() const {
    if (!std::ranges::all_of(terms_, [&](const auto& t) { return t.coefficient.has(k_); }))
      return 1;
    Fraction common = terms_[0].coefficient;
    for (std::size_t i = 1; i < terms_.size() && common.has(k_); ++i) {
      common = gcd(common, terms_[i].coefficient, k_);
    }
    return common;
  }

  /// The common order of the roots of unity among the quotients of the bases.
  [[nodiscard]] Polynomial period() {
    std::vector<Ball> moduli;
    Polynomial period = 1;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      moduli.push_back(abs(point_(terms_[i].base)));
      for (std::size_t j = 0; j < i; ++j) {
        if (moduli[i].is_below(moduli[j]) || moduli[j].is_below(moduli[i])) continue;
        const long order = root_order(terms_[i].base / terms_[j].base, factorizer_);
        if (order != 0) period = period * order / gcd(period, order);
      }
    }
    return period;
  }

  [[nodiscard]] IntegerRoots by_residues(long period) const {
    IntegerRoots roots;
    for (long residue = 0; residue < period; ++residue) {
      const Fraction index = Fraction::of(k_) * period + residue;
      Terms terms;
      for (const auto& [base, c] : terms_) {
        terms.push_back({pow(base, period), substitute(c, k_, index) * pow(base, residue)});
      }
      IntegerRoots own = solve(terms);
      for (long& root : own.found) root = root * period + residue;
      const auto is_too_large = [](long root) { return Polynomial(root).bits() > index_bits; };
      if (std::erase_if(own.found, is_too_large) > 0) own.is_complete = false;
      roots = united(std::move(roots), own);
    }
    return roots;
  }

  [[nodiscard]] bool is_logarithm() const {
    return terms_.size() == 2 &&
           !has_any(terms_, [&](Variable v) { return v == k_ || is_radical(v); });
  }

  [[nodiscard]] IntegerRoots by_logarithm() const {
    const Fraction power = -terms_[1].coefficient / terms_[0].coefficient;
    return {logarithm(power, {terms_[0].base / terms_[1].base}, factorizer_).value_or(IntVector())};
  }

  /// The sum is g1(k)*B1^k + ... + gn(k)*Bn^k, with distinct B that are monic in the parameters,
  /// and g with numbers as bases. Past `degree_bound` it vanishes only where each g does, and so
  /// each coefficient of a g in the parameters. One of these has to be solved.
  void by_degrees() {
    std::map<Fraction, std::map<Fraction, Terms>> groups;
    for (const auto& [base, c] : terms_) {
      const Fraction number = leading_coefficient(base, is_symbol());
      auto& group = groups[base / number];
      for (const auto& [powers, part] : split(c, is_symbol())) {
        group[Polynomial::monomial(powers)].push_back({number, part});
      }
    }
    std::vector<Fraction> monic;
    std::vector<Terms> numeric;
    for (auto& [base, group] : groups) {
      monic.push_back(base);
      for (auto& [monomial, terms] : group) numeric.push_back(std::move(terms));
    }
    std::ranges::stable_sort(numeric, {}, &Terms::size);
    IntegerRoots candidates;
    for (const Terms& terms : numeric) {
      candidates = solve(terms);
      if (candidates.is_complete) break;
    }
    for (const long k : candidates.found) confirm(k);
    search(candidates.is_complete ? std::optional(degree_bound(monic)) : std::nullopt);
  }

  /// Brownawell and Masser: if n rational functions of t add up to zero and no fewer of them do,
  /// their quotients have degrees of at most (n - 1)*(n - 2)/2 times the number of their zeros and
  /// poles. That number does not grow with k. But for some parameter t, the degree of a quotient is
  /// at least |k| less that of the g.
  [[nodiscard]] long degree_bound(const std::vector<Fraction>& monic) const {
    const auto degree_of = [&](const Polynomial& p) {
      long most = 0;
      for (Variable v : p.variables()) {
        if (v != k_ && !is_algebraic(v)) most = std::max(most, p.degree(v));
      }
      return most;
    };
    long degree = 0;
    for (const auto& term : terms_) degree = std::max(degree, degree_of(term.coefficient.num()));
    long places = 1;
    for (const auto& base : monic) places += degree + degree_of(base.num()) + degree_of(base.den());
    const long n = std::ssize(monic);
    return degree + (n - 1) * (n - 2) / 2 * places;
  }

  /// Searches for |k| up to the bound, or without one up to where a term dominates.
  void search(std::optional<long> bound) {
    Terms mirrored;
    for (const auto& [base, c] : terms_) {
      mirrored.push_back({base.inverse(), substitute(c, k_, -Fraction::of(k_))});
    }
    for (const long sign : {1, -1}) {
      const ExponentialSum sum(sign > 0 ? terms_ : mirrored, k_, point_);
      const auto last = bound ? bound : sum.root_bound(1L << index_bits);
      if (!last) roots_.is_complete = false;
      ranges_left_ = most_ranges;
      bisect(sum, sign, sign > 0 ? 0 : 1, last.value_or(reach_));
    }
  }

  void bisect(const ExponentialSum& sum, long sign, long first, long last) {
    checkpoint();
    if (first > reach_ && --ranges_left_ < 0) {
      roots_.is_complete = false;
    } else if (last - first <= shortest_range) {
      for (long k = first; k <= last; ++k) {
        if (sum.may_vanish_at(k)) confirm(sign * k);
      }
    } else if (sum.may_vanish_between(first, last)) {
      const long middle = first + (last - first) / 2;
      bisect(sum, sign, first, middle);
      bisect(sum, sign, middle + 1, last);
    }
  }

  void confirm(long k) {
    // Exact coefficients often settle it without the powers, which may be huge.
    Terms left;
    Ball size = point_.integer(0);
    for (const auto& [base, c] : terms_) {
      const Fraction value = substitute(c, k_, k);
      if (value.is_zero()) continue;
      left.push_back({base, value});
      size = size + point_(value) * pow(point_(base), k);
    }
    if (!size.may_be_zero()) return;
    try {
      // Only quotients of bases matter, and they are smaller if the bases share a factor.
      Fraction value;
      for (const auto& [base, c] : left) value += c * pow(base / left[0].base, k);
      if (value.is_zero()) {
        roots_.found.push_back(k);
      } else if (rests_on_opaque(value) && point_(value).may_be_zero()) {
        roots_.is_complete = false;
      }
    } catch (const Error& error) {
      if (error.code() != ErrorCode::limit) throw;
      roots_.is_complete = false;
    }
  }

  Terms terms_;
  Variable k_;
  Factorizer& factorizer_;
  SamplePoint point_;
  long reach_;
  /// Whether there are opaque numbers, such as pi. Only balls prove anything about those.
  bool needs_balls_;
  long ranges_left_ = 0;
  IntegerRoots roots_;
};

}  // namespace

IntegerRoots exponential_roots(const std::vector<ExponentialTerm>& terms, Variable k,
                               Factorizer& factorizer) {
  for (const auto& [base, c] : terms) {
    ensure(!base.is_zero() && !base.has(k) && !c.den().has(k),
           "an exponential term is a polynomial times a power of a nonzero constant");
  }
  IntegerRoots roots = RootFinder(terms, k, factorizer).run();
  // Opaque constants without a value were taken as parameters, but they may be related.
  const auto is_unknown = [](Variable v) {
    return has_no_value(v) && rests_on_opaque(Fraction::of(v));
  };
  if (has_any(terms, is_unknown)) roots.is_complete = false;
  return roots;
}

IntegerRoots united(IntegerRoots a, const IntegerRoots& b) {
  a.found.insert(a.found.end(), b.found.begin(), b.found.end());
  std::ranges::sort(a.found);
  a.found.erase(std::unique(a.found.begin(), a.found.end()), a.found.end());
  a.is_complete = a.is_complete && b.is_complete;
  return a;
}

}  // namespace pisigma
