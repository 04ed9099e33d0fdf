// A product is a vector of exponents, and so is each function that might express it. A short search
// finds the cheapest integer combinations; then arguments move by one while that clears a pole.

#include "reduce/from_ring/product_writer.hpp"

#include <algorithm>

#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/from_ring/familiar_functions.hpp"

namespace pisigma {
namespace {

constexpr int user_cost = 4;
constexpr int familiar_cost = 7;
constexpr int last_resort_cost = 8;

bool is_power_orbit(Ring& ring, int orbit) {
  const Fraction& p = ring.orbits().representative(orbit);
  return p.num().length() == 1 && p.num().variables()[0]->role == Role::power;
}

}  // namespace

bool ProductWriter::is_product_constant(Variable v) {
  return is_opaque(v) && convert_.constants().meaning(v).is_product;
}

std::optional<ProductWriter::Exponents> ProductWriter::exponents(const Fraction& c, ProductId m) {
  Exponents result;
  for (const auto& [orbit, exponent] : convert_.ring().products().form(m).exponents) {
    if (!is_power_orbit(convert_.ring(), orbit)) result[orbit] = exponent;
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

std::optional<ProductWriter::Atom> ProductWriter::atom(const Expr& e, const Converted& converted,
                                                       int cost) {
  if (converted.element.size() != 1) return std::nullopt;
  const auto& [monomial, c] = *converted.element.begin();
  auto own = exponents(c, monomial.product);
  if (!own || own->empty() || !monomial.sums.empty()) return std::nullopt;
  return Atom{e, {c, monomial.product}, converted.safe_from(), std::move(*own), cost};
}

std::optional<ProductWriter::Atom> ProductWriter::atom(const Expr& e, int cost) {
  const auto [place, is_new] = converted_.try_emplace(e);
  const std::size_t assumed = convert_.evaluator().assumptions().size();
  try {
    if (is_new) place->second = convert_.quietly(e);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::pole && error.code() != ErrorCode::unsupported) throw;
  }
  // A mere candidate must not bring a condition.
  if (convert_.evaluator().assumptions().size() != assumed) place->second.reset();
  convert_.evaluator().keep_assumptions(assumed);
  return place->second ? atom(e, *place->second, cost) : std::nullopt;
}

/// The atoms that can help with the target. Some of them hold one exponent alone.
std::vector<ProductWriter::Atom> ProductWriter::atoms_for(const Exponents& target,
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
    const bool is_unnamed = is_call(user.expr, "product");
    if (is_constant && depends_on(user.expr, convert_.settings().var)) {
      const long point = std::max(user.value.from, 0L);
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
      if (is_call(definition, "gamma") && definition.args()[0].kind() == Expr::Kind::add) {
        offer(atom(tidy_arguments(convert_.constants(), factorial(definition.args()[0] - 1)),
                   familiar_cost));
      }
      continue;
    }
    for (const auto& e : familiar_functions(convert_, static_cast<int>(key))) {
      offer(atom(e, is_call(e, "product") ? 3 * last_resort_cost : familiar_cost));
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

std::vector<ProductWriter::Choice> ProductWriter::choices(const Exponents& target,
                                                          std::optional<long> from) {
  if (target.empty()) return {{}};
  const std::vector<Atom> atoms = atoms_for(target, from);
  constexpr std::size_t kept = 4;
  constexpr int most_steps = 4000;
  std::multimap<int, std::map<std::size_t, long>> best;
  std::map<std::size_t, long> used;
  int steps = 0;
  // Clears one exponent at a time, by each atom that has it. A constant may also stay as it is.
  const std::function<void(const Exponents&, int)> search = [&](Exponents rest, int cost) {
    if (++steps > most_steps && !best.empty()) return;
    if (!best.empty() && cost > best.begin()->first + 2) return;
    if (rest.empty()) {
      if (std::ranges::none_of(best, [&](const auto& entry) { return entry.second == used; })) {
        best.emplace(cost, used);
      }
      return;
    }
    const auto [key, exponent] = *rest.rbegin();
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
      search(next, cost + atoms[i].cost + (may_vanish ? 1 : 0) + (std::abs(times) > 1 ? 1 : 0));
      used.erase(i);
    }
    if (key >= 0) return;
    rest.erase(key);
    search(rest, cost + last_resort_cost);
  };
  search(target, 0);
  std::vector<Choice> result;
  for (const auto& [cost, indices] : best) {
    if (result.size() == kept || cost > best.begin()->first + 2) break;
    Choice& choice = result.emplace_back();
    for (const auto& [i, times] : indices) choice.emplace_back(atoms[i], times);
  }
  ensure(!result.empty(), "every product has a name");
  return result;
}

/// The gammas of binomial(0, n - m) cancel to a constant, with poles that the binomial lacks.
std::vector<ProductWriter::Choice> ProductWriter::deltas(const Exponents& target) {
  std::vector<Choice> all;
  for (const auto& e : binomials_of(convert_, definitions(target), true)) {
    const auto own = atom(e, familiar_cost);
    if (own && own->exponents == target && depends_on(e, convert_.settings().var))
      all.push_back({{*own, 1}});
  }
  return all;
}

std::vector<Expr> ProductWriter::definitions(const Exponents& target) {
  std::vector<Expr> all;
  for (const auto& [key, exponent] : target) {
    if (key < 0) all.push_back(convert_.constants().meaning(constants_.at(key)).definition);
  }
  return all;
}

ProductWriter::Form ProductWriter::divide_out(const Fraction& c, ProductId m, Choice choice) {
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

/// Poles weigh most where they need a condition; a coefficient that is a mere number is best.
long ProductWriter::clutter(const Fraction& c) {
  long weight = c.is_rational() ? 0 : 1;
  for (const auto& [p, times] : convert_.constants().factorizer().over_integers(c.den())) {
    const auto& variables = p.variables();
    const auto is_power = [&](Variable v) {
      return convert_.constants().meaning(v).power.has_value();
    };
    if (p.length() == 1 && is_power(variables[0])) continue;
    const auto roots = convert_.ring().field().integer_roots(p);
    const bool has_parameter = !std::ranges::all_of(variables, is_moving);
    const long fixed_weight = !roots.empty() && roots.back() >= 0 ? 6 : 4;
    weight += times * (!has_parameter ? fixed_weight : has_variable(p, is_moving) ? 12 : 8);
  }
  return weight;
}

void ProductWriter::shift_arguments(Form& form, std::optional<long> from) {
  for (bool improved = true; improved;) {
    improved = false;
    for (auto& [part, times] : form.atoms) {
      if (form.rest.coefficient.is_rational() || form.rest.coefficient.num().length() > 200) return;
      const auto score = [&](const Fraction& c, const Atom& with) {
        const long size = c.num().length() + c.den().length() + with.expr.node().leaves;
        // The user's own arguments move only for a good reason.
        return std::pair(clutter(c), with.cost < familiar_cost && !c.is_rational() ? 0 : size);
      };
      const Atom original = part;
      const Fraction before = form.rest.coefficient;
      for (const auto& e : neighbours(convert_.constants(), original.expr, times)) {
        const auto next = atom(e, original.cost);
        if (!next || next->value.product != original.value.product ||
            next->exponents != original.exponents ||
            next->from > from.value_or(std::max(original.from, 0L))) {
          continue;
        }
        const Fraction c =
            before * pow(original.value.coefficient / next->value.coefficient, times);
        if (score(c, *next) >= score(form.rest.coefficient, part)) continue;
        form.rest.coefficient = c;
        part = *next;
        improved = true;
      }
    }
  }
}

Fraction ProductWriter::assemble(const Form& form) {
  Constants& constants = convert_.constants();
  Ring& ring = convert_.ring();
  const Fraction k = convert_.index();
  const auto power = [&](const Fraction& base, const Fraction& exponent) {
    const Expr definition =
        pow(pisigma::write(constants, base), pisigma::write(constants, exponent));
    return constants.placeholder({definition, Constants::Power{base, exponent}});
  };
  Fraction result = form.rest.coefficient;
  const auto& rest = ring.products().form(form.rest.product);
  if (!rest.constant.is_one()) result *= power(rest.constant, k);
  for (const auto& [orbit, exponent] : rest.exponents) {
    ensure(is_power_orbit(ring, orbit), "the named products leave only powers");
    Variable x = ring.orbits().representative(orbit).variables()[0];
    result *= pow(power(ring.field().base_of(x), k * (k + 1) / 2), exponent);
  }
  for (const auto& [part, times] : form.atoms)
    result *= pow(constants.placeholder({part.expr}), times);
  return result;
}

Fraction ProductWriter::write_term(const Fraction& c, ProductId m, std::optional<long> from) {
  std::optional<std::pair<std::size_t, Fraction>> best;
  const Exponents of_product = exponents(1, m).value();
  const Exponents target = exponents(c, m).value_or(of_product);
  auto all = choices(target, from);
  if (!from && has_variable(c.den(), is_moving) && of_product.empty())
    std::ranges::move(deltas(target), std::back_inserter(all));
  for (auto& choice : all) {
    Form form = divide_out(c, m, std::move(choice));
    shift_arguments(form, from);
    const Fraction written = assemble(form);
    if (all.size() == 1) return written;
    const auto cost = reading_cost(write_product(convert_.constants(), written)) +
                      static_cast<std::size_t>(clutter(form.rest.coefficient));
    if (!best || cost < best->first) best = {cost, written};
  }
  return best.value().second;
}

std::vector<Fraction> ProductWriter::write(const Fraction& c, ProductId m,
                                           std::optional<long> from) {
  const auto is_product = [&](Variable v) { return is_product_constant(v); };
  if (m == 0 && !c.has(is_product)) return {c};
  if (c.den().split(is_product).size() > 1) return {write_term(c, m, from)};
  std::vector<Fraction> result;
  for (const auto& [powers, part] : c.num().split(is_product)) {
    result.push_back(write_term(Fraction(part * Polynomial::monomial(powers), c.den()), m, from));
  }
  return result;
}

Fraction ProductWriter::printed_form(ProductId m) {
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
