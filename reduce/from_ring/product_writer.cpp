// Of the few cheapest ways to name a product, each has its arguments moved by one while that clears
// a pole, and the shortest is taken.

#include "reduce/from_ring/product_writer.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/from_ring/familiar_functions.hpp"

namespace pisigma {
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

void ProductWriter::shift_arguments(Named& form, std::optional<long> from) {
  for (bool improved = true; improved;) {
    improved = false;
    for (auto& [part, times] : form.atoms) {
      if (form.rest.coefficient.is_rational() || form.rest.coefficient.num().length() > 200) return;
      const auto score = [&](const Fraction& c, const Atom& with) {
        const long size = c.num().length() + c.den().length() + with.expr.node().leaves;
        // The user's own arguments move only for a good reason.
        return std::pair(clutter(c), with.is_users() && !c.is_rational() ? 0 : size);
      };
      const Atom original = part;
      const Fraction before = form.rest.coefficient;
      for (const auto& e : neighbours(convert_.constants(), original.expr, times)) {
        const auto next = basis_.atom(e, original.cost);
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

Fraction ProductWriter::assemble(const Named& form) {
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
    ensure(basis_.is_power_orbit(orbit), "the named products leave only powers");
    Variable x = ring.orbits().representative(orbit).variables()[0];
    result *= pow(power(ring.field().base_of(x), k * (k + 1) / 2), exponent);
  }
  for (const auto& [part, times] : form.atoms)
    result *= pow(constants.placeholder({part.expr}), times);
  return result;
}

Fraction ProductWriter::write_term(const Fraction& c, ProductId m, std::optional<long> from) {
  const std::size_t count = convert_.products().size();
  if (std::exchange(users_products_, count) != count) written_.clear();
  if (const auto found = written_.find({m, from, c}); found != written_.end()) return found->second;
  return written_[{m, from, c}] = write_anew(c, m, from);
}

Fraction ProductWriter::write_anew(const Fraction& c, ProductId m, std::optional<long> from) {
  std::optional<std::pair<std::size_t, Fraction>> best;
  const Exponents of_product = basis_.exponents(1, m).value();
  const Exponents target = basis_.exponents(c, m).value_or(of_product);
  auto all = basis_.choices(target, from);
  if (!from && has_variable(c.den(), is_moving) && of_product.empty())
    std::ranges::move(basis_.deltas(target), std::back_inserter(all));
  for (auto& choice : all) {
    Named form = basis_.divide_out(c, m, std::move(choice));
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
  const auto is_product = [&](Variable v) { return basis_.is_product_constant(v); };
  if (m == 0 && !c.has(is_product)) return {c};
  if (c.den().split(is_product).size() > 1) return {write_term(c, m, from)};
  std::vector<Fraction> result;
  for (const auto& [powers, part] : c.num().split(is_product)) {
    result.push_back(write_term(Fraction(part * Polynomial::monomial(powers), c.den()), m, from));
  }
  return result;
}

}  // namespace pisigma
