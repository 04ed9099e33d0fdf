// A limit is the constant term of a numerical expansion. That adds up the terms to some start N,
// and replaces the tail by M terms of its asymptotic series with a bound on the rest. For powers of
// n the error is about (M/(17*N))^M.

#include "reduce/asymptotics/enclosure.hpp"

#include <algorithm>
#include <cmath>

#include "reduce/asymptotics/expander.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

Ball no_value() { return Ball::integer(0, 64).widened(Bound::unknown()); }

/// By how many bits it misses the aim.
double shortfall(const Ball& x, long bits) {
  if (!x.is_finite()) return Bound::unknown().bits();
  return x.radius().bits() + static_cast<double>(bits) -
         (x.may_be_zero() ? 0 : std::max(x.bound().bits(), 0.0));
}

Ball of_infinite(const Expr& e, long bits);

Ball constant_term_of(const Expr& sequence, const std::string& n, Evaluator& evaluate,
                      Accuracy accuracy) {
  Sizes sizes(evaluate, {});
  Expander expand(sizes, accuracy, n);
  expand.approximator().of_infinite = of_infinite;
  try {
    Ball result = Ball::integer(0, accuracy.precision);
    for (const auto& [growth, part] : expand(sequence)) {
      if (part.rest && sizes.trend({growth, part.rest->order}) != -1) return no_value();
      // Since the limit exists, the terms that do not decay have the coefficient 0.
      if (growth.is_trivial() && part.terms.contains({}))
        result = part.terms.at({}).ball(accuracy.precision);
    }
    return result;
  } catch (const TooFewTerms&) {
    return no_value();
  }
}

/// The sequence begins at `first`.
Ball limit_of(const Expr& sequence, const std::string& n, long bits, long first = 0) {
  Constants constants;
  Evaluator evaluate(constants);
  long guard = 32;
  const auto attempt = [&](long order, long start) {
    return constant_term_of(sequence, n, evaluate, {order, first + start, bits + guard});
  };
  constexpr long many_bits = 256;
  // Where doubling the start gains far more than a power of n would, the terms fall geometrically,
  // and a late start is much cheaper than a high order.
  constexpr long probe = 128;
  const double gain =
      bits > many_bits ? shortfall(attempt(3, probe), bits) - shortfall(attempt(3, 2 * probe), bits)
                       : 0;
  const bool is_geometric = gain > 24 && std::isfinite(gain);
  long order = is_geometric ? 3 : bits / 8 + 3;
  long start = is_geometric
                   ? 2 * probe + static_cast<long>(static_cast<double>(bits * probe) / gain)
                   : std::max(12 * order, 64L);
  Ball best = no_value();
  constexpr long latest_start = 1'500'000;  // A few seconds for each sum in the sequence.
  for (; start <= latest_start && shortfall(best, bits) > 0; start *= 3, order += order / 4 + 2) {
    const Ball next = attempt(order, start);
    // The terms may cancel, and then the working precision was too low.
    if (next.is_finite()) guard += std::lround(std::clamp(shortfall(next, bits), 0.0, 1e5));
    if (shortfall(next, bits) < shortfall(best, bits)) best = next;
  }
  return best;
}

/// An expansion in 1/k holds only beyond the poles, so k + 10^6 is better made the index.
Range centred(const Range& range) {
  std::optional<long> least;
  const std::function<void(const Expr&)> look = [&](const Expr& e) {
    const auto line = is_rational_expression(e) ? linear_form(e, range.name()) : std::nullopt;
    if (!line) return static_cast<void>(std::ranges::for_each(e.args(), look));
    if (line->slope <= 0 || !is_number(line->offset)) return;
    const long own = small_integer(floor(value(line->offset) / line->slope));
    least = std::min(least.value_or(own), own);
  };
  look(range.term);
  constexpr long far = 100;
  return least < far ? range
                     : range.of(tidy_arguments(range.at(range.index - *least)))
                           .between(range.low + *least, range.high);
}

Ball of_infinite(const Expr& e, long bits) {
  if (is_limit(e)) return limit_of(e.args().front(), bound_name(e), bits);
  const Range range = underlying_range(e).value();
  if (is_infinity(range.high) && !has_infinity(range.low)) {
    const Range own = centred(range);
    return limit_of(own.between(own.low, own.index).expr(), own.name(), bits,
                    is_integer(own.low) ? std::max(small_integer(value(own.low)), 0L) : 0);
  }
  const Expr left = range.of(range.at(-range.index))
                        .between(has_infinity(range.high) ? 0 : -range.high, infinity())
                        .expr();
  return enclosure(
      has_infinity(range.high) ? range.join({left, range.between(1, infinity()).expr()}) : left,
      bits);
}

}  // namespace

bool may_be_of_order(const Expr& e, const Expr& bound, const std::string& n, long order) {
  Constants constants;
  Evaluator evaluate(constants);
  Sizes sizes(evaluate, {});
  Expander expand(sizes, {std::max(order, 10L), 20 * order + 100, 8 * order + 128}, n);
  expand.approximator().of_infinite = of_infinite;
  const auto fits = [&] {
    std::vector<Scale> limits;
    for (const auto& term : terms_of(bound)) {
      for (const auto& [growth, part] : expand(is_call(term, fn::abs) ? term.args().front() : term))
        limits.push_back({growth, part.top()});
    }
    for (const auto& [growth, part] : expand(e)) {
      for (const auto& [own, c] : part.terms) {
        const auto is_below = [&, scale = Scale{growth, own}](const Scale& limit) {
          return sizes.trend(scale * limit.inverse()) != 1;
        };
        if (!c.ball(128).may_be_zero() && std::ranges::none_of(limits, is_below)) return false;
      }
    }
    return true;
  };
  try {
    return unless_unsupported(fits).value_or(true);
  } catch (const TooFewTerms&) {
    return true;
  }
}

Ball enclosure(const Expr& e, long bits) {
  Constants constants;
  Evaluator evaluate(constants);
  Ball best = no_value();
  const long most = has_infinity(e) ? 2 * bits + 256 : 16 * bits + (1L << 16);
  for (long guard = 8; guard <= most && shortfall(best, bits) > 0; guard *= 8) {
    Approximator approximate(evaluate, bits + guard + 16);
    approximate.of_infinite = [&](const Expr& part, long /*precision*/) {
      return of_infinite(part, bits + guard);
    };
    const Ball next = approximate(e);
    if (shortfall(next, bits) < shortfall(best, bits)) best = next;
    if (!next.is_finite() && has_infinity(e)) break;
  }
  return best;
}

}  // namespace pisigma
