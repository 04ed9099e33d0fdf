// For integers k <= n < 0 our binomial(n, k) is 0. Mathematica and Maple give it the value of
// binomial(n, n - k) there, and Maxima does for k < n.

#include "io/read/conventions.hpp"

#include <fmt/format.h>

#include "io/notation/names.hpp"
#include "io/notation/scope.hpp"
#include "reduce/constants/normal_form.hpp"

namespace pisigma::io {
namespace {

class Translator {
 public:
  Translator(Format notation, const std::set<Expr>& reversible, Source& source)
      : notation_(notation), reversible_(reversible), source_(source) {}

  Expr translate(const Expr& e, const Scope& scope) {
    const auto in_parts = [&](const Expr& of) {
      return map_args(of, [&](const Expr& arg) { return translate(arg, scope); });
    };

    if (is_entry(e) && e.name() == guarded) return in_parts(e.args().front());
    if (const auto range = as_range(e)) {
      if (reversible_.contains(e) && !has_infinity(range->length()) &&
          scope.allows_negative(range->length())) {
        source_.warn(
            fmt::format("{} is {} where its range is reversed; {} gives it another value there",
                        quote(e), range->is_product ? 1 : 0, title(notation_)));
      }
      const Expr term = translate(range->term, scope.inside(*range));
      return term == range->term ? e : range->of(term).expr();
    }
    if (is_limit(e))
      return limit(translate(e.args()[0], scope.inside_limit(e.args()[1])), e.args()[1]);
    Expr own = in_parts(e);
    if (is_call(own, fn::binomial)) return continued_binomial(own, scope);
    return has_real_root(own) ? real_root(*as_power(own)) : own;
  }

 private:
  [[nodiscard]] bool has_real_root(const Expr& e) const {
    const auto power = notation_ == Format::maxima ? as_power(e) : std::nullopt;
    return power && is_number(power->base) && is_negative(power->base) &&
           is_number(power->exponent) && !Fraction(value(power->exponent).den(), 2).is_integer();
  }

  static Expr real_root(const Power& power) {
    return pow(-1, number(value(power.exponent).num())) * pow(-power.base, power.exponent);
  }

  Expr continued_binomial(const Expr& e, const Scope& scope) {
    const auto& [n, k] = named<2>(e.args());
    const bool is_maxima = notation_ == Format::maxima;
    const bool is_certain =
        is_maxima || notation_ == Format::mathematica || notation_ == Format::maple;
    const bool is_fraction = (is_number(n) && !is_integer(n)) || (is_number(k) && !is_integer(k));
    if ((!is_certain && notation_ != Format::pari && notation_ != Format::mathjson) ||
        is_fraction || !scope.allows_natural({-k - 1, -n - 1, n - k - (is_maxima ? 1 : 0)}))
      return e;
    const bool is_whole = scope.is_integer_valued(n) && scope.is_integer_valued(k);
    if (is_certain && is_whole) {
      // Elsewhere the two are equal by symmetry.
      if (!scope.allows_natural({-n - 1, k}) &&
          !(is_maxima && scope.allows_natural({-n - 1, n - k, k - n})))
        return tidy_arguments(binomial(n, n - k));
      // binomial(m, m) is 1 for m >= 0, and 0 below.
      const auto unless_negative = [](const Expr& m) { return binomial(m, m); };
      source_.warn(fmt::format(
          "{} has a second term here, for the value that {} gives it at negative arguments",
          quote(e), title(notation_)));
      return e + tidy_arguments(unless_negative(-n - 1) *
                                (is_maxima ? unless_negative(n - k - 1) : 1) * binomial(n, n - k));
    }
    source_.warn(fmt::format(
        "{} is 0 where both arguments are negative integers; {} may give it another value there",
        quote(e), title(notation_)));
    return e;
  }

  Format notation_;
  const std::set<Expr>& reversible_;
  Source& source_;
};

}  // namespace

Expr with_conventions(const Expr& e, Format notation, const std::vector<Expr>& facts,
                      const std::set<Expr>& reversible, Source& source) {
  return Translator(notation, reversible, source).translate(e, Scope(e, facts));
}

}  // namespace pisigma::io
