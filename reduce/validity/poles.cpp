#include "reduce/validity/poles.hpp"

#include <algorithm>
#include <array>

namespace pisigma {
namespace {

using Type = Counted::Type;

/// A gamma further than this from all of the input's gets a condition of its own.
constexpr long widest = 8;

bool covers(const Poles& poles, const Polynomial& p) {
  return poles.zeros.contains(p) || std::ranges::any_of(poles.gammas, [&](const Fraction& x) {
           const Fraction at_zero = x - Fraction(p) * rational_content(x - constant_term(x)) /
                                            rational_content(Fraction(p) - constant_term(p));
           return at_zero.is_integer() && at_zero.sign() <= 0;
         });
}

/// The argument of the gamma in its numerator.
Fraction gamma_argument(const Counted& f) {
  return f.first + (f.type == Type::binomial ? 1 : f.count);
}

/// Whether the input's function is at least as prone to poles as the answer's, if their gammas are.
bool is_alike(const Counted& input, const Counted& answer) {
  if (input.type != answer.type) return false;
  if (input.type == Type::pochhammer) return (input.first - answer.first).is_integer();
  // At a pole the top is an integer.
  return std::ranges::any_of(
      std::array{answer.count, answer.first - answer.count}, [&](const Fraction& c) {
        return (input.count - c).is_integer() || (input.count + c).is_integer();
      });
}

/// Adds the places where x is 0, -1, ..., 1 - count.
void add_zeros(Poles& to, const Fraction& x, long count) {
  for (long i = 0; i < count && !x.is_rational(); ++i)
    to.zeros.insert((x + i).num() / (x + i).num().content());
}

void add_gamma(Poles& to, const Fraction& x, const std::set<Fraction>& known) {
  long gap = widest + 1;
  for (const auto& y : known) gap = std::min(gap, (y - x).to_long().value_or(gap));
  if (gap > widest) {
    to.gammas.insert(x);
  } else {
    add_zeros(to, x, gap);
  }
}

/// For a binomial or pochhammer: what the input's nearest relative of it leaves.
void add_quotient(Poles& to, const Counted& f, const Poles& input) {
  std::optional<std::pair<long, long>> nearest;
  const auto cost = [](long x, long y) { return std::max(x, 0L) + std::max(y, 0L); };
  for (const auto& own : input.counted) {
    const auto gap = (gamma_argument(own) - gamma_argument(f)).to_long();
    if (!gap || !is_alike(own, f)) continue;
    const long later = f.type == Type::binomial ? 0 : small_integer(f.first - own.first);
    if (later <= widest && (!nearest || cost(*gap, later) < cost(nearest->first, nearest->second)))
      nearest = {*gap, later};
  }
  std::set<Fraction> known = input.gammas;
  if (nearest) {
    known.insert(gamma_argument(f) + nearest->first);
    // There the input's pochhammer starts at a pole, which cancels, and the answer's does not.
    add_zeros(to, f.first - nearest->second, nearest->second);
  }
  add_gamma(to, gamma_argument(f), known);
}

}  // namespace

Poles uncovered(const Poles& answer, const Poles& input) {
  Poles result{.zeros = answer.zeros, .is_certain = answer.is_certain && !input.is_certain};
  for (const auto& power : answer.powers) {
    const auto is_lower = [&](const auto& known) {
      const Fraction gap = power.second - known.second;
      return known.first == power.first && gap.is_rational() && gap.sign() >= 0;
    };
    if (std::ranges::none_of(input.powers, is_lower)) result.zeros.insert(power.first);
  }
  for (const auto& x : answer.gammas) add_gamma(result, x, input.gammas);
  for (const auto& f : answer.counted) {
    const auto has_all_poles = [&](const Counted& known) {
      const long longer = (f.count - known.count).to_long().value_or(-1);
      return known == Counted{f.type, f.first, known.count, f.base} &&
             (f.type == Type::qpochhammer ? longer >= 0 : longer == 0);
    };
    if (f.type == Type::binomial || f.type == Type::pochhammer) {
      add_quotient(result, f, input);
    } else if (std::ranges::none_of(input.counted, has_all_poles)) {
      result.counted.insert(f);
    }
  }
  std::erase_if(result.zeros, [&](const Polynomial& p) { return covers(input, p); });
  return result;
}

}  // namespace pisigma
