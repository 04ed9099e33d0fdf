// Writes an expression so that a system gets our value from it. Functions that it lacks are written
// out. Maple and SymPy follow Karr: for them a sum from 5 to 2 is minus the sum from 3 to 4, where
// ours is 0. Most systems continue binomial(n, k) to k <= n < 0, where ours is 0 too.

#include <algorithm>

#include "io/notation/multiple_polylog.hpp"
#include "io/notation/names.hpp"
#include "io/notation/scope.hpp"
#include "io/write/write.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

using Kind = Expr::Kind;

class Adapter {
 public:
  Adapter(const Expr& e, Format system) : system_(system), taken_(names_in(e)) {}

  Expr adapt(const Expr& e, const Scope& scope) {
    if (const auto range = as_range(e)) return ranged(*range, scope);
    const auto adapt_args = [&](const Expr& of) {
      return map_args(of, [&](const Expr& arg) { return adapt(arg, scope); });
    };
    if (is_call(e, fn::binomial)) return adapted_binomial(adapt_args(e), scope);
    if (e.args().empty()) return e;
    if (is_limit(e)) return limit(adapt(e.args()[0], scope.inside_limit(e.args()[1])), e.args()[1]);
    // Maxima has it as li[s](x), which is no plain name.
    if (is_call(e, fn::polylog)) return adapt_args(e);
    if (is_call(e, fn::multiple_zeta) || is_call(e, fn::harmonic_polylog)) {
      return has_own_name(e) ? adapt_args(e) : adapt(nested_sums(e), scope);
    }
    if (system_ == Format::maxima && is_call(e, fn::zeta) && e.args().size() == 2)
      return adapt(without_hurwitz(e.args()[0], e.args()[1]), scope);
    const auto power = as_power(e);
    if (power && system_ == Format::maxima && is_number(power->base) && is_negative(power->base) &&
        is_number(power->exponent)) {
      // Maxima would take the real root.
      const Fraction turns = value(power->exponent) / 2;
      return pow(-power->base, power->exponent) *
             pow(fn::root_of_unity({number(turns.den())}), number(turns.num()));
    }
    if (system_ == Format::pari && e.kind() == Kind::call && e.name() == "factorial" &&
        !scope.is_integer_valued(e.args().front()))
      return fn::gamma({adapt(e.args().front(), scope) + 1});
    // No system has the value 0 for a harmonic number of a negative integer.
    if (e.kind() == Kind::call &&
        (spelling_of(e.name(), system_).empty() ||
         (is_call(e, fn::harmonic) && scope.is_integer_valued(e.args().front()) &&
          scope.allows_negative(e.args().front())))) {
      const auto outer = taken_;
      const auto written = written_out(e, scope);
      auto result = written ? std::optional(adapt(*written, scope)) : std::nullopt;
      taken_ = outer;
      if (result) return *result;
    }
    return adapt_args(e);
  }

 private:
  Expr ranged(const Range& range, const Scope& scope) {
    const bool follows_karr = system_ == Format::maple || system_ == Format::sympy;
    if (system_ == Format::pari && range.low == -infinity()) {
      // Its ranges have no end only upwards.
      const Range mirrored = range.of(range.at(-range.index));
      return adapt(is_infinity(range.high) ? range.join({range.between(0, infinity()).expr(),
                                                         mirrored.between(1, infinity()).expr()})
                                           : mirrored.between(-range.high, infinity()).expr(),
                   scope);
    }
    const bool needs_clamp =
        follows_karr && !has_infinity(range.length()) && scope.allows_negative(range.length());
    return range.of(adapt(range.term, scope.inside(range)))
        .between(range.low, needs_clamp ? Sequence(std::string(clamp))[range.high] : range.high)
        .expr();
  }

  [[nodiscard]] Expr adapted_binomial(const Expr& e, const Scope& scope) const {
    const auto& [n, k] = named<2>(e.args());
    if (system_ == Format::sympy) {
      // SymPy makes binomial(-3, k) infinite unless it knows that k is an integer.
      return is_integer(n) && is_negative(n) ? pow(-1, k) * binomial(k - n - 1, k) : e;
    }
    const bool differs = (scope.is_integer_valued(n) || scope.is_integer_valued(k)) &&
                         (!is_number(n) || is_integer(n)) &&
                         scope.allows_natural({-k - 1, -n - 1, n - k});
    return differs ? Sequence(std::string(guarded))[e] : e;
  }

  /// For a multiple zeta value or a harmonic polylogarithm.
  [[nodiscard]] bool has_own_name(const Expr& e) const {
    if (system_ == Format::pari) return as_multiple_polylog(e).has_value();
    return !spelling_of(e.name(), system_).empty() &&
           (is_call(e, fn::harmonic_polylog) || std::ranges::none_of(e.args(), is_negative));
  }

  [[nodiscard]] Expr nested_sums(const Expr& e) const {
    if (const auto series = as_multiple_polylog(e)) return series->as_sums();
    refuse(e, std::string(title(system_)) + " has no name for it, and it is no power series");
  }

  static Expr without_hurwitz(const Expr& s, const Expr& a) {
    if (is_integer(s) && !is_negative(s - 2))
      return (is_integer(s / 2) ? 1 : -1) * fn::polygamma({s - 1, a}) /
             (s == 2 ? 1 : factorial(s - 1));
    const Expr j = index_for({s, a});
    return sum(1 / pow(j + a, s), j, 0, infinity());
  }

  Expr new_index() {
    const std::string name = fresh_name("j", taken_);
    taken_.insert(name);
    return symbol(name);
  }

  /// The product of f from 1 to n, continued to negative n.
  static Expr continued_product(const Expr& f, const Expr& j, const Expr& n, const Scope& scope) {
    const Expr upwards = product(f, j, 1, n);
    if (!scope.allows_negative(n)) return upwards;
    const Expr inverse = multiply([&] {
      auto factors = factors_of(f);
      for (auto& factor : factors) {
        const bool is_inverse = factor.kind() == Kind::power && factor.args()[1] == -1;
        factor = is_inverse ? factor.args()[0] : pow(factor, -1);
      }
      return factors;
    }());
    return upwards * product(inverse, j, n + 1, 0);
  }

  std::optional<Expr> written_out(const Expr& e, const Scope& scope) {
    const Function* record = function_of(e);
    if (record == nullptr ||
        (among(e.name(), "harmonic_sum s_sum") && system_ == Format::mathematica))
      return std::nullopt;
    if (record->definition != nullptr) return record->definition(e.args());
    if (record->summation != nullptr) return record->summation(e.args(), new_index()).expr();
    const auto factors = record->quotient != nullptr
                             ? record->quotient(e.args(), new_index()).factors
                             : std::nullopt;
    if (!factors) return std::nullopt;
    return continued_product(factors->term, factors->index, factors->high, scope);
  }

  Format system_;
  std::set<std::string> taken_;
};

}  // namespace

Expr adapt(const Expr& e, Format system, const std::vector<Expr>& facts) {
  return Adapter(e, system).adapt(e, Scope(e, facts));
}

}  // namespace pisigma::io
