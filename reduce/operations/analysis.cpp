#include "reduce/operations/analysis.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/conditions.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/infinite/plain_conditions.hpp"
#include "reduce/operations/exponents.hpp"
#include "reduce/operations/input.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// The free names in the limits of sums and products, at any depth.
std::set<std::string> names_in_limits(const Expr& e) {
  std::set<std::string> names;
  visit(e, [&](const Expr& part) {
    const auto range =
        field_of(part, &Function::is_analytic) ? std::nullopt : underlying_range(part);
    for (const Expr& end : range ? Args{range->low, range->high} : Args())
      names.insert(end.node().free.begin(), end.node().free.end());
  });
  std::erase_if(names, [&](const std::string& name) { return !depends_on(e, name); });
  return names;
}

/// An index is an integer, and a free name that is spelt the same need not be.
Expr with_indices_apart(const Expr& e, const Expr& all) {
  Expr own = map_args(e, [&](const Expr& arg) { return with_indices_apart(arg, all); });
  if (!is_binder(own) || !depends_on(all, bound_name(own))) return own;
  const Expr index = symbol(fresh_name(bound_name(own), names_in(all + own)));
  std::size_t place = 0;
  return map_args(own, [&](const Expr& arg) {
    return is_in_scope(own.node().binder, place++) ? substitute(arg, bound_name(own), index) : arg;
  });
}

std::string var_of_analysis(const Expr& all) {
  const auto names = names_in_limits(all);
  if (names.size() == 1) return *names.begin();
  if (names.size() > 1 && !has_infinity(all)) return choose_var({all}, "");
  return !depends_on(all, "n") && depends_on(all, "N") ? "N" : "n";
}

}  // namespace

Analysis::Analysis(const Args& inputs, const Assumptions& assume, const std::string& var) {
  const auto constants = named_constants({var});
  for (const auto& e : inputs) inputs_.push_back(prepare(substitute(e, constants)));
  for (const auto& fact : assume) assume_.push_back(substitute(fact, constants));
  Expr all = 0;
  for (const auto& e : inputs_) all = all + fn::exp({e});
  const std::string name = var.empty() ? var_of_analysis(all) : choose_var({}, var);
  // Assumed values are put in first, as they may make an exponent an integer.
  const Assumed first(assume_, {}, name);
  std::set<std::string> integers = first.domain().integers();
  integers.insert(name);
  integers.merge(names_in_limits(all));
  for (const auto& own : names_in_limits(all)) {
    if (own != name) assume_.push_back(fn::integer({symbol(own)}));
  }
  for (auto& e : inputs_)
    e = sorted(with_principal_powers(with_indices_apart(first(e), all + add(assume_)), integers));
  assumed_.emplace(assume_, inputs_, name);
  given_ = assumed_->domain();
  if (!depends_on(all, name)) return;
  given_.require(fn::integer({symbol(name)}));
  given_.require_natural({symbol(name)});
}

Expr Analysis::with_normal_constants(const Expr& e) {
  const auto is_fixed = [&](const Expr& part) {
    return !depends_on(part, var()) && !any_node(part, is_entry) &&
           (!is_range(part) || is_infinite(part) || !has_parameters(part));
  };
  const std::function<bool(const Expr&)> is_constant = [&](const Expr& part) {
    return is_fixed(part) &&
           (is_infinite(part) || is_range(part) || std::ranges::all_of(part.args(), is_constant));
  };
  if (is_constant(e))
    return is_rational_expression(e) && e.args().size() < 2 ? e : field.present(field.value(e));
  return is_binder(e) ? e : map_args(e, [&](const Expr& arg) {
    return is_rational_expression(arg) ? arg : with_normal_constants(arg);
  });
}

Form Analysis::closed(const Expr& e, bool may_stay) {
  field.constants.integers = given_.integers();
  Form result = close.merged(close(e, var(), given_), var(), given_);
  // A normal form may divide by something new, as that of 1/(1 + sqrt(x)) does.
  const Expr normal = with_normal_constants(result.expr);
  const auto more =
      normal == result.expr || !has_parameters(normal, var())
          ? Domain()
          : where_defined(normal, result.expr, result.domain & given_ & Domain{0}, var());
  if (more) result = {normal, result.domain & Domain{.bounds = more->bounds, .facts = more->facts}};
  if (more && more->from > 0) result.domain.require_natural({symbol(var()) - more->from});
  const auto is_open = [](const Expr& part) {
    return is_infinite(part) || is_call(part, fn::multiple_zeta);
  };
  if (field.polylogs.is_past_limit && !may_stay && any_node(result.expr, is_open)) {
    fail(ErrorCode::limit, quote(worded(e)) +
                               " needs multiple zeta values past the limit of weight " +
                               std::to_string(Polylogs::highest_weight) +
                               ", or 7 with signs; evaluate still gives its digits");
  }
  return result;
}

void Analysis::add_conditions(const Domain& domain, Validity& validity) {
  if ((domain & given_).is_empty())
    fail(ErrorCode::unsupported,
         "no values of the parameters were found for which all parts of the input converge");
  Domain all{.from = validity.valid_from, .bounds = domain.bounds};
  Args facts = domain.facts;
  facts.insert(facts.end(), validity.conditions.begin(), validity.conditions.end());
  for (const auto& fact : std::exchange(facts, {})) {
    const auto own = as_relation(fact);
    if (own && depends_on(fact, var()) && (own->sign == ">=" || own->sign == "<=")) {
      all.require(fact);
    } else {
      facts.push_back(fact);
    }
  }
  Args bounds;
  for (const auto& bound : std::exchange(all.bounds, {})) {
    const auto line = linear_form(bound, var());
    const bool is_start = line && line->slope > 0 && is_number(line->offset);
    if (is_start) all.start_at(-small_integer(floor(value(line->offset) / line->slope)));
    if (!is_start) bounds.push_back(compare_with_zero(bound, ">=", var()));
  }
  facts.insert(facts.begin(), bounds.begin(), bounds.end());
  facts = plain_conditions(field, facts, given_, add(inputs_));
  // A condition goes if the others imply it.
  for (std::size_t i = facts.size(); i-- > 0;) {
    Domain others = given_ & Domain{all.from};
    for (const auto& fact : facts) {
      if (&fact != &facts[i]) others.require(fact);
    }
    if (others.implies(facts[i], depends_on(facts[i], var()) ? var() : ""))
      facts.erase(facts.begin() + static_cast<long>(i));
  }
  validity = {var(), all.from, {}};
  for (const auto& fact : facts) validity.conditions.push_back(worded(fact));
}

}  // namespace pisigma
