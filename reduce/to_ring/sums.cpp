// Sums into the ring. One step of var adds and removes a fixed number of terms, whatever the
// limits. The antidifference of that, plus a constant from one plain evaluation, is the sum.

#include <algorithm>

#include "extensions/checks.hpp"
#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/to_ring/converter.hpp"
#include "ringcore/brevity.hpp"

namespace pisigma {

/// A short range is written out. A definite sum that found no closed form is a generic sequence,
/// which is safe to compute with.
std::optional<Converted> Converter::without_tower(const Range& range, const Expr& e) {
  const auto [slope, offset] = affine(range.length(), e);
  const bool is_opaque = is_definite(e, settings_.var) ||
                         (!offset.is_rational() && !field_of(e, &Function::is_analytic) &&
                          nesting_ == 0 && !settings_.anchors_symbolic_ranges);
  const auto count = offset.to_long();
  if (slope != 0 || !count || *count > (is_opaque ? 40 * few_terms : few_terms)) {
    if (!is_opaque) return std::nullopt;
    const auto shift = shifts_.empty()
                           ? shifts_.end()
                           : shifts_.find(canonical(tidy_arguments(constants_, e), settings_.var));
    if (shift != shifts_.end()) return Converted{element(Fraction::of(shift->second))};
    Converted entry = opaque_sequence({rename_indices(e, settings_.var), {}}, 0, 0);
    features_.opaque_sum = as_ground(entry.element);
    return entry;
  }
  if (!is_range(e)) return std::nullopt;
  return (*this)(written_out(range, *count));
}

Converter::RangeStep Converter::range_step(const Range& range, const Expr& whole) {
  const Affine low = affine(range.low, whole);
  const Affine high = affine(range.high, whole);
  const long slope = high.slope - low.slope;
  const Fraction length = high.offset - low.offset + 1;
  const bool is_analytic = !is_binder(whole) && !length.is_integer() &&
                           (length.is_rational() || field_of(whole, &Function::is_analytic));
  if (!is_analytic && (!low.offset.den().is_one() || !high.offset.den().is_one())) {
    refuse(whole, "its limits must be integers");
  }
  RangeStep step;
  if (length.is_integer() && slope != 0) {
    step.from = -small_integer(floor(length / slope));
    step.ends_empty = slope < 0;
  } else if (length.is_integer()) {
    step.ends_empty = length.sign() <= 0;
  } else if (!is_analytic) {
    step.from = anchor_;
    const Fraction shortest = length + (slope < 0 ? index() : Fraction(anchor_)) * slope;
    if (!is_quiet_) bounds_.require_natural({write_expanded(constants_, shortest)});
  }
  const auto term = [&](const Affine& limit, long i) {
    return range.at(write_expanded(constants_, index() * limit.slope + limit.offset + i));
  };
  for (long i = 0; i < high.slope; ++i) step.added.push_back(term(high, -i));
  for (long i = 1; i <= -high.slope; ++i) step.removed.push_back(term(high, i));
  for (long i = 1; i <= low.slope; ++i) step.removed.push_back(term(low, -i));
  for (long i = 0; i < -low.slope; ++i) step.added.push_back(term(low, i));
  return step;
}

Element Converter::antidifference(const Element& f, long start) {
  // Many short coefficients, as those of harmonic sums, are cheap and add up to a useful answer.
  constexpr long short_coefficient = 8;
  for (const auto& [monomial, c] : f)
    spend_terms(std::max(c.num().length() + c.den().length() - short_coefficient, 0L));
  switch (settings_.adjoining) {
    case Adjoining::depth_optimal:
      return reduction_.depth_optimal_antidifference(f, start);
    case Adjoining::plain:
      return reduction_.plain_antidifference(f, start);
    default:
      return adjoin_if_new(reduction_, f, std::max(start, ring_.first_index(f))).antidifference;
  }
}

Converted Converter::from_difference(const Expr& e, const Converted& difference, long from,
                                     std::optional<long> low) {
  from = std::max(from, difference.domain.safe_from() - 1);
  const bool is_bounded = from > always;
  const long start = is_bounded ? from + 1 : 1;
  // Reduction moves a summand back to the index itself, so new sums can start where this one does.
  // With parameters in its poles it stays where it is, and must not gain terms that may be
  // undefined.
  const bool stays = settings_.adjoining == Adjoining::as_given || settings_.reduction.free_field ||
                     std::ranges::any_of(difference.element, [](const auto& term) {
                       return !term.second.has(is_generic) &&
                              has_variable(term.second.den(), std::not_fn(is_moving));
                     });
  // Entries of generic sequences are written one by one, however far they have to move.
  const bool has_entries = std::ranges::any_of(
      difference.element, [](const auto& term) { return term.second.has(is_generic); });
  const long new_start =
      low && !stays && (has_entries || std::abs(*low - start) <= few_terms) ? *low : start;
  Element g = outermost && nesting_ == 0 && is_sum(e)
                  ? outermost(difference.element, new_start)
                  : antidifference(difference.element, new_start);
  from = std::max(from, ring_.first_index(g));
  const long point = is_bounded ? from : std::max(from, 0L);
  const Fraction constant = value_at(e, point) - ring_.value(g, point);
  add_term(g, {}, constant);
  Converted result{std::move(g), {from}};
  if (!is_quiet_ && (settings_.lists_all_sums || result.element.size() <= 2))
    sums_.push_back({e, result, difference.element, start, constant});
  return result;
}

Converted Converter::sum(const Range& range, const Expr& e) {
  if (auto found = without_tower(range, e)) return *found;
  RangeStep step = range_step(range, e);
  if (step.ends_empty) {
    const long from = step.from > always ? step.from + 1 : always;
    return {element(value_at(e, from > always ? from : 0)), {from}};
  }
  // harmonic(k + 10^6) is cheaper to pin down at 0 than where it begins.
  if (!is_binder(e) && step.from > always && step.from < -settings_.reduction.reach) step.from = 0;
  const long outer_anchor = std::exchange(anchor_, step.from > always ? step.from + 1 : anchor_);
  ++nesting_;
  const Converted difference = (*this)(add(step.added) - add(step.removed));
  --nesting_;
  anchor_ = outer_anchor;
  const Affine high = affine(range.high, e);
  // A pole in a growing range would be met below anyway, but perhaps only after 10^9 terms.
  if (step.removed.empty() && step.from > always) {
    const auto pole = difference.domain.poles.upper_bound(step.from);
    for (long i = 0; pole != difference.domain.poles.end() && i < high.slope; ++i) {
      evaluate_(range.term, {{range.name(), high.offset + *pole * high.slope - i}});
    }
  }
  std::optional<long> low;
  if (is_range(e) && is_number(range.low) && high.slope == 1 && high.offset.is_integer()) {
    low = std::max(small_integer(value(range.low)),
                   difference.domain.safe_from() + small_integer(high.offset));
  }
  return from_difference(e, difference, step.from, low);
}

Converted Converter::named_sum(const Expr& e) {
  const Function& record = *function_of(e);
  const Args orders = record.orders(e.args());
  Args args = e.args();
  for (auto& arg : args) {
    if (is_integer(arg) || std::ranges::count(orders, arg) == 0) continue;
    if (depends_on(arg, settings_.var) || !value_at(arg, 0).is_integer())
      refuse(e, quote(arg) + " must be an integer");
    arg = number(value_at(arg, 0));
  }
  // The index takes the name of var, so that the inner sums of a long tower are met again.
  return sum(record.summation(args, var_), e);
}

Converted Converter::rootsum(const Expr& e) {
  const RootSum roots = *as_rootsum(e);
  if (depends_on(roots.polynomial, settings_.var))
    refuse(e, "its polynomial must not depend on an index");
  const Fraction p = value_at(roots.polynomial, 0);
  Variable r = constants_.parameter_variable(roots.root);
  value_at(RootSum{roots.polynomial, roots.root, 1}.expr(), 0);  // Refuses what is no polynomial.
  const Converted body = quietly(roots.body);
  const auto own = as_ground(body.element);
  const auto term = own ? own : as_ground(ring_.difference(body.element));
  if (!term) refuse(e, "only rational functions and polygamma may depend on its root");
  Converted traced{element(trace(*term, p, r)), body.domain};
  for (const long pole : ring_.field().integer_roots(
           p.num().renamed([&](Variable v) { return v == r ? ring_.field().index() : v; }))) {
    refuse(e, "its polynomial has the integer root " + std::to_string(pole));
  }
  return own ? traced : from_difference(e, traced, always);
}

}  // namespace pisigma
