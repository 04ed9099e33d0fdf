#include "reduce/validity/conditions.hpp"

#include <algorithm>

#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/divisors.hpp"
#include "reduce/validity/sample.hpp"

namespace pisigma {
namespace {

using Kind = Expr::Kind;

/// The least count of the q-product in a hazard, over the ranges around it.
Expr least_count(const Expr& hazard) {
  if (is_range(hazard)) return over_range({least_count(hazard.args()[0])}, hazard)[0];
  return hazard.args()[0].args()[2];
}

/// The least value of x where the form is at least 0, if that alone bounds it.
std::optional<Fraction> least_given(const Fraction& x, const Fraction& form) {
  if (form.is_rational() || x.is_rational()) return std::nullopt;
  const Fraction scale =
      leading_coefficient(x, any_variable) / leading_coefficient(form, any_variable);
  const Fraction margin = x - scale * form;
  return scale.sign() > 0 && margin.is_rational() ? std::optional(margin) : std::nullopt;
}

class Exclusion {
 public:
  Exclusion(const Claim& claim, Validity& validity) : claim_(claim), validity_(validity) {}

  /// A q-product of negative length has a whole family of poles. Where an answer has one that its
  /// input lacks, this adds nothing, and gives the lengths that the claim has to assume first.
  std::vector<Expr> run() {
    for (const auto& [input, answer] : claim_.identities) {
      const Identity whole{input, answer + pisigma::add(claim_.witnesses)};
      for (const long step : steps) {
        const Bindings at{{claim_.var, validity_.valid_from + step}};
        for (const auto& [e, poles] : new_poles(whole, at, step)) missing_[e][step].merge(poles);
      }
    }
    if (!counts_.empty()) return {counts_.begin(), counts_.end()};
    for (const auto& [hazard, by_step] : missing_) {
      if (by_step.rbegin()->first < (validity_.valid_from == 0 ? early : 1))
        skipped_ = std::max(skipped_, by_step.rbegin()->first + 1);
    }
    validity_.valid_from += skipped_;
    // Plain conditions first, since they may make the others needless.
    for (const bool plain : {true, false}) {
      for (const auto& [hazard, by_step] : missing_) add_condition(hazard, by_step, plain);
    }
    for (const auto& identity : claim_.identities) {
      for (const long step : steps) {
        for (const auto& at : near_bounds({{claim_.var, validity_.valid_from + step}}))
          exclude_at(identity, at);
      }
    }
    return {};
  }

 private:
  static constexpr std::array<long, 6> steps{0, 1, 2, 3, 4, 7};
  /// Poles that the answer has at the first so many values only are not worth a condition.
  static constexpr long early = 2;

  Fraction slack(const Expr& bound, const Bindings& at) {
    return evaluate_(bound.args()[0] - bound.args()[1], at) * (bound.name() == ">=" ? 1 : -1);
  }

  /// The best that follows from one of the bounds among the conditions.
  std::optional<Fraction> lower_bound(const Fraction& x, const Bindings& at) {
    std::optional<Fraction> best;
    for (const auto& bound : bounds_) {
      const Fraction form = slack(bound, at);
      const auto own = least_given(x, form);
      if (own && (!best || (*own - *best).sign() > 0)) best = own;
    }
    return best;
  }

  bool is_positive(const Fraction& x, const Bindings& at) {
    return lower_bound(x, at).value_or(0).sign() > 0;
  }

  /// Whether x is at least 0 wherever the conditions let the range of the hazard be empty.
  bool is_natural_if_empty(const Fraction& x, const Hazard& hazard, const Bindings& at) {
    return std::ranges::all_of(hazard.lengths, [&](const Fraction& length) {
      const Fraction at_zero = x - length * leading_coefficient(x, any_variable) /
                                       leading_coefficient(length, any_variable);
      const auto least = lower_bound(length, at);
      return least && (least->sign() > 0 ||
                       (least->is_zero() && at_zero.is_rational() && at_zero.sign() >= 0));
    });
  }

  /// Without a bound, an exponent such as m + 1 is safe if the input has a power that turns
  /// negative no later. Where the range of that power is empty, the exponent must be known.
  bool may_be_negative(const Polynomial& base, const Fraction& exponent,
                       const std::map<Expr, Hazard>& input, const Bindings& at) {
    if (const auto bound = lower_bound(exponent, at)) return bound->sign() < 0;

    const auto has_such_power = [&](const auto& entry) {
      return std::ranges::any_of(entry.second.poles.powers,
                                 [&](const auto& power) {
                                   return power.first == base &&
                                          least_given(exponent, power.second).value_or(-1).sign() >=
                                              0;
                                 }) &&
             is_natural_if_empty(exponent, entry.second, at);
    };
    return std::ranges::none_of(input, has_such_power);
  }

