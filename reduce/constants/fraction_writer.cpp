#include "reduce/constants/fraction_writer.hpp"

#include <algorithm>
#include <numeric>

#include "reduce/expression/quotient.hpp"
#include "reduce/expression/views.hpp"
#include "ringcore/algebra/factored.hpp"
#include "ringcore/algebra/partial_fractions.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// Larger polynomials are no easier to read in another form, and finding one takes long.
bool is_small(const Polynomial& p) {
  return p.length() <= 300 && p.total_degree() <= 64 && p.variables().size() <= 12 &&
         p.bits() <= 400;
}

class Writer {
 public:
  explicit Writer(Constants& constants) : constants_(constants) {}

  Expr best(const Fraction& f) {
    if (f.is_rational()) return number(f);
    if (!is_small(f.num()) && f.den().is_constant()) return product(f, {});
    std::vector<Expr> candidates{product(f, {})};
    const auto is_named = [&](Variable v) { return is_sequence(v) && !f.den().has(v); };
    if (f.num().length() > 1 && f.has(is_named)) {
      std::vector<Expr> terms;
      for (const auto& [powers, c] : sorted(split(f, is_named))) {
        terms.push_back(powers.empty() ? best(c) : product(c * Polynomial::monomial(powers), {}));
      }
      // On a tie, separate terms are the more usual form.
      if (terms.size() > 1) candidates.insert(candidates.begin(), add_neatly(std::move(terms)));
    } else if (f.num().length() > 1 && has_variable(f.den(), is_moving)) {
      add_partial_fractions(f, candidates);
    }
    return shortest(candidates);
  }

  Expr argument(const Fraction& f) {
    if (f.den().is_constant()) return f.num().total_degree() <= 1 ? expanded(f) : best(f);
    // n + 1/a + 1 shows what an argument is better than (a*n + a + 1)/a does.
    const Fraction whole =
        is_small(f.num()) ? divide(f.num(), f.den(), f.den().variables()[0]).quotient : 0;
    const bool splits =
        !whole.is_zero() && whole.den().is_constant() && whole.num().total_degree() <= 1;
    return splits ? expanded(whole) + best(f - whole) : best(f);
  }

  Expr product(const Fraction& f, const std::vector<Expr>& extra) {
    Product parts;
    if (f.num().has_algebraic() && has_variable(f.den(), is_moving)) {
      // Over the number field the denominator has only the true poles.
      Fraction num = f.num();
      Fraction unit = Fraction(1) / leading_coefficient(f.den(), is_moving);
      for (auto [p, times] : constants_.factorizer().factor(f.den(), is_moving)) {
        const auto& variables = p.num().variables();
        Variable x = *std::ranges::find_if(variables, is_moving);
        for (; times > 0 && p.num().has_algebraic() && remainder(num, p, x).is_zero(); --times) {
          num = divide(num, p, x).quotient;
        }
        include(parts, p.num(), -times);
        unit *= pow(Fraction(p.den()), times);
      }
      include_factors(parts, num * unit);
    } else {
      include_factors(parts, f);
    }
    return assemble(std::move(parts), extra);
  }

  Expr as_it_is(const Factored& f) {
    Product parts{f.number(), {}};
    for (const auto& [base, exponent] : f.powers()) include(parts, base, exponent);
    return assemble(std::move(parts), {});
  }

 private:
  struct Product {
    Fraction number = 1;
    std::map<Fraction, Fraction> powers;  ///< Bases with their exponents.
  };
  using Terms = std::vector<std::pair<Powers, Fraction>>;

  /// Entries of sequences and the like, around which terms are best collected.
  bool is_sequence(Variable v) {
    return is_generic(v) ||
           (is_opaque(v) &&
            (!constants_.meaning(v).power || constants_.meaning(v).power->exponent.has(is_moving)));
  }

  void add_partial_fractions(const Fraction& f, std::vector<Expr>& candidates) {
    if (f.den().total_degree() > 400 || (f.variables().size() > 1 && !is_small(f.num()))) return;
    const auto& variables = f.den().variables();
    const auto parts =
        partial_fractions(f, *std::ranges::find_if(variables, is_moving), constants_.factorizer());
    const auto offer = [&](const std::vector<Fraction>& pieces) {
      std::vector<Expr> terms;
      for (const auto& piece : pieces) {
        if (!(piece * f.den()).den().is_constant()) return;
        if (!piece.is_zero()) terms.push_back(product(piece, {}));
      }
      if (terms.size() < 2) return;
      // One parts quotient shows more, so it gives way only to a much shorter form.
      Expr split = add_neatly(std::move(terms));
      if (4 * reading_cost(split) <= 3 * reading_cost(candidates[0]))
        candidates.push_back(std::move(split));
    };
    std::vector<Fraction> pieces{parts.polynomial};
    offer({parts.polynomial, f - parts.polynomial});
    for (const auto& pole : parts.poles) {
      Fraction power = 1;
      for (const auto& digit : pole.digits) pieces.push_back(digit / (power *= pole.p));
    }
    offer(pieces);
  }

