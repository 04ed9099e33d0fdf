// Each hazard of the answer that the input does not cover gets the plainest condition that excludes
// it: a bound such as m >= 1, a few values such as x != 1, or else what its function suggests, such
// as qpochhammer(q, q, n) != 0. The plain ones come first, since they may make others needless.

#include "reduce/domain/conditions.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/covering.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {
namespace {

using Rest = Covering::Rest;

/// More conditions for one hazard read worse than one on a product.
constexpr std::size_t most_values = 6;

class Exclusion {
 public:
  Exclusion(const Expr& input, const Domain& domain, const std::string& var)
      : covering_(domain, var), var_(var), input_(input) {}

  std::optional<Domain> of(const Expr& answer) {
    std::vector<Open> open;
    for (auto& hazard : poles_of(space_, answer, Side::possible))
      open.push_back({std::move(hazard)});
    sift(open, nullptr);
    if (open.empty()) return added_;
    covering_.excuse(poles_of(space_, input_, Side::certain));
    ++version_;
    for (const auto method :
         {&Exclusion::by_start, &Exclusion::by_exact_bound, &Exclusion::by_values,
          &Exclusion::by_remedy, &Exclusion::by_any_bound, &Exclusion::by_early_start}) {
      sift(open, method);
    }
    return open.empty() ? std::optional(added_) : std::nullopt;
  }

 private:
  using Method = bool (Exclusion::*)(const Hazard&, const Rest&);

  /// A hazard, with what was left of it at some version of the covering.
  struct Open {
    Hazard hazard;
    std::shared_ptr<const Rest> rest{};
    int version = -1;
  };

  void sift(std::vector<Open>& open, Method method) {
    std::vector<Open> left;
    for (auto& own : open) {
      if (!is_settled(own, method)) left.push_back(std::move(own));
    }
    open = std::move(left);
  }

  bool is_settled(Open& open, Method method) {
    auto& [hazard, rest, version] = open;
    if (std::exchange(version, version_) != version_) {
      const auto now = covering_.uncovered(hazard);
      rest = now ? std::make_shared<const Rest>(*now) : nullptr;
    }
    if (!rest || method == nullptr) return !rest;
    const bool waits = method != &Exclusion::by_early_start && is_early(*rest) && !is_pure(hazard);
    return !waits && (this->*method)(hazard, *rest);
  }

  bool is_pure(const Hazard& hazard) { return hazard.locus(space_).is_pure(); }
  std::optional<Fraction> last_index(const Rest& rest) {
    return rest.points.greatest({{space_.atom(var_), 1}});
  }

  /// Poles at the first one or two values of var only are not worth a condition.
  bool is_early(const Rest& rest) {
    const auto last = last_index(rest);
    const long first = covering_.domain().from;
    return last && (*last - (first == 0 ? 1 : first)).sign() <= 0;
  }

  bool narrow(const Domain& more) {
    added_ &= more;
    covering_.narrow(more);
    ++version_;
    return true;
  }

  bool by_early_start(const Hazard& /*hazard*/, const Rest& rest) {
    const auto last = last_index(rest);
    return last && narrow({small_integer(*last) + 1});
  }

  /// For poles that no parameter can avoid.
  bool by_start(const Hazard& hazard, const Rest& rest) {
    bool has_parameter = false;
    hazard.locus(space_).for_each([&](Linear& form) {
      const Expr written = space_.written(form);
      for (const auto& name : written.node().free)
        has_parameter = has_parameter || (name != var_ && !is_index(hazard, name));
    });
    return !has_parameter && is_pure(hazard) && by_early_start(hazard, rest);
  }

  static bool is_index(const Hazard& hazard, const std::string& name) {
    return std::ranges::count(hazard.ranges, name, &Range::name) > 0;
  }

  /// Forms in the names that a condition on this hazard might be about, those free of var first.
  std::vector<Linear> subjects(const Hazard& hazard) {
    const Cell cell = hazard.locus(space_);
    std::vector<Linear> all;
    const auto offer = [&](Linear form) {
      form.erase(constant_place);
      if (form.empty() || depends_on_index(hazard, space_.written(form))) return;
      form = plus({}, form, normalising_factor(form));
      if (std::ranges::count(all, form) == 0 && form != Linear{{space_.atom(var_), 1}})
        all.push_back(std::move(form));
    };
    for (const auto* list : {&cell.zeros, &cell.integers, &cell.positives, &cell.naturals}) {
      if (list == &cell.positives && !cell.is_pure()) break;
      for (const auto& form : *list) {
        offer(Linear(form.begin(), form.lower_bound(constant_place)));
        for (const auto& end : at_ends(space_.written(form), hazard.ranges))
          offer(space_.linear(end));
        for (const auto& [atom, c] : cell.is_pure() ? form : Linear()) offer({{atom, 1}});
      }
    }
    std::ranges::stable_partition(
        all, [&](const Linear& form) { return !depends_on(space_.written(form), var_); });
    return all;
  }

