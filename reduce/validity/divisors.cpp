#include "reduce/validity/divisors.hpp"

#include <algorithm>

#include "reduce/evaluation/evaluator.hpp"
#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/sample.hpp"

namespace pisigma {
namespace {

using Kind = Expr::Kind;

/// Where something is undefined, at one value of var.
struct Poles {
  std::set<Polynomial> zeros;  ///< Where one of these irreducibles vanishes,
  std::set<Fraction> gammas;   ///< or one of these is an integer <= 0.

  std::set<std::pair<Polynomial, Fraction>>
      powers;  ///< or one of these, if the exponent is negative.

  bool is_certain = false;  ///< For all parameters, at one end of a symbolic range.

  [[nodiscard]] bool empty() const { return zeros.empty() && gammas.empty() && powers.empty(); }

  void merge(const Poles& more) {
    is_certain = is_certain || more.is_certain;
    powers.insert(more.powers.begin(), more.powers.end());
    zeros.insert(more.zeros.begin(), more.zeros.end());
    gammas.insert(more.gammas.begin(), more.gammas.end());
  }

  [[nodiscard]] bool covers(const Polynomial& p) const {
    return zeros.contains(p) || std::ranges::any_of(gammas, [&](const Fraction& x) {
             const Fraction at_zero = x - Fraction(p) * rational_content(x - constant_term(x)) /
                                              rational_content(Fraction(p) - constant_term(p));
             return at_zero.is_integer() && at_zero.sign() <= 0;
           });
  }
};

/// Finds everything that an expression divides by. Each hazard is an expression that must not be 0.
class Divisors {
 public:
  struct Hazard {
    Poles poles;
    bool in_symbolic_range = false;
  };

  /// For the input only poles that are certain count, and for the answer all that are possible.
  Divisors(Evaluator& evaluate, const std::string& var, bool is_input)
      : evaluate_(evaluate), var_(var), is_input_(is_input) {}

  std::map<Expr, Hazard> of(const Expr& e, const Bindings& at) && {
    walk(e, at);
    return std::move(found_);
  }

 private:
  void walk(const Expr& e, const Bindings& at) {
    const auto& a = e.args();
    if (a.empty() || is_call(e, "rootsum")) return;
    if (is_range(e)) return walk_range(e, at);
    if (e.kind() == Kind::power) return walk_power(e, at);
    for (const auto& arg : a) walk(arg, at);
    if (is_call(e, "gamma") || is_call(e, "polygamma")) note_gamma(a.back(), at);
    if (is_call(e, "factorial")) note_gamma(a[0] + 1, at);
    if (e.kind() != Kind::call || a.size() < 2 ||
        !(e.name().ends_with("binomial") || e.name().ends_with("pochhammer")))
      return;
    const Fraction count = evaluate_(is_call(e, "qpochhammer") ? a[2] : a[1], at);
    if (is_call(e, "qbinomial") && !(count.is_rational() && count.sign() < 0)) {
      walk(pow(a[2], a[0] - a[1] + 1) / qpochhammer(a[2], a[2], a[1]), at);
    } else if (is_call(e, "binomial") && !count.is_integer() &&
               !(evaluate_(a[0], at) - count).is_integer()) {
      note_gamma(a[0] + 1, at);
    } else if (is_call(e, "pochhammer") && !count.is_integer()) {
      note_gamma(a[0] + a[1], at);
    } else if (e.name().ends_with("pochhammer") && count.is_integer() && count.sign() < 0) {
      note_zeros(pow(e, -1), at);
      if (is_call(e, "qpochhammer")) note_zeros(a[1], at);
    }
  }

  void walk_range(const Expr& e, Bindings at) {
    const auto may_divide = [](const Expr& part) {
      return part.kind() == Kind::power || part.kind() == Kind::call;
    };
    if (!any_node(e.args()[0], may_divide)) return;
    const Fraction low = evaluate_(e.args()[2], at);
    const Fraction high = evaluate_(e.args()[3], at);
    const bool is_symbolic = !(high - low).is_integer();
    const long count = is_symbolic ? 4 : small_integer(high - low) + 1;
    constexpr long each_end = 24;
    const bool was_symbolic = std::exchange(in_symbolic_range_, in_symbolic_range_ || is_symbolic);
    ranges_.push_back(e);
    for (long i = 0; i < count; ++i) {
      if (i == each_end) i = std::max(i, count - each_end);
      at[e.args()[1].name()] = 2 * i < count ? low + i : high - (count - 1 - i);
      walk(e.args()[0], at);
    }
    ranges_.pop_back();
    in_symbolic_range_ = was_symbolic;
  }

