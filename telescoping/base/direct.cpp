#include "telescoping/base/direct.hpp"

#include <algorithm>

#include "ringcore/algebra/partial_fractions.hpp"
#include "ringcore/budget.hpp"
#include "telescoping/base/key_equation.hpp"
#include "telescoping/base/zima.hpp"

namespace pisigma {
namespace {

void add_terms(Coordinates& to, GroundField& field, const Fraction& f, std::size_t levels,
               const Fraction& scale);

/// Adds scale*p, for a polynomial p in the variable of this level.
void add_polynomial(Coordinates& to, GroundField& field, const Fraction& p, std::size_t level,
                    Fraction scale) {
  Variable x = field.levels()[level];
  for (const auto& c : coefficients(p, x)) {
    add_terms(to, field, c, level, scale);
    scale *= Fraction::of(x);
  }
}

void add_pole(Coordinates& to, GroundField& field, const PrincipalPart& part, std::size_t level,
              Fraction scale) {
  for (const auto& digit : part.digits) add_polynomial(to, field, digit, level, scale /= part.p);
}

/// Adds scale*f, for f in the first so many variables.
void add_terms(Coordinates& to, GroundField& field, const Fraction& f, std::size_t levels,
               const Fraction& scale) {
  if (!f.has(is_moving)) return add_term(to, scale, f);
  const auto parts = partial_fractions(f, field.levels()[levels - 1], field.factorizer());
  add_polynomial(to, field, parts.polynomial, levels - 1, scale);
  for (const auto& part : parts.poles) add_pole(to, field, part, levels - 1, scale);
}

}  // namespace

Coordinates simple_terms(GroundField& field, const Fraction& f) {
  Coordinates terms;
  add_terms(terms, field, f, field.levels().size(), 1);
  return terms;
}

Element without_constant(GroundField& field, Element f) {
  if (!f.contains({}) || has_variable(f.at({}).den(), is_generic)) return f;
  Fraction c = f.at({});
  for (Variable v : c.variables()) {
    if (is_generic(v)) c = substitute(c, v, 0);
  }
  for (auto x = field.levels().rbegin(); x != field.levels().rend(); ++x) {
    c = substitute(divide(c.num(), c.den(), *x).quotient, *x, 0);
  }
  add_term(f, {}, -c);
  return f;
}

/// Reduces v*shell*f modulo g -> u*σ(g) - v*g, in the variable x of one level.
class DirectReduction::Level {
  /// a = (u/v) * σ(shell)/shell, where the kernel u/v has each orbit once.
  struct Kernel {
    Kernel(Ring& ring, const Fraction& a, Variable x) {
      auto form = ring.orbits().normal_form(ring.field().shift(a, -1));
      u = form.constant;
      shell = form.shell;
      for (const auto& [orbit, exponent] : form.exponents) {
        const Fraction p = ring.orbits().shifted({orbit, 1});
        if (exponent < 0 && p.has(x)) {
          // One step down, as in Gosper's equation, the product itself is a polynomial's remainder.
          const Fraction below = p.num().length() > 1 || x->role == Role::index
                                     ? ring.orbits().shifted({orbit, 0})
                                     : 1;
          v *= pow(below.is_one() ? p : below, -exponent);
          shell *= pow(below, exponent);
        } else {
          u *= pow(p, exponent);
        }
      }
    }
    Fraction u;
    Fraction v = 1;
    Fraction shell;
  };

 public:
  Level(DirectReduction& family, std::size_t level, const Fraction& a)
      : family_(family),
        field_(family.ring_.field()),
        level_(level),
        x_(field_.levels()[level]),
        kernel_(family.ring_, a, x_),
        unit_((kernel_.v * kernel_.shell).inverse()),
        walk_(family.ring_, x_, kernel_.u, kernel_.v, family.reach_) {}