  static bool depends_on_index(const Hazard& hazard, const Expr& e) {
    return std::ranges::any_of(e.node().free,
                               [&](const std::string& name) { return is_index(hazard, name); });
  }

  IntegerSet in_names(const Hazard& hazard, const Rest& rest) {
    IntegerSet points = rest.points;
    for (const auto& range : hazard.ranges) points = points.for_some(space_.atom(range.name()));
    return points;
  }

  /// Whether all integer parameters meet the hazard as var grows, so that no condition is of use.
  bool is_inevitable(const Hazard& hazard, const Rest& rest) {
    const auto all = is_pure(hazard) ? covering_.uncovered({}) : std::nullopt;
    if (!all || last_index(*all)) return false;
    const Rest spared{all->slice, all->points - in_names(hazard, rest)};
    return spared.points.is_empty() || last_index(spared);
  }

  bool can_hold(const Expr& bound) {
    const Domain own{.bounds = {bound}};
    const auto left = own.settled(var_, covering_.domain())
                          ? covering_.uncovered({.cell = {.naturals = {space_.linear(bound)}}})
                          : std::nullopt;
    return left && (!last_index(*left) || last_index(*covering_.uncovered({})));
  }

  bool by_bound(const Hazard& hazard, const Rest& rest, bool must_be_exact) {
    if (!is_pure(hazard)) return false;
    const IntegerSet shadow = in_names(hazard, rest);
    for (const auto& subject : subjects(hazard)) {
      for (const auto& form : {subject, negated(subject)}) {
        const auto last = rest.points.greatest(form);
        if (!last) continue;
        const Linear excess = plus(form, constant_form(-*last));
        const auto lost = covering_.uncovered({.cell = {.naturals = {negated(excess)}}});
        if (must_be_exact && lost && !(lost->points - shadow).is_empty()) continue;
        const Expr bound = space_.written(plus(excess, constant_form(-1)));
        if (can_hold(bound)) return narrow({.bounds = {bound}});
      }
    }
    return false;
  }

  bool by_exact_bound(const Hazard& hazard, const Rest& rest) {
    return by_bound(hazard, rest, true);
  }
  bool by_any_bound(const Hazard& hazard, const Rest& rest) {
    return by_bound(hazard, rest, false);
  }

  /// A form that tells the points of a hazard apart, and what must not vanish where it has a value.
  struct Scale {
    Linear form;
    std::function<Expr(const Fraction&)> divisor_at;
  };

  std::vector<Scale> scales(const Hazard& hazard, const Rest& rest) {
    std::vector<Scale> all;
    const Expr factor = hazard.factor ? space_.written(*hazard.factor) : 0;
    if (hazard.factor && !depends_on_index(hazard, factor))
      return {{{}, [factor](const Fraction& /*x*/) { return factor; }}};
    for (const auto& subject : subjects(hazard)) {
      const Linear form = rest.slice.reduced(subject);
      if (Space::is_pure(form))
        all.push_back({form, [this, subject](const Fraction& x) {
                         return space_.written(subject) - number(x);
                       }});
    }
    for (const auto& range : hazard.ranges) {
      if (!depends_on(factor, range.name()) ||
          depends_on_index(hazard, substitute(factor, range.name(), 0)))
        continue;
      for (const auto& end : at_ends(range.index, hazard.ranges)) {
        all.push_back({space_.linear(range.index - end), [=](const Fraction& x) {
                         return substitute(factor, range.name(), end + number(x));
                       }});
      }
    }
    return all;
  }