  void walk_power(const Expr& e, const Bindings& at, long sign = 1) {
    const Expr& base = e.args()[0];
    const Fraction exponent = evaluate_(e.args()[1], at) * sign;
    if (exponent.is_rational())
      return exponent.sign() < 0 ? walk_divisor(base, at) : walk(base, at);
    walk(base, at);

    const auto x = evaluate_.try_value(base, at);
    if (!x) return;
    Poles of_base;
    add_zeros(of_base, x->num());
    for (const auto& p : of_base.zeros) hazard(base).powers.emplace(p, exponent);
  }

  void walk_divisor(const Expr& e, const Bindings& at) {
    if (e.kind() == Kind::multiply) {
      for (const auto& factor : e.args()) walk_divisor(factor, at);
    } else if (is_call(e, "gamma") || is_call(e, "factorial")) {
      walk(e.args()[0], at);
    } else if (e.kind() == Kind::power) {
      const Fraction exponent = evaluate_(e.args()[1], at);
      if (exponent.is_rational() && exponent.sign() <= 0) return walk(e, at);
      walk_power(e, at, -1);
      if (!exponent.is_rational()) walk_power(e, at);
    } else {
      walk(e, at);
      note_zeros(e, at);
    }
  }

  Poles& hazard(Expr e) {
    for (auto range = ranges_.rbegin(); range != ranges_.rend(); ++range) {
      const auto& a = range->args();
      if (depends_on(e, a[1].name())) e = product(e, a[1], a[2], a[3]);
    }
    Hazard& own = found_[e];
    own.in_symbolic_range = own.in_symbolic_range ||
                            (in_symbolic_range_ && (is_input_ || depends_on(ranges_[0], var_)));
    return own.poles;
  }

  void note_gamma(const Expr& argument, const Bindings& at) {
    const Fraction x = evaluate_(argument, at);
    if (!x.has([](Variable v) { return !is_algebraic(v); })) return;
    const Expr tidy = write_expanded(evaluate_.constants(), evaluate_(argument));
    hazard(pow(call("gamma", {tidy}), -1)).gammas.insert(x);
  }

  void note_zeros(const Expr& divisor, const Bindings& at) {
    const auto x = evaluate_.try_value(divisor, at);
    if (x && x->is_zero() && in_symbolic_range_) hazard(divisor).is_certain = true;
    if (!x || x->is_rational()) return;
    Poles poles;
    add_zeros(poles, x->num());
    // The last factors of a product of symbolic length, such as 1 - q^m, are absent when it is
    // empty.
    if (is_input_ && is_call(divisor, "qpochhammer") &&
        !evaluate_(divisor.args()[2], at).is_integer()) {
      std::erase_if(poles.zeros, [](const Polynomial& p) { return p.length() > 1; });
    }
    // A quotient of gammas vanishes at the poles of its denominator.
    for (Variable v : x->den().variables()) {
      const Expr& definition = evaluate_.constants().meaning(v).definition;
      if (is_call(definition, "gamma") && !definition.node().free.empty())
        poles.zeros.insert(Polynomial::power_of(v, 1));
    }
    if (!poles.zeros.empty()) hazard(divisor).merge(poles);
  }

  void add_zeros(Poles& poles, const Polynomial& p) {
    Constants& constants = evaluate_.constants();
    for (const auto& [factor, times] : constants.factorizer().over_integers(p)) {
      const auto is_free = [&](Variable v) {
        const Expr& definition = constants.meaning(v).definition;
        return !definition.node().free.empty() ||
               any_node(definition, [](const Expr& part) { return part.kind() == Kind::entry; });
      };
      if (!has_variable(factor, is_free)) continue;
      const auto& meaning = constants.meaning(factor.variables()[0]);
      if (factor.length() == 1 && meaning.power) {
        add_zeros(poles, meaning.power->base.num());
      } else if (factor.length() > 1 || !is_call(meaning.definition, "gamma")) {
        poles.zeros.insert(factor);
      }
    }
  }

