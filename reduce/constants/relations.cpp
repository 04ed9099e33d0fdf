#include "reduce/constants/relations.hpp"

#include <algorithm>

#include "reduce/constants/evaluator.hpp"
#include "ringcore/algebra/linear.hpp"

namespace pisigma {
namespace {

bool is_parameter(Variable v) { return v->role == Role::parameter; }

bool varies_as_polynomial(const Fraction& x) {
  return !x.is_rational() && x.den().is_constant() && !x.has(std::not_fn(is_parameter));
}

/// Sorts constants into the kinds that the theorems are about.
class Independence {
 public:
  explicit Independence(Constants& constants) : constants_(constants) {}
  bool admits(const Constants::Meaning& meaning) {
    if (is_entry(meaning.definition)) return true;
    if (meaning.power) return admits_power(*meaning.power);
    if (is_call(meaning.definition, fn::gamma)) return admits_gamma(meaning.arguments.back(), -1);
    return is_call(meaning.definition, fn::polygamma) &&
           admits_gamma(meaning.arguments.back(), small_integer(meaning.arguments.front()));
  }

 private:
  /// Powers of distinct irreducibles, or to independent exponents.
  bool admits_power(const Constants::Power& power) {
    const Fraction& base = power.base;
    const bool is_irreducible =
        base.den().is_one() && base.sign() > 0 && !base.has(std::not_fn(is_parameter));
    return is_irreducible && varies_as_polynomial(power.exponent) &&
           (base.num().length() == 1 ? base.num().total_degree() <= 1
                                     : power.exponent.den().is_one()) &&
           (!base.is_rational() || is_prime(base.num())) &&
           powers_.emplace(base, power.exponent / rational_content(power.exponent)).second;
  }

  static bool is_prime(const Polynomial& n) {
    const auto factors = factor_integer(n);
    return n.to_long() && factors.size() == 1 && factors[0].second == 1;
  }

  bool admits_gamma(const Fraction& x, long order) {
    if (x.is_rational()) {
      // pi is transcendental (Lindemann), and so is one of these gammas over it (Chudnovsky).
      const bool is_power_of_pi = order < 0 ? x.den() == 2 : order % 2 == 1 && x.den() <= 2;
      if (is_power_of_pi) return !std::exchange(has_pi_, true);
      return order < 0 && (x.den() == 3 || x.den() == 4 || x.den() == 6) &&
             !std::exchange(has_period_, true);
    }
    if (!varies_as_polynomial(x)) return false;
    // Gammas on one line are independent unless they are an integer apart (Hardouin and Singer).
    // One pair on opposite lines gives a sine, which is new unless it is periodic in an integer
    // name;
    // a second might give it again.
    const auto [multiple, direction, offset] = line_of(x);
    auto& multiples = multiples_[{direction, order}];
    const bool is_opposed = std::ranges::any_of(
        multiples, [&, sign = multiple.sign()](const Fraction& r) { return r.sign() != sign; });
    const bool is_periodic = !x.has([&](Variable v) { return !constants_.is_integer_name(v); });
    if (is_opposed && (is_periodic || multiples.size() > 1 || std::exchange(has_sine_, true)))
      return false;
    multiples.push_back(multiple);
    const auto is_scaled = [&, size = multiple * multiple.sign()](const Fraction& r) {
      return r * r.sign() != size;
    };
    return (multiples.size() <= 2 || std::ranges::none_of(multiples, is_scaled)) &&
           classes_.emplace(x - floor(offset), order).second;
  }

