// How a form is written depends on how its input was, so one pass need not end at a form that gives
// itself. Passes are repeated until one does, or until they run into a cycle, whose shortest form
// is taken. A pass depends on nothing but its input, so reducing the answer again gives the same.

#include "reduce/strategies/passes.hpp"

#include <algorithm>

#include "reduce/check/claim.hpp"
#include "reduce/constants/relations.hpp"
#include "reduce/domain/continuity.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/domain/support.hpp"
#include "reduce/expression/length.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/present/cost.hpp"

namespace pisigma {
namespace {

/// The input is then no rival of the forms that are found, however long they are.
bool has_basis(const Plan& plan) { return plan.style.basis != Basis::automatic; }

/// A bound is needless if both sides vanish beyond it, as binomial(n, m) does below n = m.
void drop_needless_bounds(Form& form, const Expr& input, const std::string& var,
                          const Domain& given) {
  for (const auto& bound : std::vector(form.domain.bounds)) {
    Domain beyond = given & Domain{.from = 0, .bounds = form.domain.bounds};
    std::erase(beyond.bounds, bound);
    beyond.require(relation(bound, "<", 0));
    if (vanishes_on(form.expr, beyond, var) && vanishes_on(input, beyond, var)) {
      std::erase(form.domain.bounds, bound);
    }
  }
}

/// Whether the same element could be written otherwise, depending on the functions in the input.
bool has_choices(const Form& form, const Expr& input) {
  const Expr& e = form.expr;
  if (!form.domain.witnesses.empty()) return true;
  // A long answer to a long sum takes its coefficients as they come, to save half of the time. So
  // it does with many specific sums, since choosing among them again costs far more than finding
  // them.
  constexpr long long_input = 100;
  constexpr long large = 2000;
  constexpr std::size_t many_sums = 100;
  if (e.node().leaves > large && input.node().leaves > long_input && any_node(input, is_range)) {
    std::set<Expr> sums;
    const bool has_many = any_node(e, [&](const Expr& part) {
      if (is_range(part) || is_call(part, fn::harmonic_sum)) sums.insert(part);
      return sums.size() > many_sums;
    });
    return !sums.empty() && (!has_many || any_node(e, is_entry));
  }
  return e.node().free.size() > 1 || any_node(e, [](const Expr& part) {
           const auto power = as_power(part);
           return power ? any_node(power->exponent, is_fraction) : part.kind() >= Expr::Kind::call;
         });
}

/// In a basis, whether e has only its sums, powers of constants and rational functions. Those are
/// written in one way.
bool is_in_words(const Expr& e) {
  return !any_node(e, [](const Expr& part) {
    if (const auto power = as_power(part)) return any_node(power->exponent, is_fraction);
    return part.kind() >= Expr::Kind::call && !is_call(part, fn::harmonic_sum) &&
           part.node().name != "s_sum";
  });
}

/// Roughly how many poles e has in the ring, where harmonic(k + 30) brings 30 of its own.
long size_in_ring(const Expr& e, long reach) {
  long size = e.node().leaves;
  visit(e, [&](const Expr& part) {
    const auto range = underlying_range(part);
    const Expr shift = range ? terms_of(range->high).back() : 0;
    const long steps = is_number(shift) ? std::abs(value(shift).to_long().value_or(0)) : 0;
    if (steps <= reach) size += steps;
  });
  return size;
}

/// A name such as harmonic(100) saves nothing beside a number that is about as long as its value.
bool has_needless_name(const Expr& e) {
  long longest = 0;
  std::optional<Fraction> least;
  visit(e, [&](const Expr& part) {
    if (is_number(part)) longest = std::max(longest, value(part).num().bits());
    if (!is_call(part, fn::harmonic) || !is_integer(part.args().front())) return;
    const Fraction& n = value(part.args().front());
    if (!least || (n - *least).sign() < 0) least = n;
  });
  // The denominator of harmonic(n) has about 1.44*n bits.
  return least && (*least - longest).sign() < 0;
}

std::optional<Simplified> best_form(const Expr& input, const std::string& var, const Domain& given,
                                    const Plan& plan) {
  std::vector<Simplified> forms = forms_of(input, var, given, plan);
  std::optional<Simplified> best;
  std::optional<Cost> lowest;
  for (auto& form : forms) {
    const bool is_input = form.expr.node().leaves == input.node().leaves &&
                          canonical(form.expr, var) == canonical(input, var);
    if (is_input) form.domain = {};
    const auto domain =
        is_input ? Domain() : where_continuous({var, given, {{input, form.expr}}, form.domain});
    if (!domain) continue;
    // Nothing can then be cheaper, and a long answer need not be measured.
    if (forms.size() == 1 &&
        (has_basis(plan) || (domain->bounds.empty() && !any_node(form.expr, is_range))))
      return std::move(form);
    if (!lowest && !has_basis(plan)) lowest = cost_of_input(input, var);
    if (const Cost cost = cost_of(form.expr, domain->bounds, input, var);
        !lowest || cost < *lowest) {
      best = std::move(form);
      lowest = cost;
    }
  }
  return best;
}

/// An answer that is too large to be read again is still an answer.
std::optional<Simplified> next_form(const Expr& answer, const std::string& var, const Domain& given,
                                    const Plan& plan) {
  try {
    return best_form(answer, var, given, plan);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::limit) throw;
    return std::nullopt;
  }
}

std::optional<Simplified> after_passes(const Expr& input, const std::string& var,
                                       const Domain& given, Plan plan) {
  constexpr std::size_t most_passes = 12;  // More than three are rare.
  std::vector<Expr> seen{input};
  std::vector<Simplified> forms;
  for (;;) {
    plan.counting = counting_names(seen.back());
    auto found = forms.empty() ? best_form(input, var, given, plan)
                               : next_form(seen.back(), var, given, plan);
    if (!found) return forms.empty() ? found : forms.back();
    if (!forms.empty()) {
      found->domain &= forms.back().domain;
      // The form in between was proved at integers only, and this pass took it for generic.
      if (!forms.back().domain.witnesses.empty())
        found->domain.require_natural(continuity(seen.back(), var));
    }
    const bool is_unique =
        has_basis(plan) && found->domain.witnesses.empty() && is_in_words(found->expr);
    const bool is_final = plan.journal->is_long_answer(found->expr) && !has_basis(plan);
    if (!found->constraints.empty() || is_unique || is_final || !has_choices(*found, input) ||
        seen.size() > most_passes)
      return found;
    const Expr next = sorted(found->expr);
    forms.push_back(std::move(*found));
    if (const auto before = std::ranges::find(seen, next); before != seen.end()) {
      return *std::ranges::min_element(
          forms.begin() + (before - seen.begin()), forms.end(), {},
          [](const Simplified& form) { return std::pair(reading_cost(form.expr), form.expr); });
    }
    if (has_definite(next, var) && generic_poles(next, var).endless) return std::nullopt;
    seen.push_back(next);
    plan.steps = nullptr;
  }
}

}  // namespace

