// Three ways to a verdict, the cheapest first. Constants that a theorem makes independent need no
// test. One point at which a ball excludes 0 proves the others nonzero. And x is zero if it becomes
// so in a field of its own that has all known relations imposed.

#include "reduce/constants/zero_test.hpp"

#include <algorithm>
#include <random>

#include "reduce/constants/evaluator.hpp"
#include "reduce/constants/relations.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {
namespace {

/// A ball that is too wide at the first precision is tried at the second, after the relations.
constexpr long first_precision = 192;
constexpr long last_precision = 2048;

/// The same constants in a field of their own, at values of the names or for generic ones.
class Image {
 public:
  explicit Image(Constants& from) : from_(from) { constants_.integers = from.integers; }

  /// Fractions, but integers for the names that need them.
  void draw(const Fraction& x, unsigned seed) {
    std::vector<Expr> definitions;
    for (Variable v : x.variables()) definitions.push_back(from_.meaning(v).definition);
    const Expr all = add(definitions);
    auto integers = integer_names(all);
    integers.insert(from_.integers.begin(), from_.integers.end());
    random_.seed(seed + 1);
    for (const auto& name : all.node().free) {
      const long whole = 3 + below(12);
      at_[name] = integers.contains(name) ? whole : whole + Fraction(1, 7 + below(90));
    }
    evaluate_.entries = [this](const std::string& name, const Fraction& index) {
      return std::optional(entries_.try_emplace({name, index}, 1 + below(9999)).first->second);
    };
  }

  std::optional<Fraction> operator()(const Polynomial& p) {
    if (p.is_constant()) return Fraction(p);
    Variable v = p.variables().back();
    const auto x = evaluate_.value_if_any(from_.meaning(v).definition, at_);
    Fraction result;
    const auto all = p.coefficients(v);
    for (auto c = all.rbegin(); c != all.rend(); ++c) {
      const auto own = (*this)(*c);
      if (!x || !own) return std::nullopt;
      result = result * *x + *own;
    }
    return constants_.modulo_torsion(result);
  }

  bool keeps(const Numbers& naturals) {
    return std::ranges::all_of(naturals, [&](const Fraction& form) {
      const auto x = (*this)(form.num());
      return x && (!x->is_rational() || x->sign() >= 0);
    });
  }

  Constants& constants() { return constants_; }

 private:
  long below(unsigned long bound) { return static_cast<long>(random_() / 16 % bound); }

  Constants& from_;
  Constants constants_;
  Evaluator evaluate_{constants_};
  Bindings at_;
  std::minstd_rand random_;
  std::map<std::pair<std::string, Fraction>, Fraction> entries_;
};

bool excludes_zero(const Fraction& x, long precision) {
  if (!x.has(is_opaque)) return !x.is_zero();
  const auto ball = Ball::of(Fraction(x.num()), precision + 2 * x.num().bits());
  return ball && !ball->may_be_zero();
}

/// A root of unity to a symbolic power makes zero divisors, such as 1 + (-1)^m. Those are not
/// called nonzero, as a claim about them would be false for a fixed share of the integers.
bool has_witness(Constants& constants, const Polynomial& p, const Numbers& naturals,
                 long precision) {
  if (is_numeric(p)) return excludes_zero(p, precision);
  constexpr unsigned draws = 16;
  const bool needs_all = has_variable(p, [&](Variable v) {
    const auto& power = constants.meaning(v).power;
    return power && (power->base.sign() < 0 || power->base.num().has_algebraic());
  });
  bool found = false;
  for (unsigned seed = 0; seed < draws && (needs_all || !found); ++seed) {
    Image image(constants);
    image.draw(p, seed);
    const auto x = image.keeps(naturals) ? image(p) : std::nullopt;
    if (!x) continue;
    found = excludes_zero(*x, precision);
    if (!found && needs_all) return false;
  }
  return found;
}

/// A root that is too high for the field still has its power in it.
Fraction modulo_roots(Constants& constants, Fraction x) {
  for (Variable v : x.num().variables()) {
    const auto root = constants.meaning(v).power;
    if (!root || !root->exponent.is_rational() || !is_opaque(v)) continue;
    const auto index = root->exponent.den().to_long();
    if (!index || x.num().degree(v) < *index) continue;
    const Fraction whole = pow(root->base, small_integer(root->exponent.num()));
    Fraction reduced;
    long degree = 0;
    for (const auto& c : x.num().coefficients(v)) {
      if (!c.is_zero())
        reduced +=
            Fraction(c) * pow(whole, degree / *index) * pow(Fraction::of(v), degree % *index);
      ++degree;
    }
    x = reduced;
  }
  return x;
}

bool is_zero_by_relation(Constants& constants, const Polynomial& p) {
  Image image(constants);
  auto x = image(p);
  if (!x) return false;
  for (Variable v : p.variables())
    image.constants().integers.merge(integer_names(constants.meaning(v).definition));
  x = in_exponentials(image.constants(), *x);
  for (Relations found; !(found = relations_among(image.constants(), x->variables())).empty();) {
    image.constants().impose(found);
    x = image.constants().modulo_torsion(substitute(Fraction(x->num()), found));
  }
  return modulo_roots(image.constants(), *x).is_zero() ||
         is_zero_by_reflection(image.constants(), *x);
}

}  // namespace

