#include "reduce/domain/support.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/continuity.hpp"
#include "reduce/domain/covering.hpp"
#include "reduce/expression/shape.hpp"

namespace pisigma {
namespace {

/// The same sum in an index that the domain does not know, and the domain of that index.
std::pair<Range, Domain> inside(const Range& range, Domain domain) {
  const Expr index = symbol(fresh_name("_index", names_in(add(domain.relations()) + range.expr())));
  domain.require(fn::integer({index}));
  domain.require_natural({index - range.low, range.high - index});
  return {{range.at(index), index, range.low, range.high}, domain};
}

/// Forms that are at least 0 where a factor of the term vanishes.
Args edges_of(const Expr& term) {
  Args edges;
  for (const auto& factor : factors_of(term)) {
    const auto [base, exponent] = as_integer_power(factor);
    const auto loci =
        field_of(base, value(exponent).sign() > 0 ? &Function::zeros : &Function::poles);
    for (const auto& locus : loci == nullptr ? Loci() : loci(base.args())) {
      edges.insert(edges.end(), locus.at_least_zero.begin(), locus.at_least_zero.end());
      if (const auto range = locus.zero ? as_range(*locus.zero) : std::nullopt)
        edges.push_back(-range->low);
    }
  }
  return edges;
}

/// A sum that has a value only while it is empty does not count.
bool is_defined_somewhere(const Expr& e, const Domain& domain, const std::string& var) {
  Covering covering(domain, var);
  const auto is_endless = [&] {
    const auto rest = covering.uncovered({});
    return rest && !rest->points.greatest({{covering.space().atom(var), 1}});
  };
  const bool could_be = is_endless();
  covering.excuse(poles_of(covering.space(), e, Side::certain));
  return could_be ? is_endless() : covering.uncovered({}).has_value();
}

Expr cut(const Expr& e, const Domain& domain, const std::string& var) {
  Range range = *as_range(e);
  if (has_parameters(range.length(), var) &&
      domain.implies(relation(range.high, "<", range.low), var))
    return 0;
  bool is_cut = false;
  for (const auto& edge : edges_of(range.term)) {
    const auto form = linear_form(edge, range.name());
    if (!form || std::abs(form->slope) != 1 || !has_parameters(form->offset, var)) continue;
    const Expr end = -form->slope * form->offset;
    const Range lost =
        form->slope < 0 ? range.between(range.low, end) : range.between(end, range.high);
    if (!domain.implies(fn::integer({end}), var) ||
        !domain.implies(is_natural(lost.length()), var) || !vanishes_on(lost.expr(), domain, var))
      continue;
    (form->slope < 0 ? range.low : range.high) = end - form->slope;
    is_cut = true;
  }
  return is_cut ? tidy_arguments(range.expr()) : e;
}

Expr nonvanishing_part(const Expr& e, const Domain& domain, const std::string& var) {
  const auto can_vanish = [](const Expr& part) {
    return field_of(part, &Function::quotient) != nullptr || is_sum(part);
  };
  if (!any_node(e, can_vanish)) return e;
  if (e.kind() != Expr::Kind::add && vanishes_on(e, domain, var))
    return is_defined_somewhere(e, domain, var) ? 0 : e;
  if (is_sum(e)) {
    const Range range = *as_range(e);
    const auto [renamed, own] = inside(range, domain);
    const Expr rest = nonvanishing_part(renamed.term, own, var);
    if (rest == renamed.term) return e;
    return range.of(renamed.of(rest).at(range.index)).expr();
  }
  if (e.kind() != Expr::Kind::add && e.kind() != Expr::Kind::multiply) return e;
  return map_args(e, [&](const Expr& arg) { return nonvanishing_part(arg, domain, var); });
}

}  // namespace

bool vanishes_on(const Expr& e, const Domain& domain, const std::string& var) {
  const auto vanishes = [&](const Expr& part) { return vanishes_on(part, domain, var); };
  if (e.kind() == Expr::Kind::add && std::ranges::all_of(e.args(), vanishes)) return true;
  if (is_sum(e)) {
    const auto [range, own] = inside(*as_range(e), domain);
    return vanishes_on(range.term, own, var);
  }
  const auto is_compound = [](const Expr& part) {
    return is_sum(part) || part.kind() == Expr::Kind::add;
  };
  if (e.kind() == Expr::Kind::multiply && std::ranges::any_of(e.args(), [&](const Expr& part) {
        return is_compound(part) && vanishes(part);
      }))
    return true;
  Covering covering(domain, var);
  for (const auto& factor : factors_of(e)) {
    // A long polynomial would have to be factored for nothing.
    if (!is_compound(factor)) covering.excuse(zeros_of(covering.space(), factor, Side::certain));
  }
  return !covering.uncovered({});
}

Expr without_vanishing_terms(const Expr& e, const std::string& var, const Domain& given,
                             Domain& domain) {
  const Expr rest = nonvanishing_part(e, given & domain & Domain{0}, var);
  if (rest == e) return e;
  // A factor that is 0 may stand beside one that has a pole.
  domain.start_at(0);
  domain.witnesses.push_back(e);
  domain.require_natural(continuity(e, var));
  return rest;
}

Expr on_support(const Expr& e, const Domain& domain, const std::string& var) {
  if (is_binder(e)) return is_sum(e) ? cut(e, domain, var) : e;
  return map_args(e, [&](const Expr& arg) { return on_support(arg, domain, var); });
}

}  // namespace pisigma
