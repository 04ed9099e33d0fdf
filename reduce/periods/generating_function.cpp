// The generating function F(x) of a nested sum is a hyperlogarithm, after a change of variable. To
// divide the terms by k + b is to take x^-b times the integral of x^(b - 1)*F, and to sum them is
// to divide by 1 - x. So the sum of harmonic(k)/k^2 is G(0, 1, 1; 1) - G(0, 0, 1; 1).
//
// With poles at fractions, x is a power of t. With binomial(2*k, k)*(c/4)^k above or below, c*x is
// sin(2*atan(t))^2, which makes both sqrt(x) and sqrt(1 - c*x) rational. By Abel's theorem the
// series is F at 1. Where F has logarithms there, the partial sums have those of n.

#include <algorithm>
#include <numeric>

#include "reduce/constants/zero_test.hpp"
#include "reduce/periods/central_binomial.hpp"
#include "reduce/periods/hyperlogarithms.hpp"
#include "reduce/periods/roots.hpp"
#include "reduce/periods/series.hpp"
#include "ringcore/algebra/partial_fractions.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {
namespace {

/// The Taylor coefficients of 1/gamma(1 + x).
Numbers reciprocal_gamma_series(Evaluator& evaluate, long count) {
  Numbers all{1};
  for (long n = 1; n < count; ++n) {
    Fraction sum;
    for (long j = 1; j <= n; ++j) {
      const Fraction zeta =
          j == 1 ? fn::euler_gamma.value(evaluate, {}) : fn::zeta.value(evaluate, {j});
      sum += zeta * all[static_cast<std::size_t>(n - j)] * (j % 2 == 0 ? -1 : 1);
    }
    all.push_back(sum / n);
  }
  return all;
}

class GeneratingFunction {
 public:
  explicit GeneratingFunction(const Series& series)
      : series_(series), ring_(series.ring()), k_(ring_.field().index()), start_(series.start) {}

  std::optional<Fraction> value() {
    std::size_t weight = 0;
    if (!survey(series_.summand, weight) || (central_ && denominator_ > 2)) return std::nullopt;
    if (central_ && series_.sizes.of_modulus(*central_) == 1) return std::nullopt;
    const Fraction t = Fraction::of(functions_.t());
    if (central_) denominator_ = 2;
    root_ = central_ ? t / (1 + t * t) : t;
    // A parameter goes into the end of the path, as its roots would slow down every factorisation.
    const Fraction& base = steps_.at(series_.summand.rbegin()->first).standard.base;
    const Fraction scale = denominator_ > 1 && !is_numeric(base) ? base : 1;
    constexpr long highest_root = 4;  // Beyond it the field is slow, and the answer takes pages.
    if (!scale.is_one() && denominator_ > highest_root) return std::nullopt;
    x_ = pow(root_, denominator_) * (central_ ? 4 / *central_ : scale.inverse());
    const Words function = of(series_.summand);
    const Fraction end = central_ ? central_point(series_.evaluator(), *central_)
                                  : some_root(series_.evaluator(), scale, denominator_);
    Words at_end;
    // Inside the disc a letter may lie on the path. The terms then converge by cancellation only.
    const auto is_inside = [&](char a) {
      const Fraction ratio = series_.polylogs.point(a) / end;
      return a != Polylogs::zero && is_numeric(ratio) &&
             series_.sizes.of_modulus(ratio).value_or(-1) < 0;
    };
    for (const auto& [word, r] : function) {
      if (substitute(r.den(), functions_.t(), end).is_zero() ||
          std::ranges::any_of(word, is_inside))
        return std::nullopt;
      add_term(at_end, word, substitute(r, functions_.t(), end));
    }
    const auto result = series_.polylogs.named(
        end.is_one() ? regularised(at_end)
        : central_   ? central_value(series_.sizes, series_.polylogs, at_end, *central_)
                     : series_.polylogs.value(at_end, end, {}));
    return result ? std::optional(*result + series_.terms(series_.summand, series_.start, start_))
                  : std::nullopt;
  }

 private:
  /// A sequence with the quotient base*(k + above)/(k + below), as a multiple of a product.
  struct Standard {
    Fraction multiple;
    Fraction base;
    Fraction above;
    Fraction below;
  };
  struct Step {
    Standard standard;
    Element difference;  ///< The standard sequence times the difference of the sums.
    std::size_t weight = 0;
    std::optional<Words> function{};
  };

  std::optional<Standard> standard_for(ProductId m) {
    const Fraction k = Fraction::of(k_);
    const Fraction half(-1, 2);
    const Fraction base = leading_coefficient(ring_.products().quotient(m), k_);
    for (const auto& [above, below] : {std::pair<Fraction, Fraction>(0, 0), {half, 0}, {0, half}}) {
      const auto own = ring_.products().with_quotient(base * (k + above) / (k + below));
      if (own.product != m) continue;
      if (above != below && std::exchange(central_, base).value_or(base) != base) break;
      return Standard{own.coefficient, base, above, below};
    }
    return std::nullopt;
  }

