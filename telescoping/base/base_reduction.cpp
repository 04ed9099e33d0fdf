#include "telescoping/base/base_reduction.hpp"

#include <algorithm>

#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"
#include "telescoping/base/abramov.hpp"
#include "telescoping/base/free_sequences.hpp"
#include "telescoping/base/gosper.hpp"

namespace pisigma {
namespace {

/// f without a constant factor, and with coprime integers as its coefficients.
Fraction primitive(const Fraction& f) {
  const Fraction monic = f / leading_coefficient(f, is_moving);
  if (monic.num().has_algebraic()) return monic;
  const auto content = [](const Polynomial& p) {
    Polynomial common;
    for (const auto& [powers, c] : p.split(is_moving)) common = gcd(common, c);
    return common;
  };
  const Fraction neat =
      Fraction::coprime(monic.num() / content(monic.num()), monic.den() / content(monic.den()));
  // 1 - q^k, but k - 1.
  const auto sign = [](const Polynomial& p) {
    const auto terms = p.split([](Variable v) { return v->role == Role::power; });
    return terms.back().second.split(is_moving).front().second.sign();
  };
  return neat * (sign(neat.num()) * sign(neat.den()));
}

/// Enough monomials, the lowest first, to span what polynomials leave for the multiplier a.
std::vector<Fraction> small_monomials(const GroundField& field, const Fraction& a,
                                      const Fraction& f) {
  constexpr std::size_t most = 64;
  std::multimap<long, Fraction> all{{0, 1}};
  for (Variable x : field.levels()) {
    const bool is_index = x == field.index();
    // Beside q^k, powers of k no longer reduce to lower ones.
    const long own = is_index && !field.bases().empty() ? degree(f, x) : 0;
    const long highest = std::max({a.num().degree(x), a.den().degree(x), own});
    for (const auto& [size, monomial] : std::multimap(all)) {
      for (long i = is_index ? 1 : -highest; i <= highest; ++i) {
        if (i != 0)
          all.emplace(size + (i < 0 ? highest - i : i), monomial * pow(Fraction::of(x), i));
      }
    }
  }
  std::vector<Fraction> result;
  for (const auto& [size, monomial] : all) {
    if (result.size() < most) result.push_back(monomial);
  }
  return result;
}

/// Towers of sums ask for the same few fractions over and over, such as 1/k^2 and 1/(k*(n - k)^2).
/// Longer ones seldom come back, and their leading coefficient would cost a gcd.
bool is_worth_keeping(const Fraction& f) {
  constexpr long few_terms = 40;
  if (f.num().length() == 1 && f.den().length() == 1) return true;
  return f.num().length() + f.den().length() <= few_terms && !f.num().has_algebraic() &&
         !f.has(is_generic) && f.den().variables().size() <= 3;
}

}  // namespace

BaseReduction::BaseReduction(Ring& ring, ReductionOptions options)
    : ring_(ring), options_(std::move(options)), direct_(ring, options_.reach) {
  if (options_.solver != Solver::direct && (options_.free_field || !ring.field().bases().empty())) {
    fail(ErrorCode::unsupported,
         std::string("the solver ") + (options_.solver == Solver::gosper ? "gosper" : "abramov") +
             " works over the rational functions only, and these terms need " +
             (options_.free_field ? "the field of free sequences" : "powers such as q^k") +
             " in the ground field; direct applies");
  }
}

BaseReduction::Alphabet& BaseReduction::alphabet(ProductId m) {
  const auto [place, is_new] = alphabets_.try_emplace(m);
  if (is_new) place->second.a = ring_.field().shift(ring_.products().quotient(m));
  return place->second;
}

const Fraction& BaseReduction::unit_of(ProductId m) {
  auto& form = alphabet(m).unit;
  if (!form) {
    const bool matters = options_.unit && options_.letters != Letters::raw && m != 0;
    form = matters ? options_.unit(m) : 1;
  }
  return *form;
}

BaseReduction::Result BaseReduction::reduce(ProductId m, const Fraction& f) {
  if (!is_worth_keeping(f)) return reduce_anew(m, f);
  const Fraction scale = leading_coefficient(f, is_moving);
  const Fraction monomial = f / scale;
  auto& known = alphabet(m).monomials;
  auto found = known.find(monomial);
  if (found == known.end()) found = known.emplace(monomial, reduce_anew(m, monomial)).first;
  Result result{found->second.g * scale, {}};
  add_multiple(result.letters, found->second.letters, scale);
  return result;
}

std::optional<Vector> BaseReduction::known_letters(ProductId m, const Fraction& f) {
  if (f.num().length() > 1 || f.den().length() > 1) return std::nullopt;
  const Fraction scale = leading_coefficient(f, is_moving);
  const auto& known = alphabet(m).monomials;
  const auto found = known.find(f / scale);
  if (found == known.end() || !found->second.g.is_zero()) return std::nullopt;
  Vector letters;
  add_multiple(letters, found->second.letters, scale);
  return letters;
}

BaseReduction::Result BaseReduction::reduce_anew(ProductId m, const Fraction& f) {
  if (!options_.free_field) {
    return reduce_polynomial_in_generics(m, f, options_.solver != Solver::direct);
  }
  std::vector<Fraction> pieces;
  for (const auto& piece : split_by_poles(ring_.field(), f)) {
    if (alphabet(m).a.has(is_generic) || has_variable(piece.den(), is_generic)) {
      pieces.push_back(piece);
      continue;
    }
    for (const auto& [id, c] : reduce_polynomial_in_generics(m, piece, false).letters) {
      pieces.push_back(letter(id));
    }
  }
  std::ranges::stable_sort(pieces, {}, [](const Fraction& piece) {
    return piece.num().length() + piece.den().length();
  });
  return reduce_by_solver(m, f, pieces, [&](const Fraction& a, const auto& terms) {
    return solve_free(ring_.field(), direct_, a, terms);
  });
}

BaseReduction::Result BaseReduction::reduce_polynomial_in_generics(ProductId m, const Fraction& f,
                                                                   bool by_solver) {
  const auto reduce_plain = [&](const Fraction& plain) {
    if (!by_solver) return reduce_directly(m, plain);
    return reduce_by_solver(m, plain, {}, [&](const Fraction& a, const auto& terms) {
      return (options_.solver == Solver::gosper ? gosper : abramov)(ring_, a, terms, degree_bound_);
    });
  };
  if (!f.has(is_generic)) return reduce_plain(f);
  const Aligned aligned = align_generics(ring_.field(), alphabet(m).a, f);
  Result result{aligned.g, {}};
  for (const auto& [powers, c] : split(aligned.rest, is_generic)) {
    if (powers.empty()) {
      const Result plain = reduce_plain(c);
      result.g += plain.g;
      add_multiple(result.letters, plain.letters, 1);
      continue;
    }
    // Nothing cancels against an aligned generic monomial, so any basis will do.
    const Fraction unit = unit_of(m) * Polynomial::monomial(powers);
    for (const auto& [basis, x] : simple_terms(ring_.field(), c / unit_of(m))) {
      const Fraction neat = primitive(basis);
      add_term(result.letters, letters_(neat * unit), x * basis / neat);
    }
  }
  return result;
}

BaseReduction::Result BaseReduction::reduce_by_solver(ProductId m, const Fraction& f,
                                                      const std::vector<Fraction>& pieces,
                                                      const FirstOrderSolver& solver) {
  auto& solved = alphabet(m).solved;
  const int known = static_cast<int>(solved.size());
  std::vector<Fraction> terms = solved;
  for (const auto& piece : pieces) terms.push_back(primitive(piece));
  terms.push_back(f);
  const int last = static_cast<int>(terms.size()) - 1;
  for (auto& [c, g] : solver(alphabet(m).a, terms)) {
    if (c.erase(last) == 0) continue;
    Result result{g, {}};
    for (const auto& [i, x] : c) {
      const Fraction& term = terms[static_cast<std::size_t>(i)];
      if (i >= known) solved.push_back(term);
      result.letters.emplace(letters_(term), -x);
    }
    return result;
  }
  solved.push_back(primitive(f));
  return {0, {{letters_(solved.back()), f / solved.back()}}};
}

Vector BaseReduction::as_raw_letters(const Coordinates& remainder) {
  Vector v;
  for (const auto& [basis, c] : remainder) v.emplace(letters_(basis), c);
  return v;
}

std::pair<std::vector<Fraction>, Vector> BaseReduction::reduce_lazily(ProductId m,
                                                                      const Fraction& f) {
  if (options_.free_field || f.has(is_generic)) {
    auto [g, letters] = reduce(m, f);
    return {{g}, letters};
  }
  auto [g, remainder] = direct_.reduce_lazily(alphabet(m).a, f);
  return {std::move(g), as_raw_letters(remainder)};
}

std::vector<BaseReduction::Result> BaseReduction::exceptional(ProductId m) {
  std::vector<Result> all;
  if (options_.free_field) return all;
  for (const auto& [g, remainder] : direct_.exceptional(alphabet(m).a))
    all.push_back({g, as_raw_letters(remainder)});
  return all;
}

Vector BaseReduction::numbered(const Coordinates& remainder) {
  Vector v;
  for (const auto& [basis, c] : remainder) v.emplace(direct_basis_(basis), c);
  return v;
}

BaseReduction::Result BaseReduction::reduce_directly(ProductId m, const Fraction& f) {
  Alphabet& own = alphabet(m);
  auto [g, remainder] = direct_.reduce(own.a, f);
  Result result{std::move(g), {}};
  if (options_.letters == Letters::raw) return {result.g, as_raw_letters(remainder)};
  const Vector v = numbered(remainder);
  auto letters = own.span.express(v);
  if (!letters) {
    choose_letters(m, f, remainder);
    letters = own.span.express(v);
    ensure(letters.has_value(), "the letters span the remainder");
  }
  result.letters = std::move(*letters);
  for (const auto& [id, c] : result.letters) result.g -= c * own.directly.at(letter(id)).g;
  return result;
}

void BaseReduction::choose_letters(ProductId m, const Fraction& f, const Coordinates& remainder) {
  Alphabet& own = alphabet(m);
  const auto vector_of = [&](const Fraction& candidate) {
    auto found = own.directly.find(candidate);
    if (found == own.directly.end()) {
      found = own.directly.emplace(candidate, direct_.reduce(own.a, candidate)).first;
    }
    return numbered(found->second.remainder);
  };
  // Try the candidates in order until they span the remainder, and keep those that it needs.
  const Vector v = numbered(remainder);
  const auto all = candidates(m, f, remainder);
  Span trial = own.span;
  for (int i = 0; i < std::ssize(all); ++i) {
    if (trial.insert(vector_of(all[static_cast<std::size_t>(i)]), -1 - i)) continue;
    const auto used = trial.express(v);
    if (!used) continue;
    for (auto entry = used->rbegin(); entry != used->rend(); ++entry) {
      if (entry->first >= 0) continue;
      const Fraction& chosen = all[static_cast<std::size_t>(-1 - entry->first)];
      own.span.insert(vector_of(chosen), letters_(chosen));
    }
    return;
  }
}

/// Simplest first: monomials, then poles where users like them, then whatever spans for certain.
std::vector<Fraction> BaseReduction::candidates(ProductId m, const Fraction& f,
                                                const Coordinates& remainder) {
  GroundField& field = ring_.field();
  const Fraction& a = alphabet(m).a;
  const Fraction& form = unit_of(m);
  std::vector<Fraction> all;
  const auto offer = [&](const Fraction& x) { all.push_back(primitive(x) * form); };
  for (const auto& monomial : small_monomials(field, a, f / form)) offer(monomial);
  const auto offer_poles = [&](const Fraction& p, long order) {
    const Variable x = *std::ranges::max_element(
        p.num().variables(), {}, [](Variable v) { return is_moving(v) ? v->rank : -1; });
    for (long j = 1; j <= order; ++j) {
      // Powers of q^k/(1 - q^k) are closed under products, as those of 1/k are.
      const long first = x == field.index() ? 0 : (j - 1) * degree(p, x) + 1;
      for (long i = first; i < first + degree(p, x); ++i) {
        offer(Polynomial::power_of(x, i) / pow(p, j));
      }
    }
  };
  // With a constant multiplier only the poles of the remainder count, which are at their stations.
  std::vector<Fraction> sources{f / form};
  if (!a.has(is_moving)) {
    sources.clear();
    for (const auto& [basis, c] : remainder) sources.push_back(basis);
  }
  const auto poles = ring_.orbits().factor(common_denominator(sources));
  const auto kernel = ring_.products().form(m).exponents;
  constexpr long few_steps = 12;  // Each step to 0 adds a fraction to the answer.
  for (const auto& [orbit, orders] : poles) {
    const auto near = orders.lower_bound(-few_steps);
    if (options_.letters != Letters::readable || !ring_.orbits().has_root(orbit) ||
        near == orders.end() || near->first > few_steps) {
      continue;
    }
    long order = 0;
    for (const auto& [place, times] : orders) order = std::max(order, times);
    // Where the product has k!, that cancels some of the pole at 0.
    if (kernel.contains(orbit)) order += std::max(kernel.at(orbit), 0L);
    offer_poles(ring_.orbits().polynomial({orbit, 0}), order);
  }
  if (a.has(is_moving)) {
    for (const auto& [orbit, orders] : poles) {
      for (const auto& [position, order] : orders) {
        offer_poles(ring_.orbits().polynomial({orbit, position}), order);
      }
    }
  }
  for (const auto& [basis, c] : remainder) offer(basis / form);
  return all;
}

}  // namespace pisigma