  /// With `steps`, those of the poles go there and not into g, and nothing exceptional is used.
  Result reduce(const Fraction& f, std::vector<Fraction>* steps = nullptr) {
    auto [polynomial, poles] = partial_fractions(f / unit_, x_, field_.factorizer());
    // q^k is its own orbit, so its poles belong to the Laurent polynomial.
    const auto origin = std::ranges::find(poles, Fraction::of(x_), &PrincipalPart::p);
    if (level_ > 0 && origin != poles.end()) {
      polynomial += origin->value();
      poles.erase(origin);
    }
    auto walked = walk_.walk(poles);
    Result result = reduce_polynomial(polynomial + total(std::move(walked.polynomial)));
    if (steps == nullptr && !result.remainder.empty()) eliminate(result, exceptional_relations());
    for (const auto& part : walked.poles) add_pole(result.remainder, field_, part, level_, unit_);
    if (steps != nullptr) {
      for (const auto& g : std::exchange(walked.g, {})) steps->push_back(g / kernel_.shell);
    }
    result.g = (result.g + total(std::move(walked.g))) / kernel_.shell;
    return result;
  }

  std::vector<Result> exceptional() {
    std::vector<Result> all = exceptional_relations();
    for (auto& relation : all) relation.g /= kernel_.shell;
    return all;
  }

  [[nodiscard]] const PoleWalk& walk() const { return walk_; }

 private:
  Result reduce_polynomial(const Fraction& p) {
    if (p.is_zero()) return {};
    if (level_ > 0) return reduce_laurent(p);
    if (!kernel_.u.has(x_) && !kernel_.v.has(x_)) return {sum_polynomial(p, kernel_.u, x_), {}};
    const auto [g, rest] = KeyEquation(kernel_.u, kernel_.v, x_).reduce(p);
    Result result{g, {}};
    for (std::size_t i = 0; i < rest.size(); ++i) {
      if (rest[i].is_zero()) continue;
      result.remainder.emplace(unit_ * Polynomial::power_of(x_, static_cast<long>(i)), rest[i]);
    }
    return result;
  }

  /// The coefficients of x^0 to x^d in u and v.
  [[nodiscard]] std::pair<Coefficients, Coefficients> kernel_coefficients() const {
    std::pair both{coefficients(kernel_.u, x_), coefficients(kernel_.v, x_)};
    const std::size_t size = std::max(both.first.size(), both.second.size());
    both.first.resize(size);
    both.second.resize(size);
    return both;
  }

  /// Finds c with u*σ(c) - v*c = term but for a remainder, which it adds at the monomial `place`.
  Fraction reduce_coefficient(const Fraction& u, const Fraction& v, const Fraction& term,
                              const Fraction& place, Coordinates& remainder) {
    if (u.is_zero()) return -term / v;
    if (v.is_zero()) return field_.shift(term / u, -1);
    const Result below = family_.reduce(level_ - 1, u / v, term / v);
    for (const auto& [basis, c] : below.remainder) add_term(remainder, basis * v * place, c);
    return below.g;
  }

  Result reduce_laurent(const Fraction& p) {
    const Fraction x = Fraction::of(x_);
    const auto [u, v] = kernel_coefficients();
    const long d = std::ssize(u) - 1;
    std::map<long, Fraction> terms;
    long exponent = -p.den().degree(x_);
    for (const auto& c : coefficients(p / pow(x, exponent), x_)) add_term(terms, exponent++, c);
    Result result;
    std::vector<Fraction> g;
    while (!terms.empty() && (terms.rbegin()->first >= d || terms.begin()->first < 0)) {
      const bool from_top = terms.rbegin()->first >= d;
      const auto term = terms.extract(from_top ? std::prev(terms.end()) : terms.begin());
      const auto end = static_cast<std::size_t>(from_top ? d : 0);
      const long n = term.key() - static_cast<long>(end);
      const Fraction growth = pow(field_.base_of(x_), n);
      const Fraction c = reduce_coefficient(u[end] * growth, v[end], term.mapped(),
                                            unit_ * pow(x, term.key()), result.remainder);
      g.push_back(c * pow(x, n));
      const Fraction moved = field_.shift(c) * growth;
      for (std::size_t i = 0; i < u.size(); ++i) {
        if (i != end) add_term(terms, n + static_cast<long>(i), v[i] * c - u[i] * moved);
      }
    }
    for (const auto& [n, c] : terms)
      add_terms(result.remainder, field_, c, level_, unit_ * pow(x, n));
    result.g = total(std::move(g));
    return result;
  }