  /// Finds the change of variable, and a start beyond all poles. False outside the class.
  bool survey(const Element& f, std::size_t& weight) {
    for (const auto& [monomial, c] : f) {
      if (!steps_.contains(monomial) && !survey(monomial)) return false;
      const Step& step = steps_.at(monomial);
      std::size_t order = 0;
      for (const auto& [p, times] :
           series_.evaluator().factorizer().factor((c / step.standard.multiple).den(), is_moving)) {
        const Fraction b = p - Fraction::of(k_);
        if (!b.is_rational()) return false;
        denominator_ = std::lcm(denominator_, small_integer(b.den()));
        start_ = std::max(start_, small_integer(floor(-b)) + 1);
        order = std::max(order, static_cast<std::size_t>(times));
      }
      weight = std::max(weight, step.weight + order);
      const bool is_classical = monomial.sums.empty() && !central_;
      if (weight > Polylogs::highest_weight && !is_classical) series_.polylogs.is_past_limit = true;
    }
    constexpr long finest = 12;  // Finer fractions need roots of unity that are no radicals.
    return denominator_ <= finest && !series_.polylogs.is_past_limit;
  }

  bool survey(const Monomial& monomial) {
    const auto standard = standard_for(monomial.product);
    if (!standard) return false;
    const Element sums = element(1, {monomial.sums});
    Step step{*standard, ring_.multiply(ring_.difference(sums),
                                        element(standard->multiple, {{}, monomial.product}))};
    if (standard->above != standard->below)
      step.difference = step.difference * (Fraction::of(k_) + standard->below);
    start_ = std::max({start_, ring_.first_index(element(standard->multiple, monomial)) + 1, 1L});
    if (!survey(step.difference, step.weight)) return false;
    steps_.emplace(monomial, std::move(step));
    return true;
  }

  /// The integral of f dx/x.
  Words integral(const Words& f) {
    return functions_.integral(f * (functions_.derivative(x_) / x_));
  }

  Words of(const Element& f) {
    Words result;
    for (const auto& [monomial, c] : f) {
      const Words& plain = of(monomial);
      const auto [polynomial, poles] = partial_fractions(c / steps_.at(monomial).standard.multiple,
                                                         k_, series_.evaluator().factorizer());
      Words own;
      const Coefficients all = coefficients(polynomial, k_);
      for (auto digit = all.rbegin(); digit != all.rend(); ++digit) {
        own = functions_.derivative(own) * (x_ / functions_.derivative(x_));
        add_multiple(own, plain, *digit);
      }
      add_multiple(result, own, 1);
      for (const auto& [p, digits] : poles) {
        const Fraction power = pow(root_, small_integer((p - Fraction::of(k_)) * denominator_));
        const Words raised = plain * power;
        own.clear();
        for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
          add_multiple(own, raised, *digit);
          own = integral(own);
        }
        add_multiple(result, own, power.inverse());
      }
    }
    return result;
  }

  /// The recurrence of first order in k is a differential equation of first order in x.
  const Words& of(const Monomial& monomial) {
    Step& step = steps_.at(monomial);
    if (step.function) return *step.function;
    const auto& [multiple, base, above, below] = step.standard;
    Words right = of(step.difference);
    const Fraction first =
        base * ring_.value(element(multiple, monomial), start_ - 1) * pow(x_, start_);
    add_term(right, {}, above == below ? first : first * (start_ + above));
    right = right * (1 - base * x_).inverse();
    if (above == below) return *(step.function = right);
    const Fraction square = pow(Fraction::of(functions_.t()), 2);
    const Fraction cosine = (1 - square) / (1 + square);
    const Fraction homogeneous = below.is_zero() ? cosine.inverse() : root_ / pow(cosine, 3);
    return *(step.function = integral(right * homogeneous.inverse()) * homogeneous);
  }

  /// In the partial sums, (-log(1 - x))^j/j! leaves a coefficient of 1/gamma(1 + e) as its
  /// constant.
  Fraction regularised(const Words& words) {
    std::vector<Words> by_power;
    for (const auto& [word, c] : words) {
      const auto parts = in_first_letter(word, Polylogs::one);
      by_power.resize(std::max(by_power.size(), parts.size()));
      for (std::size_t i = 0; i < parts.size(); ++i) add_multiple(by_power[i], parts[i], c);
    }
    Evaluator& evaluate = series_.evaluator();
    const Numbers series = reciprocal_gamma_series(evaluate, std::ssize(by_power));
    // Near the end 1 - x is denominator*(1 - t), or (1 - t)^2.
    const Fraction offset = central_ ? 0 : fn::log.value(evaluate, {denominator_});
    Fraction result;
    for (long j = 0; j < std::ssize(by_power); ++j) {
      Fraction constant;
      for (long i = 0; i <= j; ++i)
        constant += series[static_cast<std::size_t>(i)] * pow(offset, j - i) * rising(j - i + 1, i);
      const Words& own = by_power[static_cast<std::size_t>(j)];
      result += constant * pow(Fraction(-1, central_ ? 2 : 1), j) *
                (central_ ? central_value(series_.sizes, series_.polylogs, own, 1)
                          : series_.polylogs.value(own));
    }
    return result;
  }

  const Series& series_;
  Ring& ring_;
  Variable k_;
  long start_;
  Hyperlogarithms functions_{series_.evaluator(), series_.polylogs};
  std::map<Monomial, Step> steps_;
  long denominator_ = 1;             ///< Of all poles.
  std::optional<Fraction> central_;  ///< The base that goes with binomial(2*k, k)/4^k.
  Fraction x_;
  Fraction root_;  ///< A multiple of x^(1/denominator).
};

}  // namespace

std::optional<Fraction> by_generating_function(const Series& series) {
  return GeneratingFunction(series).value();
}

}  // namespace pisigma
