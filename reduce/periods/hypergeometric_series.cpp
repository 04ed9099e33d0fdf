// A hypergeometric term is, up to a difference, a combination of a few others with the same
// parameters modulo the integers. If instances of a classical theorem are among those, complete
// reduction finds the combination. The theorems are in Bailey, "Generalized hypergeometric series",
// chapters 1 to 3.

#include <algorithm>
#include <array>

#include "reduce/periods/roots.hpp"
#include "reduce/periods/series.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

/// The sum over k >= 0 of z^k/k! times the rising factorials of `upper` over those of `lower`.
struct Instance {
  Numbers upper;
  Numbers lower;
  /// Its value is the gammas of `above` over those of `below`, times the rest.
  Numbers above{};
  Numbers below{};
  std::function<Fraction(Evaluator&, const Fraction& z)> rest{};
};

struct Theorem {
  std::size_t parameters;
  std::optional<Fraction> z;
  Instance (*instance)(const Fraction& a, const Fraction& b, const Fraction& c);
};

/// At z = 1 each holds where it converges. At -1 it holds for the constant term everywhere.
std::vector<Theorem> classical_theorems() {
  using Parameter = const Fraction&;
  return {// The binomial theorem.
          {1,
           {},
           [](Parameter a, Parameter, Parameter) -> Instance {
             return {{a}, {}, {}, {}, [a](Evaluator& v, Parameter z) {
                       return fn::principal_power.value(v, {1 - z, -a});
                     }};
           }},
          // Gauss.
          {3, 1,
           [](Parameter a, Parameter b, Parameter c) -> Instance {
             return {{a, b}, {c}, {c, c - a - b}, {c - a, c - b}};
           }},
          // Kummer.
          {2, -1,
           [](Parameter a, Parameter b, Parameter) -> Instance {
             return {{a, b}, {1 + a - b}, {1 + a - b, 1 + a / 2}, {1 + a, 1 + a / 2 - b}};
           }},
          // Gauss's second theorem.
          {2, Fraction(1, 2),
           [](Parameter a, Parameter b, Parameter) -> Instance {
             return {{a, b},
                     {(a + b + 1) / 2},
                     {Fraction(1, 2), (a + b + 1) / 2},
                     {(a + 1) / 2, (b + 1) / 2}};
           }},
          // Bailey.
          {2, Fraction(1, 2),
           [](Parameter a, Parameter c, Parameter) -> Instance {
             return {{a, 1 - a}, {c}, {c / 2, (c + 1) / 2}, {(c + a) / 2, (c - a + 1) / 2}};
           }},
          // Dixon.
          {3, 1,
           [](Parameter a, Parameter b, Parameter c) -> Instance {
             const Fraction h = 1 + a / 2;
             return {{a, b, c},
                     {1 + a - b, 1 + a - c},
                     {h, h - b - c, 1 + a - b, 1 + a - c},
                     {1 + a, 1 + a - b - c, h - b, h - c}};
           }},
          // Watson.
          {3, 1,
           [](Parameter a, Parameter b, Parameter c) -> Instance {
             const Fraction h(1, 2);
             return {{a, b, c},
                     {(a + b + 1) / 2, 2 * c},
                     {h, c + h, (a + b + 1) / 2, c + (1 - a - b) / 2},
                     {(a + 1) / 2, (b + 1) / 2, c + (1 - a) / 2, c + (1 - b) / 2}};
           }},
          // Whipple.
          {3, 1, [](Parameter a, Parameter c, Parameter e) -> Instance {
             const Fraction f = 1 + 2 * c - e;
             return {{a, 1 - a, c},
                     {e, f},
                     {Fraction(1, 2), Fraction(1, 2), e, f},
                     {(a + e) / 2, (a + f) / 2, (1 - a + e) / 2, (1 - a + f) / 2},
                     [c](Evaluator& v, Parameter) {
                       return fn::principal_power.value(v, {2, 1 - 2 * c});
                     }};
           }}};
}