  /// The terms g for which the extreme term of u*σ(g) - v*g cancels.
  std::vector<Fraction> exceptional_terms() {
    if (level_ == 0) {
      const auto n = KeyEquation(kernel_.u, kernel_.v, x_).exceptional;
      return n ? std::vector<Fraction>{Polynomial::power_of(x_, *n)} : std::vector<Fraction>();
    }
    const auto [u, v] = kernel_coefficients();
    std::vector<Fraction> terms;
    for (const bool top : {true, false}) {
      const std::size_t end = top ? u.size() - 1 : 0;
      if (u[end].is_zero() || v[end].is_zero()) continue;
      const auto form = family_.ring_.orbits().normal_form(field_.shift(u[end] / v[end], -1));
      const auto power = form.exponents.empty() ? field_.geometric(form.constant) : std::nullopt;
      if (!power || power->has([&](Variable w) { return w->rank > x_->rank; })) continue;
      if ((degree(*power, x_) <= 0) == top) terms.push_back((*power * form.shell).inverse());
    }
    return terms;
  }

  /// Their images are in the image too, yet reduce to nonzero remainders. In echelon form.
  const std::vector<Result>& exceptional_relations() {
    if (relations_) return *relations_;
    std::vector<Result> found;
    for (const auto& g : exceptional_terms()) {
      Result relation = reduce_polynomial(kernel_.u * field_.shift(g) - kernel_.v * g);
      relation.g -= g;
      eliminate(relation, found);
      if (!relation.remainder.empty()) found.push_back(std::move(relation));
    }
    return relations_.emplace(std::move(found));
  }

  static void eliminate(Result& result, const std::vector<Result>& relations) {
    for (const auto& relation : relations) {
      const auto& [pivot, entry] = *simplest_entry(relation.remainder);
      const auto found = result.remainder.find(pivot);
      if (found == result.remainder.end()) continue;
      const Fraction times = -found->second / entry;
      add_multiple(result.remainder, relation.remainder, times);
      result.g += relation.g * times;
    }
  }

  DirectReduction& family_;
  GroundField& field_;
  std::size_t level_;
  Variable x_;
  Kernel kernel_;
  Fraction unit_;
  PoleWalk walk_;

  std::optional<std::vector<Result>> relations_;
};

DirectReduction::DirectReduction(Ring& ring, long reach) : ring_(ring), reach_(reach) {}
DirectReduction::~DirectReduction() = default;

DirectReduction::Result DirectReduction::reduce(const Fraction& a, const Fraction& f) {
  return reduce(ring_.field().levels().size() - 1, a, f);
}

DirectReduction::Result DirectReduction::reduce(std::size_t level, const Fraction& a,
                                                const Fraction& f) {
  if (f.is_zero()) return {};
  if (!a.is_one() && !a.has(is_moving) && !f.has(is_moving)) return {f / (a - 1), {}};
  return level_for(level, a).reduce(f);
}

DirectReduction::Lazy DirectReduction::reduce_lazily(const Fraction& a, const Fraction& f) {
  Lazy lazy;
  auto [g, remainder] = level_for(ring_.field().levels().size() - 1, a).reduce(f, &lazy.g);
  lazy.g.push_back(std::move(g));
  lazy.remainder = std::move(remainder);
  return lazy;
}

std::vector<DirectReduction::Result> DirectReduction::exceptional(const Fraction& a) {
  return level_for(ring_.field().levels().size() - 1, a).exceptional();
}

DirectReduction::Level& DirectReduction::level_for(std::size_t level, const Fraction& a) {
  checkpoint();
  auto& reduction = levels_[{level, a}];
  if (!reduction) reduction = std::make_unique<Level>(*this, level, a);
  return *reduction;
}

std::vector<Fraction> DirectReduction::with_distant_stations() const {
  std::vector<Fraction> multipliers;
  for (const auto& [key, level] : levels_) {
    if (level->walk().has_distant_stations()) multipliers.push_back(key.second);
  }
  return multipliers;
}

}  // namespace pisigma
