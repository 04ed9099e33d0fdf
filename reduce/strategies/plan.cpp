#include "reduce/strategies/plan.hpp"

#include "reduce/expression/shape.hpp"

namespace pisigma {

Journal::Key Journal::key(const Expr& sum, const std::string& var) {
  return {canonical(sum, var), var};
}

bool Journal::is_long_answer(const Expr& e) const {
  constexpr long large = 2000;
  return went_past_max_order && e.node().leaves > large;
}

Plan Plan::inner() const {
  return {.counting = counting,
          .integers = integers,
          .ties = ties,
          .max_order = max_order,
          .max_terms = max_terms,
          .reach = reach,
          .is_users_text = false,
          .journal = journal};
}

void Plan::explain(std::string text, std::vector<Expr> formulas) const {
  if (steps != nullptr) steps->push_back({std::move(text), std::move(formulas)});
}

}  // namespace pisigma
