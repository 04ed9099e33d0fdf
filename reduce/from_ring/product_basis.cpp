// A product is a vector of exponents, and so is each function that might express it. A short search
// finds the cheapest integer combinations.

#include "reduce/from_ring/product_basis.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/from_ring/familiar_functions.hpp"

namespace pisigma {
namespace {

constexpr int user_cost = 4;
constexpr int familiar_cost = 7;
constexpr int last_resort_cost = 8;

bool is_pochhammer_of_fraction(const Expr& e) {
  return is_call(e, fn::pochhammer) && is_number(e.args().front()) && !is_integer(e.args().front());
}

}  // namespace

bool ProductBasis::Atom::is_users() const { return cost < familiar_cost; }

bool ProductBasis::is_power_orbit(int orbit) {
  const Fraction& p = convert_.ring().orbits().representative(orbit);
  return p.num().length() == 1 && p.num().variables()[0]->role == Role::power;
}

bool ProductBasis::is_product_constant(Variable v) {
  return is_opaque(v) && convert_.constants().meaning(v).is_product;
}

std::optional<ProductBasis::Exponents> ProductBasis::exponents(const Fraction& c, ProductId m) {
  Exponents result;
  for (const auto& [orbit, exponent] : convert_.ring().products().form(m).exponents) {
    if (!is_power_orbit(orbit)) result[orbit] = exponent;
  }
  for (const auto& [p, sign] : {std::pair(c.num(), 1), std::pair(c.den(), -1)}) {
    const auto terms = p.split([&](Variable v) { return is_product_constant(v); });
    if (terms.size() != 1) return std::nullopt;
    for (const auto& [v, exponent] : terms[0].first) {
      constants_[-1 - v->rank] = v;
      result[-1 - v->rank] = sign * exponent;
    }
  }
  return result;
}

std::optional<ProductBasis::Atom> ProductBasis::atom(const Expr& e, const Converted& converted,
                                                     int cost) {
  if (converted.element.size() != 1) return std::nullopt;
  const auto& [monomial, c] = *converted.element.begin();
  auto own = exponents(c, monomial.product);
  if (!own && monomial.product != 0) own = exponents(1, monomial.product);
  if (!own || own->empty() || !monomial.sums.empty()) return std::nullopt;
  return Atom{e, {c, monomial.product}, converted.domain.safe_from(), std::move(*own), cost};
}

std::optional<ProductBasis::Atom> ProductBasis::atom(const Expr& e, int cost) {
  const auto [place, is_new] = converted_.try_emplace(e);
  const std::size_t assumed = convert_.evaluator().assumptions().size();
  if (is_new) place->second = convert_.if_in_ring(e);
  // A mere candidate must not bring a condition.
  if (convert_.evaluator().assumptions().size() != assumed) place->second.reset();
  convert_.evaluator().keep_assumptions(assumed);
  return place->second ? atom(e, *place->second, cost) : std::nullopt;
}

/// The atoms that can help with the target. Some of them hold one exponent alone.
std::vector<ProductBasis::Atom> ProductBasis::atoms_for(const Exponents& target,
                                                        std::optional<long> from) {
  std::vector<Atom> atoms;
  const auto is_wanted = [&](const auto& entry) { return target.contains(entry.first); };
  const auto offer = [&](std::optional<Atom> candidate) {
    if (!candidate || (from && candidate->from > *from)) return;
    const auto same = std::ranges::find(atoms, candidate->exponents, &Atom::exponents);
    // Beside constants, one of the user's functions may make up for what another has too much.
    const bool may_cancel = candidate->cost == user_cost && target.begin()->first < 0;
    if (!may_cancel && std::ranges::none_of(candidate->exponents, is_wanted)) return;
    if (same == atoms.end()) {
      atoms.push_back(std::move(*candidate));
    } else if (std::pair(candidate->cost, candidate->expr.node().leaves) <
               std::pair(same->cost, same->expr.node().leaves)) {
      *same = std::move(*candidate);
    }
  };
  const bool is_constant = target.rbegin()->first < 0;
  for (std::size_t i = 0; i < convert_.products().size(); ++i) {
    const Written user = convert_.products()[i];
    const bool is_unnamed = is_product(user.expr);
    if (is_constant && depends_on(user.expr, convert_.settings().var)) {
      const long point = std::max(user.value.domain.from, 0L);
      offer(atom(tidy_arguments(convert_.constants(),
                                substitute(user.expr, convert_.settings().var, point)),
                 user_cost + 1));
    } else {
      offer(atom(user.expr, user.value, is_unnamed ? 3 * familiar_cost : user_cost));
    }
  }
  for (const auto& [key, exponent] : target) {
    if (key < 0) {
      const Expr& definition = convert_.constants().meaning(constants_.at(key)).definition;
      if (is_call(definition, fn::gamma) && definition.args().front().kind() == Expr::Kind::add) {
        offer(atom(tidy_arguments(convert_.constants(), factorial(definition.args().front() - 1)),
                   familiar_cost));
      }
      continue;
    }
    for (const auto& e : familiar_functions(convert_, static_cast<int>(key))) {
      offer(atom(e, is_product(e) ? 3 * last_resort_cost : familiar_cost));
    }
    // Related constants can make each of those read back as another product, but this is its own.
    const auto orbit = static_cast<int>(key);
    const Fraction& p = convert_.ring().orbits().representative(orbit);
    if (p.has(is_opaque)) {
      offer(Atom{product(write(convert_.constants(), p), convert_.var(), 1, convert_.var()),
                 convert_.ring().products().with_form({1, {{orbit, 1}}}),
                 0,
                 {{key, 1}},
                 4 * last_resort_cost});
    }
  }
  for (const auto& e : binomials_of(convert_, definitions(target), !is_constant)) {
    auto candidate = atom(e, familiar_cost);
    if (!candidate || !std::ranges::all_of(candidate->exponents, is_wanted)) continue;
    candidate->may_divide = false;  // It vanishes where the factorials would.
    offer(std::move(candidate));
  }
  return atoms;
}

/// k + 1/6 has the offset 1/6. Anything but a fraction counts as 0.
Fraction ProductBasis::offset_of(long key) {
  if (key < 0) return 0;
  const Fraction offset =
      convert_.ring().orbits().representative(static_cast<int>(key)) - convert_.index();
  return offset.is_rational() ? offset - floor(offset) : 0;
}

std::vector<ProductBasis::Choice> ProductBasis::choices(const Exponents& target,
                                                        std::optional<long> from) {
  if (target.empty()) return {{}};
  std::vector<Atom> atoms = atoms_for(target, from);
  std::vector<Choice> found = search(target, atoms, false);
  ensure(!found.empty(), "every product has a name");
  const auto has_fraction = [](const Choice& choice) {
    return std::ranges::any_of(choice, [](const auto& part) {
      return is_pochhammer_of_fraction(part.first.expr) || is_product(part.first.expr);
    });
  };
  if (std::ranges::none_of(found, has_fraction)) return found;
  std::map<Fraction, long> offsets;
  for (const auto& [key, exponent] : target) offsets[offset_of(key)] = exponent;
  std::vector<Atom> whole;
  for (const auto& e : factorials_for(convert_.var(), offsets)) {
    if (auto own = atom(e, familiar_cost); own && (!from || own->from <= *from))
      whole.push_back(std::move(*own));
  }
  if (whole.empty()) return found;
  std::ranges::copy_if(atoms, std::back_inserter(whole), [](const Atom& own) {
    return !is_pochhammer_of_fraction(own.expr) && !is_product(own.expr);
  });
  std::vector<Choice> better = search(target, whole, true);
  return better.empty() ? found : better;
}

/// With `by_denominators`, k + 1/6 is cleared before k + 1/3, since factorial(6*k) brings the
/// latter in.
std::vector<ProductBasis::Choice> ProductBasis::search(const Exponents& target,
                                                       const std::vector<Atom>& atoms,
                                                       bool by_denominators) {
  constexpr std::size_t kept = 4;
  constexpr int most_steps = 4000;
  std::multimap<int, std::map<std::size_t, long>> best;
  std::map<std::size_t, long> used;
  int steps = 0;
  // Clears one exponent at a time, by each atom that has it. A constant may also stay as it is.
  const std::function<void(const Exponents&, int)> clear = [&](Exponents rest, int cost) {
    if (++steps > most_steps && !best.empty()) return;
    if (!best.empty() && cost > best.begin()->first + 2) return;
    if (rest.empty()) {
      if (std::ranges::none_of(best, [&](const auto& entry) { return entry.second == used; })) {
        best.emplace(cost, used);
      }
      return;
    }
    const auto [key, exponent] = *std::ranges::max_element(rest, {}, [&](const auto& entry) {
      return std::pair(by_denominators ? offset_of(entry.first).den() : 1, entry.first);
    });
    for (std::size_t i = 0; i < atoms.size() && used.size() < target.size() + 2; ++i) {
      const auto own = atoms[i].exponents.find(key);
      if (used.contains(i) || own == atoms[i].exponents.end() || exponent % own->second != 0)
        continue;
      if (exponent / own->second < 0 && !atoms[i].may_divide) continue;
      const long times = used[i] = exponent / own->second;
      Exponents next = rest;
      for (const auto& [other, x] : atoms[i].exponents) {
        if ((next[other] -= times * x) == 0) next.erase(other);
      }
      // Dividing by a function that has zeros would need a condition.
      const bool may_vanish = atoms[i].expr.args().size() > 1 && times < 0;
      clear(next, cost + atoms[i].cost + (may_vanish ? 1 : 0) + (std::abs(times) > 1 ? 1 : 0));
      used.erase(i);
    }
    if (key >= 0) return;
    rest.erase(key);
    clear(rest, cost + last_resort_cost);
  };
  clear(target, 0);
  std::vector<Choice> result;
  for (const auto& [cost, indices] : best) {
    if (result.size() == kept || cost > best.begin()->first + 2) break;
    Choice& choice = result.emplace_back();
    for (const auto& [i, times] : indices) choice.emplace_back(atoms[i], times);
  }
  return result;
}

/// The gammas of binomial(0, n - m) cancel to a constant, with poles that the binomial lacks.
std::vector<ProductBasis::Choice> ProductBasis::deltas(const Exponents& target) {
  std::vector<Choice> all;
  for (const auto& e : binomials_of(convert_, definitions(target), true)) {
    const auto own = atom(e, familiar_cost);
    if (own && own->exponents == target && depends_on(e, convert_.settings().var))
      all.push_back({{*own, 1}});
  }
  return all;
}

std::vector<Expr> ProductBasis::definitions(const Exponents& target) {
  std::vector<Expr> all;
  for (const auto& [key, exponent] : target) {
    if (key < 0) all.push_back(convert_.constants().meaning(constants_.at(key)).definition);
  }
  return all;
}

ProductBasis::Named ProductBasis::divide_out(const Fraction& c, ProductId m, Choice choice) {
  Products& products = convert_.ring().products();
  Products::Term rest{c, m};
  for (const auto& [part, times] : choice) {
    const auto power = products.power(part.value.product, -times);
    const auto next = products.multiply(rest.product, power.product);
    rest = {rest.coefficient * pow(part.value.coefficient, -times) * power.coefficient *
                next.coefficient,
            next.product};
  }
  return {std::move(choice), std::move(rest)};
}

Fraction ProductBasis::unit(ProductId m) {
  // Constants such as gamma(a) are left out of the choice, since the summand has its own.
  Exponents target = exponents(1, m).value();
  std::optional<Atom> simplest;
  for (const auto& user : convert_.products()) {
    const auto own = atom(user.expr, user.value, user_cost);
    if (own && own->value.product == m &&
        (!simplest || own->expr.node().leaves < simplest->expr.node().leaves))
      simplest = own;
  }
  if (simplest) return simplest->value.coefficient;
  return divide_out(1, m, choices(target, std::nullopt).front()).rest.coefficient.inverse();
}

}  // namespace pisigma