  Evaluator& evaluate_;
  const std::string& var_;
  bool is_input_;
  bool in_symbolic_range_ = false;
  std::vector<Expr> ranges_;
  std::map<Expr, Hazard> found_;
};

/// What the answer has and the input lacks. Near a gamma of the input, that is finitely many zeros.
Poles uncovered(const Poles& answer, const Poles& input) {
  Poles result;
  std::set<Polynomial> zeros = answer.zeros;
  for (const auto& power : answer.powers) {
    const auto is_lower = [&](const auto& known) {
      const Fraction gap = power.second - known.second;
      return known.first == power.first && gap.is_rational() && gap.sign() >= 0;
    };
    if (std::ranges::none_of(input.powers, is_lower)) zeros.insert(power.first);
  }
  for (const auto& x : answer.gammas) {
    std::optional<long> gap;
    for (const auto& known : input.gammas) {
      if (const auto own = (known - x).to_long()) gap = std::min(gap.value_or(*own), *own);
    }
    constexpr long widest = 8;
    if (!gap || *gap > widest) result.gammas.insert(x);
    for (long i = 0; gap && *gap <= widest && i < *gap; ++i)
      zeros.insert((x + i).num() / (x + i).num().content());
  }
  std::ranges::copy_if(zeros, std::inserter(result.zeros, result.zeros.end()),
                       [&](const Polynomial& p) { return !input.covers(p); });
  return result;
}

class Exclusion {
 public:
  Exclusion(const Claim& claim, Validity& validity) : claim_(claim), validity_(validity) {}

  void run() {
    for (const auto& identity : claim_.identities) {
      integers_ = integer_names(identity.input);
      for (const long step : steps)
        sample({identity.input, identity.answer + pisigma::add(claim_.witnesses)}, step);
    }
    for (const auto& [hazard, by_step] : missing_) {
      if (by_step.rbegin()->first < (validity_.valid_from == 0 ? early : 1))
        skipped_ = std::max(skipped_, by_step.rbegin()->first + 1);
    }
    validity_.valid_from += skipped_;
    // Plain conditions first, since they may make the others needless.
    for (const bool plain : {true, false}) {
      for (const auto& [hazard, by_step] : missing_) add_condition(hazard, by_step, plain);
    }
  }

 private:
  static constexpr std::array<long, 6> steps{0, 1, 2, 3, 4, 7};
  /// Poles that the answer has at the first so many values only are not worth a condition.
  static constexpr long early = 2;

  /// The best that follows from one of the bounds among the conditions.
  std::optional<Fraction> lower_bound(const Fraction& x, const Bindings& at) {
    std::optional<Fraction> best;
    for (const auto& bound : validity_.conditions) {
      const Fraction form =
          evaluate_(bound.args()[0] - bound.args()[1], at) * (bound.name() == ">=" ? 1 : -1);
      if (form.is_rational() || x.is_rational()) continue;
      const Fraction scale =
          leading_coefficient(x, any_variable) / leading_coefficient(form, any_variable);
      const Fraction margin = x - scale * form;
      if (scale.sign() > 0 && margin.is_rational() && (!best || (margin - *best).sign() > 0))
        best = margin;
    }
    return best;
  }

  bool is_positive(const Fraction& x, const Bindings& at) {
    return lower_bound(x, at).value_or(0).sign() > 0;
  }

  /// Without a bound, an exponent such as m + 1 is trusted if the input has such a power too.
  bool may_be_negative(const Polynomial& base, const Fraction& exponent, const Poles& input,
                       const Bindings& at) {
    if (const auto bound = lower_bound(exponent, at)) return bound->sign() < 0;
    return std::ranges::any_of(split(exponent.num(), any_variable),
                               [](const auto& term) { return term.second.sign() < 0; }) ||
           std::ranges::none_of(input.powers,
                                [&](const auto& power) { return power.first == base; });
  }

  bool is_never_an_integer(const Fraction& x) {
    const auto is_integer = [&](Variable v) {
      return v->role == Role::parameter &&
             integers_.contains(constants_.meaning(v).definition.name());
    };
    const Fraction offset = constant_term(x);
    return !offset.is_integer() && (x - offset).den().is_one() && !x.has(std::not_fn(is_integer));
  }

