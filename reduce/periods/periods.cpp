// A summand goes to the ways of series.hpp as it is. Only if they fail is its sum reduced in the
// ring, which leaves master sums and terms that telescope.

#include "reduce/periods/periods.hpp"

#include <algorithm>

#include "reduce/asymptotics/enclosure.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/domain/conditions.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/periods/series.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

std::optional<Fraction> value_of_series(Series series) {
  const Element whole = series.summand;
  const auto by = [&](auto way, const Element& f) {
    series.summand = f;
    return f.empty() ? std::optional(Fraction())
                     : unless_unsupported([&] { return way(series); }).value_or(std::nullopt);
  };
  Fraction result;
  Element rest = whole;
  const auto take_terms = [&](auto way) {
    for (const auto& [monomial, c] : Element(rest)) {
      const auto own = by(way, element(c, monomial));
      if (own) result += *own;
      if (own) rest.erase(monomial);
    }
  };
  take_terms(rational_series);
  if (const auto all = by(by_generating_function, rest)) return result + *all;
  const std::size_t before = rest.size();
  take_terms(hypergeometric_series);
  const auto others = rest.size() < before ? by(by_generating_function, rest) : std::nullopt;
  return others ? std::optional(result + *others) : std::nullopt;
}

Args distributed(const Expr& e) {
  if (e.kind() != Expr::Kind::add && e.kind() != Expr::Kind::multiply) return {e};
  const bool adds = e.kind() == Expr::Kind::add;
  Args all = adds ? Args() : Args{1};
  for (const auto& arg : e.args()) {
    const Args own = distributed(arg);
    if (adds) all.insert(all.end(), own.begin(), own.end());
    for (const auto& left : adds ? Args() : std::exchange(all, {})) {
      for (const auto& right : own) all.push_back(left * right);
    }
    check_terms(static_cast<double>(all.size()) * 1000);
  }
  return all;
}

}  // namespace

Field::Field() {
  constants.enclose_infinite = enclosure;
  evaluate.tests_divisors = true;
}

Expander Periods::expander(const std::string& n, long order) {
  return {
      sizes_,
      {order},
      n,
      {.constant_of_sum = [this](const Range& range,
                                 const Expansion& rest) { return constant_of_sum(range, rest); },
       .by_gamma = [this](const Range& range) { return by_gamma(field_.evaluate, range); },
       .value = [this](const Expr& e) { return field_.value(e); },
       .normalise = [this](const Fraction& x) { return field_.normalise(x); }}};
}

Fraction Periods::constant_term(const Expr& e, const std::string& n) {
  constexpr long highest_order = 128;
  for (long order = 2; order <= highest_order; order *= 2) {
    Expander expand = expander(n, order);
    const Expansion& all = expand(e);
    const Part plain = all.contains({}) ? all.at({}) : Part();
    if (!plain.rest || plain.rest->order < Order())
      return plain.terms.contains({}) ? plain.terms.at({}).exact() : 0;
  }
  fail(ErrorCode::unsupported, "the constant term of " + quote(e) + " was not found");
}

std::optional<Fraction> Periods::in_ring(const Range& range) {
  const long low = small_integer(value(range.low));
  RingSettings settings{range.name(), Adjoining::depth_optimal};
  settings.integers = integers_;
  settings.names_harmonic_numbers = false;
  settings.reduction.reach = -always;
  for (;;) {
    try {
      Workspace workspace(field_.constants, settings);
      workspace.convert.anchor_at(low);
      const auto f = workspace.convert.if_in_ring(range.term);
      const auto has_generic = [](const auto& term) { return term.second.has(is_generic); };
      if (!f || workspace.convert.features().opaque_sum ||
          std::ranges::any_of(f->element, has_generic))
        return std::nullopt;
      const long start =
          std::max({low, f->domain.safe_from(), workspace.ring().first_index(f->element), 0L});
      const auto constant = [&](Element g) {
        std::erase_if(g, [&](const auto& term) {
          return !workspace.ring().products().form(term.first.product).constant.is_one();
        });
        return constant_term(workspace.write(g), range.name());
      };
      const auto tail =
          value_of_series({workspace, field_.polylogs, sizes_, constant, f->element, start});
      if (!tail) return std::nullopt;
      std::ranges::copy(workspace.convert.bounds().bounds, std::back_inserter(bounds_));
      return *tail + field_.evaluate(range.between(low, start - 1).expr());
    } catch (const LargerField& needs) {
      if (!needs.bases.empty() || needs.free_field) return std::nullopt;
    }
  }
}