std::vector<Simplified> forms_of(const Expr& input, const std::string& var, const Domain& given,
                                 const Plan& plan) {
  const Expr start = with_related_constants(input, var, plan.integers);
  std::vector<Simplified> forms{simplify(start, var, plan)};
  Plan quiet = plan;
  quiet.steps = nullptr;
  // Distant poles can cancel only if the input has enough terms to fill the gap.
  if (const long size =
          forms[0].has_distant_poles && !has_basis(plan) ? size_in_ring(input, plan.reach) : 0;
      size > plan.reach) {
    Plan far = quiet;
    far.reach = size;
    forms.push_back(simplify(start, var, far));
  }
  if (!has_basis(plan) && has_needless_name(forms[0].expr)) {
    Plan exact = quiet;
    exact.names_harmonic_numbers = false;
    forms.push_back(simplify(start, var, exact));
  }
  const bool has_bounds = given.has_relations();
  if (const Expr cut = has_bounds ? on_support(start, given & Domain{0}, var) : start;
      cut != start) {
    forms.push_back(simplify(sorted(cut), var, quiet));
    forms.back().domain.start_at(0);
  }
  for (auto& form : forms) {
    if (has_bounds && form.constraints.empty())
      form.expr = without_vanishing_terms(form.expr, var, given, form.domain);
    if (const auto domain = form.domain.settled(var, given & Domain{0})) {
      form.domain = *domain;
      drop_needless_bounds(form, input, var, given);
    }
  }
  return forms;
}

std::optional<Simplified> stable_form(const Expr& input, const std::string& var,
                                      const Domain& given, const Plan& plan) {
  auto found = after_passes(input, var, given, plan);
  // Each pass may have gained on the one before, and all together lost.
  const bool is_burdened = found && !found->domain.bounds.empty() && !has_basis(plan);
  return is_burdened &&
                 cost_of(found->expr, found->domain.bounds, input, var) >= cost_of_input(input, var)
             ? std::nullopt
             : found;
}

}  // namespace pisigma