  void sample(const Identity& identity, long step) {
    const Bindings at{{claim_.var, validity_.valid_from + step}};
    auto hazards = Divisors(evaluate_, claim_.var, false).of(identity.answer, at);
    if (hazards.empty()) return;
    Poles certain;
    Poles if_not_empty;
    for (const auto& [e, hazard] : Divisors(evaluate_, claim_.var, true).of(identity.input, at)) {
      if_not_empty.merge(hazard.poles);
      if (!hazard.in_symbolic_range) certain.merge(hazard.poles);
      if (!hazard.in_symbolic_range && is_call(e, "qpochhammer")) hazards.erase(e);
    }
    for (auto& [e, hazard] : hazards) {
      std::erase_if(hazard.poles.powers, [&](const auto& power) {
        return !may_be_negative(power.first, power.second, if_not_empty, at);
      });
      if (step == steps.back() && hazard.poles.is_certain && !if_not_empty.is_certain)
        throw NoPromise();
      Poles extra = uncovered(hazard.poles, hazard.in_symbolic_range ? if_not_empty : certain);
      std::erase_if(extra.zeros,
                    [&](const Polynomial& p) { return is_positive(p, at) || is_positive(-p, at); });
      std::erase_if(extra.gammas, [&](const Fraction& x) {
        return is_positive(x, at) || is_never_an_integer(x);
      });
      if (!extra.empty()) missing_[e][step].merge(extra);
    }
  }

  void add_condition(const Expr& hazard, const std::map<long, Poles>& by_step, bool plain) {
    Poles all;
    for (const auto& [step, poles] : by_step) {
      if (step >= skipped_) all.merge(uncovered(poles, excluded_[step]));
    }
    if (all.empty()) return;
    // A few zeros that are the same at every late value can be listed one by one.
    const auto last = by_step.find(steps.back());
    const auto before = by_step.find(steps[steps.size() - 2]);
    const auto is_listed = [&](const Polynomial& p) {
      return p.length() > 1 || !is_call(constants_.meaning(p.variables()[0]).definition, "gamma");
    };
    const auto is_sampled = [&](const Expr& part) {
      return is_range(part) &&
             std::ranges::any_of((part.args()[2] + part.args()[3]).node().free,
                                 [&](const std::string& name) { return name != claim_.var; });
    };
    const bool is_steady = !is_sampled(hazard) && all.gammas.empty() &&
                           std::ranges::all_of(all.zeros, is_listed) && last != by_step.end() &&
                           before != by_step.end() &&
                           uncovered(last->second, excluded_[last->first]).zeros == all.zeros &&
                           uncovered(before->second, excluded_[before->first]).zeros == all.zeros;
    if (plain && !is_steady) return;
    for (const long step : steps) {
      if (is_steady || by_step.contains(step))
        excluded_[step].merge(is_steady ? all : by_step.at(step));
    }
    if (!is_steady) {
      const bool is_polynomial =
          !any_node(hazard, [](const Expr& part) { return part.kind() == Kind::call; });
      add(is_polynomial ? compare_with_zero(hazard, "!=", claim_.var)
                        : relation(rename_indices(hazard, claim_.var), "!=", 0));
      return;
    }
    for (const auto& p : all.zeros)
      add(compare_with_zero(write_expanded(constants_, p), "!=", claim_.var));
  }

  void add(const Expr& condition) {
    auto& conditions = validity_.conditions;
    if (std::ranges::find(conditions, condition) == conditions.end())
      conditions.push_back(condition);
  }

  const Claim& claim_;
  Validity& validity_;
  Constants constants_;
  Evaluator evaluate_{constants_};
  std::map<Expr, std::map<long, Poles>> missing_;
  std::map<long, Poles> excluded_;
  std::set<std::string> integers_;
  long skipped_ = 0;
};

}  // namespace

void exclude_new_poles(const Claim& claim, Validity& validity) {
  const auto has_parameters = [&](const Identity& identity) {
    return any_node(identity.answer, [](const Expr& part) { return part.kind() == Kind::entry; }) ||
           std::ssize(identity.answer.node().free) >
               (depends_on(identity.answer, claim.var) ? 1 : 0);
  };
  if (!claim.witnesses.empty() || std::ranges::any_of(claim.identities, has_parameters))
    Exclusion(claim, validity).run();
}

}  // namespace pisigma