  bool is_always_an_integer(const Fraction& x) {
    const auto is_integer = [&](Variable v) {
      return v->role == Role::parameter &&
             integers_.contains(constants_.meaning(v).definition.name());
    };
    return x.den().is_one() && !x.has(std::not_fn(is_integer));
  }

  bool is_never_an_integer(const Fraction& x) {
    return !constant_term(x).is_integer() && is_always_an_integer(x - constant_term(x));
  }

  bool is_harmless(const Counted& f, const std::map<Expr, Hazard>& input, const Bindings& at) {
    if (!is_always_an_integer(f.count)) return false;
    if (f.type == Counted::Type::inverse_binomial)
      return f.base.is_zero() && is_positive(f.count + 1, at) &&
             is_positive(f.first - f.count + 1, at);
    if (f.type == Counted::Type::binomial || is_positive(f.count + 1, at)) return true;
    return std::ranges::any_of(input, [&](const auto& entry) {
      return uncovered({.counted = {f}}, entry.second.poles).empty() &&
             is_natural_if_empty(f.count, entry.second, at);
    });
  }

  /// Values of a parameter that barely meet a bound. A range is then so short that the terms from
  /// its two ends, which stand for it otherwise, need not exist.
  std::vector<Bindings> near_bounds(const Bindings& at) {
    std::vector<Bindings> all;
    for (const auto& bound : bounds_) {
      const Fraction form = slack(bound, at);
      const auto variables = form.variables();
      if (variables.size() != 1 || variables[0]->role != Role::parameter) continue;
      const Fraction slope = leading_coefficient(form, variables[0]);
      for (const long room : {0, 1, 2}) {
        Bindings tight = at;
        const Fraction x = Fraction::of(variables[0]) + (room - form) / slope;
        tight[constants_.meaning(variables[0]).definition.name()] = x;
        const auto fails = [&](const Expr& other) {
          const Fraction own = slack(other, tight);
          return own.is_rational() && own.sign() < 0;
        };
        if (x.is_integer() && std::ranges::none_of(bounds_, fails)) all.push_back(std::move(tight));
      }
    }
    return all;
  }

  /// Where the conditions so far fail, the input might as well be undefined.
  void exclude_at(const Identity& identity, const Bindings& at) {
    for (bool is_done = false; !is_done;) {
      std::vector<Expr> parts{identity.input};
      for (const auto& condition : validity_.conditions) {
        if (condition.name() == "!=")
          parts.push_back(1 / (condition.args()[0] - condition.args()[1]));
      }
      const Expr guarded = pisigma::add(parts);
      const auto found = new_poles({guarded, identity.answer}, at, {});
      if (found.empty() || !evaluate_.try_value(guarded, at)) return;
      is_done =
          std::ranges::none_of(found, [&](const auto& entry) { return add(nonzero(entry.first)); });
    }
  }