/// Every m-th term of the exponential series, from the r-th on.
Instance section_of_exp(long m, long r) {
  Instance own;
  for (long j = r + 1; j <= r + m; ++j) {
    if (j != m) own.lower.emplace_back(j, m);
  }
  own.rest = [m, r](Evaluator& v, const Fraction& z) {
    const Fraction w = m == 1 ? z : m * some_root(v, z, m);
    Fraction sum = m == 2 ? 2 * find_function(r == 0 ? "cosh" : "sinh")->value(v, {w}) : 0;
    for (long j = 0; j < m && m != 2; ++j) {
      const Fraction angle = 2 * j * fn::pi.value(v, {}) / m;
      const Fraction turned = w * fn::sin.value(v, {angle});
      const Fraction wave = fn::cos.value(v, {turned}) * fn::cos.value(v, {r * angle}) +
                            fn::sin.value(v, {turned}) * fn::sin.value(v, {r * angle});
      sum += fn::exp.value(v, {w * fn::cos.value(v, {angle})}) * wave;
    }
    return sum * rising(1, r) / (m * pow(w, r));
  };
  return own;
}

/// The smallest first. Steps of up to 4 let every class converge, and span its neighbours.
std::vector<std::array<long, 3>> shifts_of(std::size_t parameters) {
  constexpr long steps = 5;
  std::vector<std::array<long, 3>> all;
  for (long code = 0; code < (parameters == 1   ? steps
                              : parameters == 2 ? steps * steps
                                                : steps * steps * steps);
       ++code)
    all.push_back({code % steps, code / steps % steps, code / (steps * steps)});
  std::ranges::stable_sort(all, {}, [](const auto& own) { return own[0] + own[1] + own[2]; });
  return all;
}

Fraction shift_class(const Fraction& x) { return class_representative(x).value_or(x); }

Factors classes_of(const Instance& instance) {
  Factors all{{1, -1}};
  for (const auto& x : instance.upper) ++all[shift_class(x)];
  for (const auto& x : instance.lower) --all[shift_class(x)];
  std::erase_if(all, [](const auto& entry) { return entry.second == 0; });
  return all;
}

class Contiguity {
 public:
  Contiguity(const Series& series, ProductId m)
      : series_(series), evaluate_(series.evaluator()), m_(m) {}

  std::optional<Fraction> value() {
    own_ = series_.workspace.reduction().decompose(series_.summand);
    if (const auto found = combined()) return found;
    if (!read_parameters()) return std::nullopt;
    long factorials = 0;
    for (const auto& [x, times] : classes_) factorials -= times;
    constexpr long finest_section = 6;
    for (long r = 0; r < factorials && factorials <= finest_section; ++r) {
      if (const auto found = offer(section_of_exp(factorials, r))) return found;
    }
    for (const auto& theorem : factorials == 0 ? classical_theorems() : std::vector<Theorem>()) {
      if (theorem.z ? z_ != *theorem.z : z_.is_one()) continue;
      if (const auto found = search(theorem)) return found;
    }
    return std::nullopt;
  }

 private:
  struct Known {
    Instance instance;
    Element term;
    Element summable;
  };

  /// A parameter above and below that are an integer apart show only as a pole.
  bool read_parameters() {
    Variable k = series_.ring().field().index();
    const Fraction& quotient = series_.ring().products().quotient(m_);
    z_ = leading_coefficient(quotient, k);
    pool_.insert(1);
    for (const auto& [p, times] : evaluate_.factorizer().factor(quotient, is_moving)) {
      if (degree(p, k) > 1) return false;
      pool_.insert(shift_class(p - Fraction::of(k)));
      classes_[shift_class(p - Fraction::of(k))] = times;
    }
    for (const auto& [p, times] :
         evaluate_.factorizer().factor(series_.summand.begin()->second.den(), is_moving)) {
      if (degree(p, k) == 1) pool_.insert(shift_class(p - Fraction::of(k)));
    }
    return true;
  }

  std::optional<Fraction> search(const Theorem& theorem) {
    const Numbers pool(pool_.begin(), pool_.end());
    std::array<std::size_t, 3> sizes{1, 1, 1};
    std::fill_n(sizes.begin(), theorem.parameters, pool.size());
    for (std::size_t choice = 0; choice < sizes[0] * sizes[1] * sizes[2]; ++choice) {
      const auto at = [&](long i, long j, long l) {
        return theorem.instance(pool[choice % sizes[0]] + i, pool[choice / sizes[0] % sizes[1]] + j,
                                pool[choice / (sizes[0] * sizes[1])] + l);
      };
      // Only the parity of a step can change a class.
      if (classes_of(at(0, 0, 0)) != classes_ && classes_of(at(1, 0, 0)) != classes_) continue;
      constexpr long most_offers = 12;  // No series here has more than three masters.
      const long last = offers_ + most_offers;
      for (const auto& [i, j, l] : shifts_of(theorem.parameters)) {
        if (const auto found = offers_ < last ? offer(at(i, j, l)) : std::nullopt) return found;
      }
    }
    return std::nullopt;
  }

