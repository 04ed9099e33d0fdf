#include "reduce/operations/recurrence.hpp"

#include "reduce/definite/linear_combination.hpp"
#include "reduce/operations/input.hpp"

namespace pisigma {

RecurrenceResult certify_recurrence(const Expr& sequence, const Recurrence& recurrence,
                                    const std::string& var) {
  std::vector<Expr> terms;
  for (const auto& c : recurrence.coefficients) {
    terms.push_back(c * substitute(sequence, var, symbol(var) + terms.size()));
  }
  Claim claim{var, {}};
  add_identity(claim, add(terms), recurrence.rhs);
  return {certify(claim), recurrence.coefficients, recurrence.rhs.expr, recurrence.certificate};
}

RecurrenceResult recurrence(const Expr& expr, const RecurrenceOptions& options) {
  const Budget budget(options.control);
  const Expr input = prepare(expr);
  const std::string var = choose_var({input}, options.var);
  if (options.max_order < 0) fail(ErrorCode::request, "max_order must not be negative");
  if (!any_node(input, [](const Expr& part) { return is_call(part, "sum"); })) {
    fail(ErrorCode::request, "a sum is wanted, and " + quote(expr) + " has none");
  }
  Plan plan;
  plan.max_order = options.max_order;
  const RecurrenceSearch search = recurrence_for(input, var, plan, options.certificate);
  if (!search.recurrence)
    fail(search.code,
         "no recurrence for " + quote(expr) + ": " + search.reason +
             (search.code == ErrorCode::limit ? "; raise max_order to search further" : ""));
  return certify_recurrence(input, *search.recurrence, var);
}

}  // namespace pisigma