  bool by_values(const Hazard& hazard, const Rest& rest) {
    const std::vector<Scale> all = scales(hazard, rest);
    std::set<Expr> divisors;
    const auto lists = [&](const IntegerSet& piece, const Scale& scale) {
      const auto last = Space::is_pure(scale.form) ? piece.greatest(scale.form) : std::nullopt;
      const auto first = last ? piece.least(scale.form) : std::nullopt;
      if (!first || (*last - *first - static_cast<long>(most_values)).sign() >= 0) return false;
      for (auto x = first; x;
           x = (piece & IntegerSet::positive(plus(scale.form, constant_form(-*x))))
                   .least(scale.form)) {
        divisors.insert(scale.divisor_at(*x));
      }
      return true;
    };
    for (const auto& piece : rest.points.pieces()) {
      if (std::ranges::none_of(all, [&](const Scale& scale) { return lists(piece, scale); }))
        return false;
    }
    Domain more;
    for (const auto& divisor : divisors) {
      const auto x = space_.algebraic(divisor);
      if (!x || x->is_zero()) return false;
      if (!x->is_rational() && !is_excused(divisor)) more.require(nonzero(tidy_arguments(divisor)));
    }
    return more.facts.size() <= most_values && narrow(more);
  }

  [[nodiscard]] Expr nonzero(const Expr& e) const {
    const bool is_polynomial =
        !any_node(e, [](const Expr& part) { return part.kind() == Expr::Kind::call; });
    return is_polynomial ? compare_with_zero(e, "!=", var_) : is_nonzero(rename_indices(e, var_));
  }

  /// Whether it follows from what is known that e is not 0.
  bool is_excused(const Expr& e) {
    return std::ranges::none_of(
        poles_of(space_, pow(e, -1), Side::possible),
        [&](const Hazard& own) { return covering_.uncovered(own).has_value(); });
  }

  /// Whether a condition that e is not 0 fails at integers where all is well.
  bool is_wasteful(const Expr& e) {
    return std::ranges::any_of(
        poles_of(space_, pow(e, -1), Side::possible),
        [&](const Hazard& own) { return is_pure(own) && covering_.uncovered(own); });
  }

  bool by_remedy(const Hazard& hazard, const Rest& rest) {
    if (is_inevitable(hazard, rest)) return false;
    const std::vector<Range> outer(hazard.ranges.begin(),
                                   hazard.ranges.begin() + static_cast<long>(hazard.outer));
    for (const auto& remedy : hazard.remedies) {
      const Relation relation = *as_relation(remedy);
      Expr whole = relation.difference();
      for (auto range = outer.rbegin(); range != outer.rend(); ++range) {
        if (depends_on(whole, range->name()))
          whole = relation.sign == "!=" ? range->of(whole).expr() : least_over(whole, *range);
      }
      if (has_infinity(whole) && !has_infinity(relation.difference())) continue;
      if (relation.sign != "!=") {
        if (can_hold(whole)) return narrow({.bounds = {whole}});
        continue;
      }
      // The longest of nested products has the zeros of them all.
      for (const auto& end :
           whole == relation.difference() ? Args() : at_ends(relation.difference(), outer)) {
        if (!covering_.uncovered(hazard, poles_of(space_, pow(end, -1), Side::certain)) &&
            !is_wasteful(end))
          return narrow({.facts = {nonzero(tidy_arguments(end))}});
      }
      if (!is_number(whole) && (&remedy == &hazard.remedies.back() || !is_wasteful(whole)))
        return narrow({.facts = {nonzero(tidy_arguments(whole))}});
    }
    return false;
  }

  Covering covering_;
  Space& space_ = covering_.space();
  std::string var_;
  const Expr& input_;
  Domain added_;
  int version_ = 0;
};

}  // namespace

bool excludes_counting(const Args& conditions, const Expr& input, const Domain& given,
                       const std::string& var) {
  if (conditions.empty()) return false;
  std::set<std::string> names = counting_names(input);
  std::erase_if(names,
                [&](const std::string& name) { return name == var || !depends_on(input, name); });
  if (names.empty()) return false;
  Domain domain = given & Domain{1};
  for (const auto& name : names) domain.require(fn::integer({symbol(name)}));
  Covering covering(domain, var);
  covering.excuse(poles_of(covering.space(), input, Side::certain));
  const auto before = covering.uncovered({});
  for (const auto& condition : conditions) {
    const auto relation = as_relation(condition);
    if (relation && relation->sign == "!=") covering.require_nonzero(relation->difference());
  }
  const auto after = covering.uncovered({});
  return before && std::ranges::any_of(names, [&](const std::string& name) {
           const Linear form{{covering.space().atom(name), 1}};
           return !before->points.greatest(form) && (!after || after->points.greatest(form));
         });
}

std::optional<Domain> where_defined(const Expr& answer, const Expr& input, const Domain& domain,
                                    const std::string& var) {
  return Exclusion(input, domain, var).of(answer);
}

}  // namespace pisigma