  bool holds(const Instance& instance) {
    const auto is_pole = [](const Fraction& x) { return x.is_integer() && x.sign() <= 0; };
    for (const auto* list : {&instance.upper, &instance.lower, &instance.above}) {
      if (std::ranges::any_of(*list, is_pole)) return false;
    }
    // With parameters in the excess it holds on an open set, and both sides are analytic.
    const Fraction excess = total(instance.lower) - total(instance.upper);
    const bool needs_excess = z_.is_one() && instance.upper.size() > instance.lower.size() &&
                              !excess.has([](Variable v) { return !v->approximate; });
    return classes_of(instance) == classes_ &&
           (!needs_excess || series_.sizes.of_real_part(excess) == 1);
  }

  std::optional<Fraction> offer(const Instance& instance) {
    if (!holds(instance)) return std::nullopt;
    ++offers_;
    Ring& ring = series_.ring();
    const Fraction k = Fraction::of(ring.field().index());
    Fraction quotient = z_ / k;
    for (const auto& x : instance.upper) quotient *= k + x - 1;
    for (const auto& x : instance.lower) quotient /= k + x - 1;
    Element term = element(ring.products().with_quotient(quotient));
    if (term.begin()->first.product != m_) return std::nullopt;
    const long first = std::max(ring.first_index(term), 0L);
    term = term * (nth_term(instance, first) / ring.value(term, first));
    Decomposition reduced = series_.workspace.reduction().decompose(term);
    if (span_.insert(coordinates_of(reduced.remainder), static_cast<int>(known_.size())))
      return std::nullopt;
    known_.push_back({instance, std::move(term), std::move(reduced.summable)});
    return combined();
  }

  [[nodiscard]] Fraction nth_term(const Instance& instance, long k) const {
    Fraction term = pow(z_, k) / rising(1, k);
    for (const auto& x : instance.upper) term *= rising(x, k);
    for (const auto& x : instance.lower) term /= rising(x, k);
    return term;
  }

  static Vector coordinates_of(const Remainder& remainder) {
    Vector v;
    for (const auto& [coordinate, c] : remainder) v.emplace(coordinate.letter, c);
    return v;
  }

  std::optional<Fraction> combined() {
    const auto combination = span_.express(coordinates_of(own_.remainder));
    if (!combination) return std::nullopt;
    Ring& ring = series_.ring();
    Element g = own_.summable;
    long start = std::max(series_.start, 0L);
    for (const auto& [i, c] : *combination) {
      const Known& known = known_[static_cast<std::size_t>(i)];
      add_multiple(g, known.summable, -c);
      start = std::max(start, ring.first_index(known.term));
    }
    start = std::max(start, ring.first_index(g) + 1);
    Fraction result = series_.terms(series_.summand, series_.start, start) +
                      series_.constant_term(g) - ring.value(g, start - 1);
    for (const auto& [i, c] : *combination) {
      const Instance& instance = known_[static_cast<std::size_t>(i)].instance;
      Fraction whole = instance.rest ? instance.rest(evaluate_, z_) : 1;
      for (const auto& x : instance.above) whole *= fn::gamma.value(evaluate_, {x});
      for (const auto& x : instance.below) whole *= fn::gamma.reciprocal_value(evaluate_, {x});
      for (long k = 0; k < start; ++k) whole -= nth_term(instance, k);
      result += c * whole;
    }
    return result;
  }

  const Series& series_;
  Evaluator& evaluate_;
  ProductId m_;
  Decomposition own_;
  Fraction z_;
  Factors classes_;  ///< Of the parameters modulo the integers, the 1 of k! included.
  std::set<Fraction> pool_;
  Span span_;
  std::vector<Known> known_;
  long offers_ = 0;
};

}  // namespace

std::optional<Fraction> hypergeometric_series(const Series& series) {
  const Monomial& monomial = series.summand.begin()->first;
  if (series.summand.size() > 1 || !monomial.sums.empty()) return std::nullopt;
  return Contiguity(series, monomial.product).value();
}

}  // namespace pisigma
