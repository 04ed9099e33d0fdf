// Integer relations by lattice reduction, in a few families of constants, the smallest first. A
// relation counts if its coefficients have far fewer bits than were compared, and if it still holds
// at twice the precision.

#include "reduce/infinite/conjecture.hpp"

#include <algorithm>

#include "reduce/asymptotics/enclosure.hpp"
#include "ringcore/algebra/lattice.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// With the largest family, of 45 constants, this leaves 8 bits for each coefficient.
constexpr long search_bits = 512;

class Identification {
 public:
  Identification(Field& field, Ball x) : field_(field), x_(std::move(x)) {}

  std::optional<Fraction> search() {
    const Fraction pi = of(fn::pi({}));
    if (const auto found = linear({1})) return found;
    for (long power = -4; power <= 8; ++power) {
      if (const auto found = root_of_rational(pow(pi, power))) return found;
    }
    const std::vector<Weighted> usual{{pi, 1},
                                      {of(fn::log({2})), 1},
                                      {of(fn::catalan({})), 2},
                                      {of(fn::zeta({3})), 3},
                                      {of(fn::polylog({4, half()})), 4},
                                      {of(fn::zeta({5})), 5},
                                      {of(fn::polylog({5, half()})), 5},
                                      {of(fn::zeta({7})), 7}};
    for (long weight = 1; weight <= 7; ++weight) {
      Numbers all = monomials(usual, weight);
      if (const auto found = linear(all)) return found;
      for (long lower = 0; lower < weight && weight <= 4; ++lower)
        std::ranges::copy(monomials(usual, lower), std::back_inserter(all));
      if (const auto found = weight <= 4 ? linear(all) : std::nullopt) return found;
    }
    for (const long d : {1, 2, 3, 5}) {
      const Fraction root = field_.evaluate.nth_root(d, 2);
      Numbers all{1,
                  pi,
                  pi * pi,
                  1 / pi,
                  1 / (pi * pi),
                  of(fn::log({2})),
                  of(fn::log({3})),
                  of(fn::log({5})),
                  of(fn::catalan({})),
                  of(fn::catalan({})) / pi,
                  of(fn::log({2})) / pi,
                  of(fn::zeta({3})),
                  of(fn::zeta({3})) / (pi * pi)};
      if (d > 1)
        all.push_back(of(fn::log({d == 5 ? (1 + fn::sqrt({5})) / 2 : d - 1 + fn::sqrt({d})})));
      for (const auto& x : d > 1 ? Numbers(all) : Numbers()) all.push_back(x * root);
      if (d == 1)
        all.insert(all.end(), {of(fn::euler_gamma({})), of(fn::exp({1})), of(fn::exp({-1})),
                               of(fn::log({fn::pi({})}))});
      if (const auto found = linear(all)) return found;
    }
    return power_product_of({2, 3, 5, 7, pi, of(fn::exp({1})), of(fn::gamma({half() / 2})),
                             of(fn::gamma({number(Fraction(1, 3))}))});
  }

 private:
  struct Weighted {
    Fraction constant;
    long weight;
  };

  static Expr half() { return number(Fraction(1, 2)); }
  Fraction of(const Expr& e) { return field_.evaluate(e); }
  [[nodiscard]] Ball ball(const Fraction& x) const { return Ball::of(x, x_.precision()).value(); }

  static Numbers monomials(std::span<const Weighted> generators, long weight) {
    if (weight <= 0 || generators.empty()) return weight == 0 ? Numbers{1} : Numbers();
    Numbers all = monomials(generators.subspan(1), weight);
    for (const auto& rest : monomials(generators, weight - generators[0].weight))
      all.push_back(rest * generators[0].constant);
    return all;
  }

  /// The first ball as a rational combination of the others.
  static std::optional<Numbers> combination(const Balls& balls) {
    checkpoint();
    std::vector<std::vector<Polynomial>> basis;
    for (const auto& x : balls) {
      const auto scaled = x.scaled(search_bits);
      if (!scaled) return std::nullopt;
      auto& row = basis.emplace_back(balls.size());
      row[basis.size() - 1] = 1;
      row.insert(row.end(), {scaled->first, scaled->second});
    }
    const std::vector<Polynomial> first = shortest_vector(basis);
    Numbers c;
    long bits = 0;
    for (std::size_t i = 0; i < balls.size() && !first[0].is_zero(); ++i) {
      bits += first[i].bits() + 1;
      if (i > 0) c.emplace_back(-first[i], first[0]);
    }
    return c.empty() || 4 * bits > 3 * search_bits ? std::nullopt : std::optional(c);
  }

  [[nodiscard]] std::optional<Fraction> confirmed(const Fraction& value) const {
    return (x_ - ball(value)).may_be_zero() ? std::optional(value) : std::nullopt;
  }

  std::optional<Fraction> linear(const Numbers& constants) {
    Balls balls{x_};
    for (const auto& c : constants) balls.push_back(ball(c));
    const auto c = combination(balls);
    Fraction value;
    for (std::size_t i = 0; c && i < c->size(); ++i) value += (*c)[i] * constants[i];
    return c ? confirmed(value) : std::nullopt;
  }

  std::optional<Fraction> root_of_rational(const Fraction& factor) {
    const auto c = combination({pow(x_ / ball(factor), 2), ball(1)});
    if (!c || c->front().sign() <= 0) return std::nullopt;
    return confirmed(field_.evaluate.nth_root(c->front(), 2) * factor *
                     x_.sign_of_real_part().value_or(1));
  }

  std::optional<Fraction> power_product_of(const Numbers& bases) {
    Balls balls{log(abs(x_))};
    for (const auto& base : bases) balls.push_back(log(ball(base)));
    const auto c = combination(balls);
    constexpr long highest_root = 12;
    if (!c || common_denominator(*c) > highest_root) return std::nullopt;
    Fraction value = x_.sign_of_real_part().value_or(1);
    for (std::size_t i = 0; i < c->size(); ++i) value *= field_.evaluate.power(bases[i], (*c)[i]);
    return confirmed(value);
  }

  Field& field_;
  Ball x_;
};

}  // namespace

std::optional<Expr> conjectured_value(Field& field, const Expr& e) {
  if (!e.node().free.empty()) return std::nullopt;
  report_progress("integer relations");
  const Ball x = enclosure(e, 2 * search_bits + 32);
  // A tiny number would agree with too much.
  const bool is_precise =
      x.radius().bits() < std::min(x.bound().bits(), 0.0) - 2 * search_bits + 64;
  const auto found = is_precise ? Identification(field, x).search() : std::nullopt;
  return found ? std::optional(field.present(field.normalise(*found))) : std::nullopt;
}

}  // namespace pisigma