  /// Falling in the sequences, then in the variable, then in all, then by name.
  Terms sorted(Terms terms) {
    std::vector<std::pair<std::array<long, 4>, std::vector<std::pair<Expr, long>>>> keys;
    for (const auto& term : terms) {
      auto& [degrees, names] = keys.emplace_back();
      for (const auto& [v, exponent] : term.first) {
        const Expr& definition = constants_.meaning(v).definition;
        names.emplace_back(definition, -exponent);
        if (is_algebraic(v)) continue;
        if (is_sequence(v)) degrees[definition.node().free.empty() ? 2 : 0] -= exponent;
        degrees[1] -= v->role == Role::index ? exponent : 0;
        degrees[3] -= exponent;
      }
      std::ranges::sort(names);
    }
    std::vector<std::size_t> order(terms.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, [&](std::size_t a, std::size_t b) { return keys[a] < keys[b]; });
    Terms result;
    for (const std::size_t i : order) result.push_back(std::move(terms[i]));
    return result;
  }

  /// A monomial in names alone has nothing to merge, and long polynomials have many.
  Expr plain_term(const Powers& powers, const Fraction& c) {
    std::vector<Expr> factors;
    for (const auto& [v, exponent] : powers) {
      const auto [place, is_new] =
          powers_.try_emplace({v->rank, exponent}, constants_.meaning(v).definition);
      if (is_new) place->second = pow(place->second, exponent);
      factors.push_back(place->second);
    }
    std::ranges::sort(factors, {}, [](const Expr& e) { return as_integer_power(e).base; });
    factors.push_back(number(c));
    return multiply(factors);
  }

  Expr expanded(const Fraction& p) {
    const bool is_plain =
        !p.has([](Variable v) { return v->role != Role::parameter && v->role != Role::index; });
    std::vector<Expr> terms;
    for (const auto& [powers, c] : sorted(split(p, any_variable))) {
      if (is_plain) {
        terms.push_back(plain_term(powers, c));
        continue;
      }
      Product term{c, {}};
      for (const auto& [v, exponent] : powers) include_variable(term, v, exponent);
      terms.push_back(assemble(std::move(term), {}));
    }
    return add_neatly(std::move(terms));
  }

  Expr polynomial(const Polynomial& p) {
    const Expr plain = expanded(p);
    if (p.length() < 4 || p.variables().size() < 2 || !is_small(p)) return plain;
    const auto is_main = [&](Variable v) { return is_moving(v) || is_sequence(v); };
    Variable first = std::ranges::min(p.variables(), {},
                                      [&](Variable v) { return constants_.meaning(v).definition; });
    const VariableFilter by = has_variable(p, is_main) ? VariableFilter(is_main)
                                                       : [first](Variable v) { return v == first; };
    std::vector<Expr> terms;
    const auto groups = sorted(split(p, by));
    if (groups.size() < 2 || std::ssize(groups) == p.length()) return plain;
    for (const auto& [powers, c] : groups) {
      terms.push_back(powers.empty() ? best(c) : product(c * Polynomial::monomial(powers), {}));
    }
    return shortest({plain, add_neatly(std::move(terms))});
  }

  void include_variable(Product& to, Variable v, const Fraction& exponent) {
    const auto& power = constants_.meaning(v).power;
    if (!power || power->base.is_zero()) {
      to.powers[Fraction::of(v)] += exponent;
    } else if (power->base.is_rational() || power->base.num().has_algebraic() ||
               !has_integer_values(power->exponent)) {
      to.powers[power->base] += power->exponent * exponent;
    } else {
      const Fraction total_exponent = power->exponent * exponent;
      to.powers[rational_content(power->base)] += total_exponent;
      for (const auto& [p, sign] : {std::pair(power->base.num(), 1), {power->base.den(), -1}}) {
        for (const auto& [factor, times] : constants_.factorizer().over_integers(p)) {
          include(to, factor, total_exponent * (sign * times));
        }
      }
    }
  }

