// Each kind of growth must converge by itself, and its first term decides. A series with abs(c) = 1
// and c != 1 converges by Dirichlet's test once its terms decay, if its remainder converges
// absolutely.

#include "reduce/infinite/convergence.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/constants/zero_test.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

class Criterion {
 public:
  Criterion(Field& field, Periods& periods, Expr sequence, std::string n, bool is_series,
            Expr whole)
      : field_(field),
        sizes_(periods.sizes()),
        sequence_(std::move(sequence)),
        n_(std::move(n)),
        is_series_(is_series),
        whole_(std::move(whole)) {}

  /// Nothing if it takes more terms. With `is_generic`, special parameters have another expansion.
  std::optional<Args> conditions(const Expansion& f, bool is_generic) {
    Args all;
    std::vector<std::pair<Fraction, Args>> by_base;
    bool is_open = false;
    for (const auto& [growth, part] : f) {
      Scale top{growth, part.top()};
      const bool is_limit =
          !is_series_ && growth.is_trivial() && top.order == Order() && !part.terms.empty();
      const auto own = is_limit ? Args() : needs(top, part.terms.empty());
      if (!own && !part.terms.empty() && decides(f, top))
        diverge(f, top, part.terms.begin()->second.exact(), is_generic);
      const auto of_rest = part.rest ? needs({growth, part.rest->order}, true) : Args();
      // With a parameter in the exponent, a remainder one power down needs no more than the term.
      const bool is_covered =
          of_rest &&
          (of_rest->empty() || (!part.terms.empty() && (part.rest->order.power < top.order.power)));
      is_open = is_open || !own || !is_covered;
      if (own) by_base.emplace_back(growth.base, *own);
    }
    if (is_open) return std::nullopt;
    for (const auto& [base, own] : by_base) {
      const auto outgrows = [&, &c = base](const auto& other) {
        return !other.second.empty() && !is_numeric(c) && is_numeric(c / other.first) &&
               sizes_.of_modulus(c / other.first) == -1;
      };
      if (std::ranges::none_of(by_base, outgrows)) all.insert(all.end(), own.begin(), own.end());
    }
    return all;
  }

 private:
  /// Whether n^power times the scale, without its geometric part, is small enough.
  std::optional<Args> needs_of_power(const Scale& scale, bool is_summed) {
    const Fraction exponent = scale.exponent() + (is_summed ? 1 : 0);
    const auto sign = sizes_.of_real_part(exponent);
    if (!sign && is_numeric(exponent)) undecided("the real part of an exponent");
    if (!sign) return Args{sizes_.real_part_condition(exponent, "<")};
    const bool is_small = *sign < 0 || (*sign == 0 && scale.order.logs < (is_summed ? -1 : 0));
    if (!is_small && *sign == 0 && is_summed && !exponent.is_zero() && scale.order.logs < 0)
      undecided("an oscillating power");
    return is_small ? std::optional(Args()) : std::nullopt;
  }

  /// Nothing if it does not converge, or for a remainder, not absolutely.
  std::optional<Args> needs(const Scale& scale, bool is_remainder) {
    const auto& [factorials, base, exponent] = scale.growth;
    const auto speed = factorials.is_zero() ? sizes_.of_modulus(base) : factorials.sign();
    if (speed && *speed != 0) return *speed < 0 ? std::optional(Args()) : std::nullopt;
    if (speed) {
      if (!base.is_one() && zero_test(field_.constants, base - 1) != Verdict::nonzero)
        undecided("a rate of growth");
      return needs_of_power(scale, is_series_ && (base.is_one() || is_remainder));
    }
    if (is_numeric(base)) undecided("a rate of growth");
    if (needs_of_power(scale, is_series_) == Args())
      return Args{sizes_.modulus_condition(base, "<=")};
    if (needs_of_power(scale, false) != Args()) return Args{sizes_.modulus_condition(base, "<")};
    return Args{sizes_.modulus_condition(base, "<="),
                compare_with_zero(field_.evaluate.written((base - 1).num()), "!=", n_)};
  }

  /// Whether no remainder can cancel the term.
  bool decides(const Expansion& f, const Scale& term) {
    return std::ranges::all_of(f, [&](const auto& other) {
      if (!other.second.rest) return true;
      const Scale rest{other.first, other.second.rest->order};
      return needs(rest, true).has_value() || sizes_.trend(rest * term.inverse()).value_or(-1) < 0;
    });
  }