  /// What the answer divides by and the input does not. Without a step, a parameter has a value
  /// too.
  std::map<Expr, Poles> new_poles(const Identity& identity, const Bindings& at,
                                  std::optional<long> step) {
    // The first product of symbolic length that is met names the others, and the input's should.
    if (step == 0 && any_node(identity.input, is_q_product))
      static_cast<void>(divisors(evaluate_, identity.input, claim_.var, at, true));
    auto hazards = divisors(evaluate_, identity.answer, claim_.var, at, false);
    if (hazards.empty()) return {};
    integers_ = integer_names(identity.input);
    std::map<Expr, Poles> result;
    Poles certain;
    Poles if_not_empty;
    bool may_be_empty = false;
    const auto of_input = divisors(evaluate_, identity.input, claim_.var, at, true);
    for (const auto& [e, hazard] : of_input) {
      if_not_empty.merge(hazard.poles);
      for (const auto& length : hazard.lengths)
        may_be_empty = may_be_empty || !is_positive(length, at);
      if (!hazard.in_symbolic_range) certain.merge(hazard.poles);
      if (!hazard.in_symbolic_range && is_call(e, "qpochhammer")) hazards.erase(e);
    }
    for (auto& [e, hazard] : hazards) {
      std::erase_if(hazard.poles.powers, [&](const auto& power) {
        return !may_be_negative(power.first, power.second, of_input, at);
      });
      std::erase_if(hazard.poles.counted,
                    [&](const Counted& f) { return is_harmless(f, of_input, at); });
      if (step && std::exchange(hazard.poles.is_certain, false) && step == steps.back() &&
          !hazard.lengths.empty() && !if_not_empty.is_certain)
        throw NoPromise(claim_);
      // A range that the conditions keep from being empty may outlast that of the input.
      const bool outlasts =
          may_be_empty && std::ranges::any_of(hazard.lengths, [&](const Fraction& length) {
            return is_positive(length, at);
          });
      Poles extra =
          uncovered(hazard.poles, hazard.in_symbolic_range && !outlasts ? if_not_empty : certain);
      std::erase_if(extra.zeros,
                    [&](const Polynomial& p) { return is_positive(p, at) || is_positive(-p, at); });
      std::erase_if(extra.gammas, [&](const Fraction& x) {
        return is_positive(x, at) || is_never_an_integer(x);
      });
      const auto is_basic = [](const Counted& f) { return f.type == Counted::Type::qpochhammer; };
      if (std::erase_if(extra.counted, is_basic) > 0 &&
          std::ranges::count(claim_.assumptions, least_count(e)) == 0)
        counts_.insert(least_count(e));
      if (!extra.empty()) result.emplace(e, std::move(extra));
    }
    return result;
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
    const auto is_parameter = [&](const std::string& name) { return name != claim_.var; };
    const auto is_sampled = [&](const Expr& part) {
      return is_range(part) &&
             std::ranges::any_of((part.args()[2] + part.args()[3]).node().free, is_parameter);
    };
    const bool is_steady = !is_sampled(hazard) && all.gammas.empty() && all.counted.empty() &&
                           std::ranges::all_of(all.zeros, is_listed) && last != by_step.end() &&
                           before != by_step.end() &&
                           uncovered(last->second, excluded_[last->first]).zeros == all.zeros &&
                           uncovered(before->second, excluded_[before->first]).zeros == all.zeros;
    if (plain && !is_steady) return;
    // Such a product can be nonzero where its gammas have poles, so its condition covers no other.
    const auto has_symbolic_count = [&](const Expr& part) {
      return is_call(part, "pochhammer") &&
             std::ranges::any_of(part.args()[1].node().free, is_parameter);
    };
    for (const long step : steps) {
      if (is_steady || (by_step.contains(step) && !any_node(hazard, has_symbolic_count)))
        excluded_[step].merge(is_steady ? all : by_step.at(step));
    }
    if (!is_steady) return void(add(nonzero(hazard)));
    for (const auto& p : all.zeros)
      add(compare_with_zero(write_expanded(constants_, p), "!=", claim_.var));
  }

  [[nodiscard]] Expr nonzero(const Expr& hazard) const {
    const bool is_polynomial =
        !any_node(hazard, [](const Expr& part) { return part.kind() == Kind::call; });
    return is_polynomial ? compare_with_zero(hazard, "!=", claim_.var)
                         : relation(rename_indices(hazard, claim_.var), "!=", 0);
  }

  /// False if it was there already.
  bool add(const Expr& condition) {
    const bool is_new = std::ranges::count(validity_.conditions, condition) == 0;
    if (is_new) validity_.conditions.push_back(condition);
    return is_new;
  }

  const Claim& claim_;
  Validity& validity_;
  std::vector<Expr> bounds_ = validity_.conditions;
  Constants constants_;
  Evaluator evaluate_{constants_};
  std::map<Expr, std::map<long, Poles>> missing_;
  std::map<long, Poles> excluded_;
  std::set<std::string> integers_;
  std::set<Expr> counts_;
  long skipped_ = 0;
};

}  // namespace

void add_conditions(Claim claim, Validity& validity) {
  const auto has_parameters = [&](const Identity& identity) {
    return any_node(identity.answer, [](const Expr& part) { return part.kind() == Kind::entry; }) ||
           std::ssize(identity.answer.node().free) >
               (depends_on(identity.answer, claim.var) ? 1 : 0);
  };
  for (const auto& form : resolve_assumptions(claim.assumptions, claim.var, true).open)
    validity.conditions.push_back(compare_with_zero(form, ">=", claim.var));
  if (claim.witnesses.empty() && std::ranges::none_of(claim.identities, has_parameters)) return;
  const std::vector<Expr> counts = Exclusion(claim, validity).run();
  if (counts.empty()) return;
  claim.assumptions.insert(claim.assumptions.end(), counts.begin(), counts.end());
  if (resolve_assumptions(claim.assumptions, claim.var, true).fails) throw NoPromise(claim);
  validity.valid_from = std::max(validity.valid_from, resolve_assumptions(counts, claim.var).from);
  validity.conditions.clear();
  add_conditions(std::move(claim), validity);
}

}  // namespace pisigma
