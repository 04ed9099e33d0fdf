#include "reduce/operations/recurrence.hpp"

#include "reduce/constants/relations.hpp"
#include "reduce/operations/input.hpp"
#include "reduce/strategies/linear_combination.hpp"

namespace pisigma {

Claim recurrence_claim(const Expr& sequence, const Recurrence& recurrence, const Assumed& assumed) {
  const std::string& var = assumed.var();
  std::vector<Expr> terms;
  for (const auto& c : recurrence.coefficients) {
    terms.push_back(c * substitute(sequence, var, symbol(var) + terms.size()));
  }
  Claim claim = assumed.claim();
  add_identity(claim, add(terms), recurrence.rhs);
  return claim;
}

RecurrenceResult recurrence(const Expr& expr, const RecurrenceOptions& options) {
  const Budget budget(options.control);
  const Expr prepared = prepare(expr);
  const Assumed assumed(options.assume, {prepared}, choose_var({prepared}, options.var));
  const Expr input = assumed(prepared);
  if (options.max_order < 0) fail(ErrorCode::request, "max_order must not be negative");
  if (!any_node(input, is_sum)) {
    fail(ErrorCode::request, "a sum is wanted, and " + quote(expr) + " has none");
  }
  Plan plan;
  plan.max_order = options.max_order;
  const RecurrenceSearch search =
      recurrence_for(with_related_constants(input, assumed.var(), assumed.domain().integers()),
                     assumed.var(), plan, options.certificate);
  if (!search.recurrence)
    fail(search.code,
         "no recurrence for " + quote(expr) + ": " + search.reason +
             (search.code == ErrorCode::limit ? "; raise max_order to search further" : ""));
  const Recurrence& found = *search.recurrence;
  return {certify(recurrence_claim(input, found, assumed)), found.coefficients, found.rhs.expr,
          found.certificate};
}

}  // namespace pisigma