Verdict zero_test(Constants& constants, const Fraction& x, const Numbers& naturals) {
  if (x.is_zero()) return Verdict::zero;
  if (!has_variable(x.num(), is_opaque) || are_independent(constants, x.num().variables()))
    return Verdict::nonzero;
  for (Variable v : x.num().variables()) {
    // A product or a power is not 0 for generic parameters, so it can be divided out.
    const auto& meaning = constants.meaning(v);
    const bool is_unit = meaning.power
                             ? zero_test(constants, meaning.power->base) == Verdict::nonzero
                             : meaning.is_product;
    if (const long times = is_unit ? x.num().valuation(v) : 0; times > 0)
      return zero_test(constants, x.num().lowered(v, times), naturals);
  }
  if (has_variable(x.num(), is_moving)) {
    Verdict verdict = Verdict::zero;
    for (const auto& [powers, c] : x.num().split(is_moving)) {
      const Verdict own = zero_test(constants, c, naturals);
      if (own == Verdict::nonzero) return own;
      if (own == Verdict::unknown) verdict = own;
    }
    return verdict;
  }
  if (has_witness(constants, x.num(), naturals, first_precision)) return Verdict::nonzero;
  if (is_zero_by_relation(constants, x.num())) return Verdict::zero;
  return has_witness(constants, x.num(), naturals, last_precision) ? Verdict::nonzero
                                                                   : Verdict::unknown;
}

Verdict integer_test(Constants& constants, const Fraction& x, const Numbers& naturals) {
  if (x.is_integer()) return Verdict::zero;
  if (are_independent(constants, x.variables())) return Verdict::nonzero;
  Image image(constants);
  image.draw(x, 0);
  const auto above = image(x.num());
  const auto below = image(x.den());
  const auto ball = above && below && !below->is_zero() ? Ball::of(*above / *below, last_precision)
                                                        : std::nullopt;
  const auto nearest = ball ? ball->scaled(0) : std::nullopt;
  return nearest ? zero_test(constants, x - nearest->first, naturals) : Verdict::unknown;
}

std::optional<int> real_sign(Constants& constants, const Fraction& x) {
  if (x.is_rational()) return x.sign();
  if (vanishes(constants, x)) return 0;
  const auto ball = Ball::of(x, 2 * first_precision + 2 * x.num().bits());
  const auto parts = ball ? ball->scaled(first_precision) : std::nullopt;
  if (!parts || !parts->second.is_zero() || parts->first.is_zero()) return std::nullopt;
  return parts->first.sign();
}

}  // namespace pisigma