  Constants& constants_;
  std::set<std::pair<Fraction, Fraction>> powers_;
  std::map<std::pair<Fraction, long>, Numbers> multiples_;
  std::set<std::pair<Fraction, long>> classes_;
  bool has_pi_ = false;
  bool has_period_ = false;
  bool has_sine_ = false;
};

/// Writes gamma(1 - a) by gamma(a), where that is among the variables or `with_sines` allows new
/// names for the exponentials of what is no integer.
Relations reflections(Constants& constants, const std::vector<Variable>& variables,
                      bool with_sines) {
  std::vector<std::pair<Variable, Fraction>> falling;
  std::set<Fraction> rising;
  Polynomial scale = 1;
  for (Variable v : variables) {
    const auto& meaning = constants.meaning(v);
    if (!is_call(meaning.definition, fn::gamma) || !varies_as_polynomial(meaning.arguments.back()))
      continue;
    const Fraction& x = meaning.arguments.back();
    if (x.sign() > 0) rising.insert(line_of(x).direction);
    if (x.sign() > 0 ||
        (!with_sines && x.has([&](Variable w) { return !constants.is_integer_name(w); })))
      continue;
    falling.emplace_back(v, 1 - x);
    scale = scale * x.den() / gcd(scale, x.den());
  }
  constexpr long finest = 12;  // The sines need roots of unity of twice this order.
  Evaluator evaluate(constants);
  Numbering<Polynomial> monomials;
  Relations found;
  for (const auto& [v, a] : falling) {
    if (scale > finest || (!with_sines && !rising.contains(line_of(a).direction))) continue;
    Fraction turn = 1;  // exp(I*pi*a)
    for (const auto& [powers, c] : split(a, any_variable)) {
      const Polynomial monomial = Polynomial::monomial(powers);
      const bool is_whole =
          !has_variable(monomial, [&](Variable w) { return !constants.is_integer_name(w); });
      turn *= is_whole ? constants.power(-1, c * monomial)
                       : pow(constants.parameter("_turn" + std::to_string(monomials(monomial))),
                             small_integer(c * scale));
    }
    const Fraction sine =
        constants.modulo_torsion((turn - turn.inverse()) / (2 * constants.root_of_unity(4)));
    const Fraction pi = pow(constants.root_of_pi(), 2);
    // A sine that is 0 at some integers would be a zero divisor.
    const bool is_unit = !sine.is_zero() && (with_sines || (a - constant_term(a)).den().is_one());
    if (is_unit)
      found.emplace(v, constants.modulo_torsion(pi / (sine * fn::gamma.value(evaluate, {a}))));
  }
  return found;
}

}  // namespace

Line line_of(const Fraction& x) {
  const Fraction offset = constant_term(x);
  if (x == offset) return {0, 0, offset};
  const Fraction multiple = rational_content(x - offset);
  return {multiple, (x - offset) / multiple, offset};
}

bool are_independent(Constants& constants, const std::vector<Variable>& variables) {
  Independence known(constants);
  return std::ranges::all_of(variables, [&](Variable v) {
    // An algebraic number over opaque constants is as doubtful as they are.
    if (is_algebraic(v)) return !has_variable(v->relation, is_opaque);
    return !is_opaque(v) || known.admits(constants.meaning(v));
  });
}

Relations relations_among(Constants& constants, const std::vector<Variable>& variables) {
  std::vector<Variable> opaque = variables;
  std::erase_if(opaque, std::not_fn(is_opaque));
  try {
    Relations found = gamma_relations(constants, opaque);
    if (found.empty()) found = reflections(constants, opaque, false);
    if (found.empty()) found = exponential_relations(constants, opaque);
    return found.empty() ? power_relations(constants, opaque) : found;
  } catch (const Error& error) {
    // A relation whose algebraic numbers the field cannot hold stays unknown.
    if (error.code() != ErrorCode::limit && error.code() != ErrorCode::unsupported) throw;
    return {};
  }
}

bool is_zero_by_reflection(Constants& constants, const Fraction& x) {
  Fraction result =
      substitute(Fraction(x.num()), reflections(constants, x.num().variables(), true));
  for (Relations found; !(found = relations_among(constants, result.variables())).empty();) {
    constants.impose(found);
    result = substitute(Fraction(result.num()), found);
  }
  return constants.modulo_torsion(result.num()).is_zero();
}

}  // namespace pisigma