  [[noreturn]] void undecided(const std::string& what) const {
    refuse(whole_, "its convergence hangs on " + what + ", which could not be decided");
  }

  [[noreturn]] void diverge(const Expansion& f, const Scale& scale, const Fraction& c,
                            bool is_generic) {
    Constants& constants = field_.constants;
    if (zero_test(constants, c) != Verdict::nonzero)
      undecided("whether " + quote(field_.present(c)) + " is 0");
    // A parameter that is a mere factor makes a series converge only by making all of it 0.
    const auto is_factor = [&](Variable v) {
      if (v->approximate || is_call(field_.evaluate.definition(v), fn::exp)) return true;
      if (v->role != Role::parameter || !c.num().has(v)) return v->role == Role::parameter;
      const Bindings at{{field_.evaluate.definition(v).name(), 0}};
      return c.num().valuation(v) == c.num().degree(v) &&
             field_.evaluate.value_if_any(sequence_, at) == 0;
    };
    is_generic = is_generic || !std::ranges::all_of(c.variables(), is_factor);
    for (const auto& [other, part] : f) {
      if (other == scale.growth || other.factorials != scale.growth.factorials) continue;
      const Fraction base = other.base - scale.growth.base;
      const Fraction exponent = other.exponent - scale.growth.exponent;
      if (zero_test(constants, base) != Verdict::nonzero &&
          integer_test(constants, exponent) != Verdict::nonzero)
        undecided("a rate of growth");
      is_generic = is_generic || !is_numeric(base) || !is_numeric(exponent);
    }
    const Expr term = worded(field_.present(c) * scale.written(field_.evaluate, symbol(n_)));
    const std::string behaviour =
        (is_series_ ? "for large " + n_ + " its terms " : "for large " + n_ + " its values ") +
        (f.size() > 1 ? "have the part " : "behave like ") + quote(term);
    if (is_generic)
      refuse(whole_, "it diverges for generic parameters, as " + behaviour +
                         "; assume the values for which it converges");
    const bool may_vanish =
        has_variable(c.num(), [](Variable v) { return v->role == Role::parameter; }) ||
        !sizes_.of_modulus(scale.growth.base);
    fail(ErrorCode::divergent,
         quote(whole_) + " diverges: " + behaviour + (may_vanish ? ", unless that is 0" : ""));
  }

  Field& field_;
  Sizes& sizes_;
  Expr sequence_;
  std::string n_;
  bool is_series_;
  Expr whole_;
};

}  // namespace

void add_suppositions(Field& field, Periods& periods, Expander& expander, Convergence& to) {
  for (const auto& base : periods.sizes().supposed())
    to.conditions.push_back(periods.sizes().modulus_condition(base, "<"));
  for (const auto& divisor : expander.arithmetic().divisors())
    to.divisors.push_back(field.present(divisor));
}

Convergence convergence(Field& field, Periods& periods, const Expr& sequence, const std::string& n,
                        bool is_series, const Expr& whole) {
  report_progress("expansion at infinity");
  constexpr long highest_order = 32;  // Cancellation seldom takes more than a few terms.
  for (long order = 2; order <= highest_order; order *= 2) {
    Expander expand = periods.expander(n, order);
    Expansion f;
    try {
      f = expand(sequence);
    } catch (const TooFewTerms&) {
      continue;
    } catch (const Error& error) {
      if (error.code() != ErrorCode::unsupported) throw;
      refuse(whole, error.what());
    }
    expand.arithmetic().drop_hidden_zeros(f);
    const auto conditions = Criterion(field, periods, sequence, n, is_series, whole)
                                .conditions(f, !expand.arithmetic().divisors().empty());
    if (!conditions) continue;
    Convergence result{
        *conditions,
        {},
        f.contains({}) && f.at({}).terms.contains({}) ? f.at({}).terms.at({}).exact() : 0};
    add_suppositions(field, periods, expand, result);
    return result;
  }
  refuse(whole, "its first " + std::to_string(highest_order) +
                    " terms at infinity do not decide whether it converges");
}

}  // namespace pisigma