  static bool has_integer_values(const Fraction& exponent) {
    if (exponent.den().is_one()) return true;
    // Halves arise in q^(k*(k+1)/2).
    const auto& variables = exponent.num().variables();
    return exponent.den() == 2 && variables.size() == 1 &&
           substitute(exponent, variables[0], 0).is_integer() &&
           substitute(exponent, variables[0], 1).is_integer();
  }

  void include(Product& to, const Polynomial& p, const Fraction& exponent) {
    if (p.length() == 1 && p.total_degree() == 1 && p.content().is_one()) {
      include_variable(to, p.variables()[0], exponent);
    } else {
      to.powers[p] += exponent;
    }
  }

  void include_factors(Product& to, const Fraction& f) {
    const Fraction content = rational_content(f);
    to.number *= content;
    if (f.is_zero()) return;
    include_factors(to, f.num() / content.num(), 1);
    include_factors(to, f.den() / content.den(), -1);
  }

  void include_factors(Product& to, Polynomial p, long sign) {
    for (Variable v : std::vector(p.variables())) {
      const long times = p.valuation(v);
      if (times == 0) continue;
      p = p.lowered(v, times);
      include_variable(to, v, sign * times);
    }
    if (p.is_constant()) return;
    const bool is_affordable = sign < 0 && p.total_degree() <= 2000 && p.variables().size() <= 12;
    PolynomialFactors factors{{p, 1}};
    if (is_small(p) || is_affordable) factors = constants_.factorizer().over_integers(p);
    long length = 0;
    for (const auto& [factor, times] : factors) length += factor.length() - 1;
    // q^5 - 1 is better left whole.
    if (length > p.length() + 1 && (sign > 0 || p.length() == 2)) factors = {{p, 1}};
    for (const auto& [factor, times] : factors) include(to, factor, sign * times);
  }

  /// 2*2^n becomes 2^(n+1), where that leaves no power of 2 in the number.
  static void absorb_number(Product& f) {
    for (auto& [base, exponent] : f.powers) {
      if (!base.is_integer() || base.num() < 2 || exponent.is_rational()) continue;
      Polynomial num = f.number.num();
      Polynomial den = f.number.den();
      const long times = remove_factor(num, base.num()) - remove_factor(den, base.num());
      if (!gcd(num * den, base.num()).is_one() || (times < 0 ? den : gcd(num, 0)) != 1) continue;
      f.number = Fraction(num, den);
      exponent += times;
    }
  }

  /// Reduces the exponent of -1 modulo 2.
  static void settle_sign(Product& f) {
    if (!f.powers.contains(-1) || !f.powers.at(-1).den().is_one()) return;
    Fraction reduced;
    for (const auto& [powers, c] : split(f.powers.at(-1), any_variable)) {
      const Fraction odd = c - floor(c / 2) * 2;
      if (powers.empty() && odd.is_one()) {
        f.number = -f.number;
      } else {
        reduced += odd * Polynomial::monomial(powers);
      }
    }
    f.powers.at(-1) = reduced;
  }

  /// Above 0 if the polynomial reads better negated, below if worse, and 0 if it is all the same.
  static int urge_to_negate(const Fraction& base, bool is_q_series) {
    if (base.is_rational() || !base.den().is_one()) return -2;
    const Terms terms = split(base, any_variable);
    const auto negative =
        std::ranges::count_if(terms, [](const auto& term) { return term.second.sign() < 0; });
    const bool ends_in_number = terms.back().first.empty();
    if (negative == 0) return -2;
    // Entries such as X[2] have no natural order, so the sign of the first says nothing.
    if (!base.has(std::not_fn(is_opaque)) && 2 * negative > std::ssize(terms)) return 1;
    if (terms.size() == 2 && ends_in_number)
      return is_q_series && terms.back().second == -1 ? 1 : -1;
    const auto is_index = [](Variable v) { return v->role == Role::index; };
    const Fraction leading = leading_coefficient(base, is_index);
    if (base.has(is_index) && leading.is_rational() && base.num().total_degree() > 1)
      return -leading.sign();
    return 2 * negative >= std::ssize(terms) ? 0 : -1;
  }

