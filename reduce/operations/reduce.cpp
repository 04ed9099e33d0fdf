#include <algorithm>

#include "reduce/domain/conditions.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/operations/analysis.hpp"
#include "reduce/operations/exponents.hpp"
#include "reduce/operations/input.hpp"
#include "reduce/operations/recurrence.hpp"
#include "reduce/strategies/passes.hpp"

namespace pisigma {
namespace {

long usual_terms(const Expr& input) {
  // With var and two parameters, hardly a search within this bound takes over two seconds, and
  // hardly a form beyond it can be read.
  long terms = 6000;
  // A long input may have a long answer, and each further name multiplies the terms of a product.
  constexpr long for_each_leaf = 40;
  constexpr long for_each_name = 6;
  terms = std::max(terms, for_each_leaf * input.node().leaves);
  for (long names = std::ssize(input.node().free); names > 3 && terms < -always / for_each_name;
       --names)
    terms *= for_each_name;
  return terms;
}

Plan plan_for(const Expr& input, const ReduceOptions& options) {
  constexpr int heaviest = 1000;
  for (const auto& [name, weight] : options.weights) {
    if (weight < 0 || weight > heaviest) {
      fail(ErrorCode::request,
           "the weight of " + name + " must be from 0 to " + std::to_string(heaviest));
    }
  }
  if (options.max_order < 0) fail(ErrorCode::request, "max_order must not be negative");
  Plan plan;
  plan.adjoining =
      options.strategy == Strategy::plain ? Adjoining::plain : Adjoining::depth_optimal;
  plan.style = {options.split_sums, options.polygamma, true, options.strategy == Strategy::degree,
                options.basis};
  plan.weights = options.weights;
  plan.constraints = options.constraints;
  plan.max_order = options.max_order;
  if (options.max_terms < 0) fail(ErrorCode::request, "max_terms must not be negative");
  if (options.max_terms > 0) plan.max_terms = options.max_terms;
  if (options.max_terms == 0 && options.basis == Basis::automatic)
    plan.max_terms = usual_terms(input);
  return plan;
}

constexpr const char* no_gain =
    "the forms that were found are no simpler, or need too much of the parameters";

struct OpenSum {
  Expr sum;
  std::string var;  ///< In which it is definite.
};

/// The sums that have var, or the index around them, in their terms; and outside all ranges, those
/// that are constants with a parameter in a limit.
void collect_open(const Expr& e, const std::string& var, bool is_outermost,
                  std::vector<OpenSum>& sums) {
  const auto range = as_range(e);
  if (!range) {
    for (const auto& arg : e.args()) collect_open(arg, var, is_outermost, sums);
  } else if (is_sum(e) && (is_definite(e, var) || (is_outermost && !depends_on(e, var) &&
                                                   has_parameters(range->length())))) {
    if (std::ranges::count(sums, e, &OpenSum::sum) == 0) sums.push_back({e, var});
  } else {
    collect_open(range->term, range->name(), false, sums);
  }
}

std::string why_open(const Expr& sum, const std::string& var, const Assumed& assumed,
                     const Plan& plan) {
  Journal& journal = *plan.journal;
  const auto known = journal.reasons.find(Journal::key(sum, var));
  journal.last_reason = known == journal.reasons.end() ? "" : known->second;
  // It was met in another form, or not on its own.
  if (journal.last_reason.empty()) static_cast<void>(simplify(sorted(sum), var, plan.inner()));
  std::string reason = journal.last_reason.empty() ? std::string("the search stopped: ") + no_gain
                                                   : journal.last_reason;
  for (const auto& name : counting_names(as_range(sum)->term)) {
    if (name == var || var != assumed.var() || !depends_on(sum, name) ||
        assumed.domain().implies(is_natural(symbol(name))))
      continue;
    return reason + "; assume integer(" + name + ") and " + name + " >= 0 may take it further";
  }
  return reason;
}

/// On indefinite sums that came back as they were.
std::string remark_on(const std::optional<Simplified>& found) {
  if (!found) return std::string(no_gain) + "; assume may take it further";
  return found->caveat.empty()
             ? "no closed form exists: the sums that are left are algebraically independent"
             : "no simpler form was found; the sums need not be independent, as " + found->caveat;
}

/// Nothing if no form is found that can be promised. The input itself gets no validity.
std::optional<Simplified> promised_form(const Expr& input, const Assumed& assumed, const Plan& plan,
                                        std::optional<Validity>& validity) {
  const std::string& var = assumed.var();
  auto found = stable_form(input, var, assumed.domain(), plan);
  if (!found || (found->expr.node().leaves == input.node().leaves &&
                 canonical(found->expr, var) == canonical(input, var)))
    return found;
  validity =
      promise({var, assumed.domain(), {{input, found->expr}}, found->domain, found->constraints});
  // Long nested sums are no use to one who counts with m, if they fail for nearly every integer m.
  if (validity && any_node(found->expr, is_range) &&
      excludes_counting(validity->conditions, input, assumed.domain(), var))
    validity.reset();
  return validity ? found : std::nullopt;
}

}  // namespace

ReduceResult reduce(const Expr& expr, const ReduceOptions& options) {
  const Budget budget(options.control);
  // The requests of the first release, in which pi is a parameter, have no basis.
  const auto is_named = [&](const auto& constant) { return depends_on(expr, constant.first); };
  const bool names_constant = options.basis != Basis::automatic &&
                              std::ranges::any_of(named_constants({options.var}), is_named);
  const bool is_analytic = options.conjecture || names_constant || uses_analysis({expr}) ||
                           uses_analysis(options.assume);
  return is_analytic ? reduce_analytic(expr, options) : reduce_finite(expr, options);
}

ReduceResult reduce_finite(const Expr& expr, const ReduceOptions& options) {
  const Expr prepared = prepare(expr);
  const Assumed assumed(options.assume, {prepared}, choose_var({prepared}, options.var));
  const Expr input = assumed(prepared);
  const std::string& var = assumed.var();
  ReduceResult result;
  Plan plan = plan_for(input, options);
  plan.integers = assumed.domain().integers();
  plan.ties = assumed.ties();
  if (options.explain) plan.steps = &result.steps;
  std::optional<Validity> validity;
  auto found = promised_form(input, assumed, plan, validity);
  if (!found && options.basis != Basis::automatic) {
    // The basis still applies to all but the sums whose closed forms were of no use.
    Plan as_they_are = plan;
    as_they_are.closes_sums = false;
    result.steps.clear();
    found = promised_form(input, assumed, as_they_are, validity);
  }
  static_cast<Validity&>(result) = validity.value_or(Validity{var, 0, {}});
  result.result = found ? found->expr : substitute(expr, assumed.values());
  if (found)
    std::tie(result.constraints, result.constants) = std::tie(found->constraints, found->constants);
  if (!found && options.explain)
    result.steps = {{std::string("The input stays: ") + no_gain + ".", {}}};

  std::vector<OpenSum> open;
  collect_open(result.result, var, true, open);
  for (const auto& [sum, own] : open)
    result.unclosed.push_back({sum, why_open(prepare(sum), own, assumed, plan)});
  if (open.empty() && !validity && any_node(result.result, is_sum))
    result.remark = remark_on(found);
  const auto recurrence = open.empty() ? plan.journal->recurrences.end()
                                       : plan.journal->recurrences.find(Journal::key(input, var));
  if (recurrence != plan.journal->recurrences.end()) {
    if (const auto own = promise(recurrence_claim(input, recurrence->second, assumed))) {
      result.recurrence =
          RecurrenceResult{*own, recurrence->second.coefficients, recurrence->second.rhs.expr, {}};
    }
  }
  return result;
}

}  // namespace pisigma