/// For a summand with roots or other powers of the index.
std::optional<Fraction> Periods::by_terms(const Range& range) {
  const auto is_power = [&](const Expr& e) {
    const auto power = as_power(e);
    const bool is_root = power
                             ? !is_integer(power->exponent) && depends_on(power->base, range.name())
                             : is_call(e, fn::sqrt) || is_call(e, fn::principal_power);
    return is_root && depends_on(e, range.name());
  };
  if (!any_node(range.term, is_power)) return std::nullopt;
  Fraction result;
  Args others;
  for (const auto& term : distributed(range.term)) {
    const auto own =
        any_node(term, is_power) ? dirichlet_series(field_.evaluate, range.of(term)) : Fraction();
    if (!own) return std::nullopt;
    result += *own;
    if (!any_node(term, is_power)) others.push_back(term);
  }
  return others.empty() ? result
                        : result + constant_term(range.of(add(others)).expr(), range.name());
}

Expr Periods::in_normal_form(const Expr& e, const std::string& n) {
  if (!depends_on(e, n) ||
      !any_node(e, [](const Expr& part) { return part.kind() == Expr::Kind::call; }))
    return e;
  Plan plan;
  plan.style.prefer_written = false;
  plan.integers = integers_;
  plan.reach = -always;
  const auto form = has_infinity(e)
                        ? std::nullopt
                        : unless_unsupported([&] { return simplify(sorted(e), n, plan); });
  const auto domain = form ? form->domain.settled(n) : std::nullopt;
  if (!domain)
    return is_binder(e) ? e : map_args(e, [&](const Expr& arg) { return in_normal_form(arg, n); });
  for (const auto& bound : domain->bounds) {
    const auto line = linear_form(bound, n);
    if (!line || line->slope < 0) return e;
    if (line->slope == 0) bounds_.push_back(bound);
  }
  const std::function<Expr(const Expr&)> without_definite = [&](const Expr& part) {
    if (!is_definite(part, n)) return map_args(part, without_definite);
    return by_polygamma(sizes_, *as_range(part), n).value_or(part);
  };
  return without_definite(form->expr);
}

Expr Periods::in_normal_form(const Expr& e, const std::string& n, Domain& domain) {
  const Expr normal = in_normal_form(e, n);
  constexpr long large = 1000;
  const auto more = normal == e || !has_parameters(normal, n)
                        ? Domain()
                        : where_defined(normal, e, given_ & Domain{large}, n);
  if (!more || depends_on(add(more->relations()), n)) return e;
  domain &= Domain{.bounds = more->bounds, .facts = more->facts};
  return normal;
}

Fraction Periods::constant_of_sum(const Range& range, const Expansion& rest) {
  const Expr partial = range.expr();
  if (const auto found = known_.find(partial); found != known_.end()) return found->second;
  const std::string& n = range.name();
  std::optional<Fraction> result = in_ring(range);
  if (!result) result = by_terms(range);
  if (const auto closed = result ? std::nullopt : by_gamma(field_.evaluate, range))
    result = constant_term(*closed, n);
  if (!result && !is_normal_ && !field_.polylogs.is_past_limit) {
    const Expr normal = in_normal_form(partial, n);
    is_normal_ = true;
    if (normal != partial) result = unless_unsupported([&] { return constant_term(normal, n); });
    is_normal_ = false;
  }
  if (result) return known_[partial] = field_.normalise(*result);
  Args growing;
  for (const auto& [growth, part] : rest) {
    if (!sizes_.trend({growth, part.top()}) ||
        (!is_numeric(growth.exponent) && sizes_.trend({growth, part.top()}) != -1))
      fail(ErrorCode::unsupported, "the constant of " + quote(partial) +
                                       " has no name, and its sum is not known to converge");
    for (const auto& [order, c] : part.terms) {
      const Scale scale{growth, order};
      if (sizes_.trend(scale) != -1)
        growing.push_back(field_.present(c.exact()) * scale.written(field_.evaluate, range.index));
    }
  }
  return known_[partial] =
             field_.evaluate(growing.empty() ? range.between(range.low, infinity()).expr()
                                             : limit(partial - add(growing), range.index));
}

}  // namespace pisigma