  /// Turns (a - n) into (n - a) where that saves a minus sign, and q^k - 1 into 1 - q^k.
  static void orient(Product& f) {
    const auto is_q_power = [](const auto& entry) {
      return entry.first.has([](Variable v) { return v->role == Role::power; });
    };
    const bool is_q_series = std::ranges::any_of(f.powers, is_q_power);
    settle_sign(f);
    for (const bool is_forced : {true, false}) {
      for (const auto& [base, exponent] : std::map(f.powers)) {
        const int urge = exponent.den().is_one() ? urge_to_negate(base, is_q_series) : -2;
        const bool saves_sign =
            exponent.is_rational()
                ? urge == 0 && f.number.sign() < 0 && small_integer(exponent) % 2 != 0
                : urge > -2 && f.powers.contains(-1) && (f.powers.at(-1) - exponent).is_integer();
        if (is_forced ? urge <= 0 || !exponent.is_rational() : !saves_sign) continue;
        f.powers.erase(base);
        f.powers[-1] += exponent;
        f.powers[-base] += exponent;
        settle_sign(f);
      }
    }
  }

  Expr base_expr(const Fraction& base) {
    if (base.is_rational()) return number(base);
    if (!base.den().is_one() || (base.num().length() == 1 && base.num().total_degree() > 1)) {
      return product(base, {});
    }
    const bool is_variable = base.num().length() == 1 && base.num().content().is_one();
    return is_variable ? constants_.meaning(base.variables()[0]).definition
                       : polynomial(base.num());
  }

  Expr assemble(Product f, const std::vector<Expr>& extra) {
    if (f.number.is_zero()) return {};
    f.powers.erase(1);
    for (auto entry = f.powers.begin(); entry != f.powers.end();) {
      // (1/4)^n is 1/4^n.
      const bool is_unit_fraction =
          entry->first.is_rational() && gcd(entry->first.num(), 0).is_one();
      if (!is_unit_fraction || entry->first == -1 || !entry->second.den().is_one()) {
        ++entry;
        continue;
      }
      const auto node = f.powers.extract(entry);
      f.powers[node.key().sign()] += node.key().sign() < 0 ? node.mapped() : 0;
      f.powers[node.key().den()] -= node.mapped();
      f.powers.erase(1);
      entry = f.powers.begin();
    }
    absorb_number(f);
    orient(f);
    std::vector<std::pair<int, Expr>> factors;
    for (const auto& [base, exponent] : f.powers) {
      if (exponent.is_zero()) continue;
      const Expr written = base_expr(base);
      const bool is_below = !exponent.is_rational() && !base.is_zero() &&
                            leading_coefficient(exponent, is_moving).sign() < 0;
      const Expr power =
          is_below ? pow(pow(written, argument(-exponent)), -1) : pow(written, argument(exponent));
      factors.emplace_back(position(written, base, exponent), power);
    }
    const auto by_base = [](const auto& factor) {
      const auto power = as_power(factor.second);
      return std::pair(factor.first, power ? power->base : factor.second);
    };
    std::ranges::stable_sort(factors, {}, by_base);
    if (f.number == -1 && extra.empty() && factors.size() == 1 &&
        factors[0].second.kind() == Expr::Kind::add) {
      return add_neatly(map_args(factors[0].second, std::negate<>()).args());
    }
    std::vector<Expr> all{number(f.number)};
    for (auto& factor : factors) all.push_back(std::move(factor.second));
    all.insert(all.end(), extra.begin(), extra.end());
    return multiply(all);
  }

  /// Signs, then names, then polynomials, then powers, then functions and sequences.
  static int position(const Expr& written, const Fraction& base, const Fraction& exponent) {
    if (base == -1) return 0;
    if (!exponent.is_rational()) return 4;
    if (written.kind() == Expr::Kind::symbol || base.num().has_algebraic()) {
      return base.num().has_algebraic() ? 1 : 2;
    }
    return written.kind() == Expr::Kind::add ? 3 : 5;
  }

  Constants& constants_;
  std::map<std::pair<long, long>, Expr> powers_;
};

}  // namespace

Expr write(Constants& constants, const Fraction& f) { return Writer(constants).best(f); }

Expr write(Constants& constants, const Factored& f) { return Writer(constants).as_it_is(f); }

Expr write_expanded(Constants& constants, const Fraction& f) {
  return f.is_rational() ? number(f) : Writer(constants).argument(f);
}

Expr write_product(Constants& constants, const Fraction& f, const std::vector<Expr>& factors) {
  return Writer(constants).product(f, factors);
}

}  // namespace pisigma
