#include "telescoping/higher_order/dalembert.hpp"

#include "ringcore/budget.hpp"
#include "telescoping/higher_order/rational_solutions.hpp"
#include "telescoping/higher_order/van_hoeij.hpp"

namespace pisigma {
namespace {

/// For an operator without hypergeometric solutions. It is injective on each product, so a
/// solution has the leading monomial of the right side, and that coefficient is unique.
std::optional<Element> solve_in_ring(Ring& ring, const Operator& op, Element right,
                                     bool& was_searched) {
  if (op.order() == 0) return right * op[0].inverse();
  Element solution;
  while (!right.empty()) {
    const auto [monomial, c] = *right.rbegin();
    const Operator own =
        op.twisted(ring.field(), ring.field().shift(ring.products().quotient(monomial.product)));
    std::vector<Fraction> all = own.coefficients();
    all.push_back(c);
    Variable x = variable_of(ring.field(), all);
    was_searched = was_searched && x != nullptr;
    if (x == nullptr) return std::nullopt;
    const auto found = rational_solutions(ring, own, {c}, x);
    if (found.empty() || found.back().c.empty()) return std::nullopt;
    const Element term = element(found.back().g, monomial);
    right = std::move(right) - op.apply(ring, term);
    solution = std::move(solution) + term;
  }
  return solution;
}

/// The quotients r of the factors σ - r of the operator with these solutions, from the right.
std::vector<Fraction> right_factors(Ring& ring, std::vector<Element> solutions) {
  std::vector<Fraction> quotients;
  for (auto y = solutions.begin(); y != solutions.end(); ++y) {
    ensure(y->size() == 1 && sums_in(*y).empty(), "the simpler solutions come first");
    const Fraction r = ring.shift(*y).begin()->second / y->begin()->second;
    for (auto later = y + 1; later != solutions.end(); ++later)
      *later = ring.shift(*later) - *later * r;
    quotients.push_back(r);
  }
  return quotients;
}

}  // namespace

DAlembertSolutions dalembert_solutions(Ring& ring, Operator op, const Element& right,
                                       const Antidifference& antidifference,
                                       const WordSolutions& known) {
  if (known.particular && std::ssize(known.homogeneous) == op.order())
    return {known.homogeneous, known.particular, Operator({Fraction(1)}), true, {}};
  GroundField& field = ring.field();
  DAlembertSolutions result;
  std::vector<Fraction> quotients = right_factors(ring, known.homogeneous);
  for (const auto& quotient : quotients) op = op.right_quotient(field, quotient);
  while (op.order() > 0) {
    std::optional<Fraction> quotient = -op[0] / op.leading();
    if (op.order() > 1) {
      Variable x = variable_of(field, op.coefficients());
      result.was_searched = x != nullptr;
      if (x == nullptr) break;
      auto search = hypergeometric_solution(ring, op, x);
      quotient = search.quotient;
      if (!quotient) result.unsplit = std::move(search.unsplit);
    }
    if (!quotient) break;
    op = op.right_quotient(field, *quotient);
    quotients.push_back(*quotient);
  }
  if (!known.particular) result.particular = solve_in_ring(ring, op, right, result.was_searched);
  result.unsolved = std::move(op);
  // Each factor σ - r is undone by y = h*g, where σ(h) = r*h and Δg = z/σ(h).
  for (auto r = quotients.rbegin(); r != quotients.rend(); ++r) {
    const bool is_known = quotients.rend() - r <= std::ssize(known.homogeneous);
    if (is_known && result.homogeneous.empty() && (!result.particular || right.empty())) break;
    const Element h = element(ring.products().with_quotient(field.shift(*r, -1)));
    const Element weight = ring.inverse(h * *r).value();
    const auto undo = [&](Element& z) {
      z = ring.multiply(h, antidifference(ring.shift(ring.multiply(z, weight), -1)));
    };
    for (auto& z : result.homogeneous) undo(z);
    if (result.particular) undo(*result.particular);
    if (!is_known) result.homogeneous.insert(result.homogeneous.begin(), h);
  }
  result.homogeneous.insert(result.homogeneous.begin(), known.homogeneous.begin(),
                            known.homogeneous.end());
  if (known.particular) result.particular = known.particular;
  return result;
}

}  // namespace pisigma
