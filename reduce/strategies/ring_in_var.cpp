#include "reduce/strategies/ring_in_var.hpp"

#include <algorithm>

#include "reduce/expression/shape.hpp"
#include "reduce/strategies/driver.hpp"

namespace pisigma {

void Known::add(const Known& other, const Fraction& factor) {
  add_multiple(element, other.element, factor);
  from = std::max(from, other.from);
}

Known RingInVar::operator()(const Expr& e) {
  const Form closed = has_definite(e, var()) ? close_sums(e, var(), plan_.inner()) : Form{e};
  const auto domain = closed.expr == e ? Domain() : closed.domain.settled(var());
  if (!domain || !domain->bounds.empty() || has_definite(closed.expr, var())) return unknown();
  auto converted = workspace_.convert.if_in_ring(closed.expr);
  if (!converted) return unknown();
  const long from = std::max(
      {domain->safe_from(), converted->domain.safe_from(), ring().first_index(converted->element)});
  return {std::move(converted->element), from};
}

Known RingInVar::multiply(const Known& a, const Known& b) {
  return {ring().multiply(a.element, b.element), std::max(a.from, b.from)};
}

void RingInVar::add_product(Known& to, const Known& a, const Known& b) {
  for (const auto& [monomial, c] : b.element)
    ring().add_product(to.element, a.element, monomial, c);
  to.from = std::max({to.from, a.from, b.from});
}

Known RingInVar::inverse(const Known& f) {
  auto found = f.element.size() == 1 ? ring().inverse(f.element) : std::nullopt;
  if (!found) return unknown();
  const long from = std::max(f.from, ring().first_index(*found));
  return {std::move(*found), from};
}

Known RingInVar::earlier(const Known& f) { return {ring().shift(f.element, -1), f.from + 1}; }

long RingInVar::past_roots(const Polynomial& p) {
  const IntegerRoots roots = ring().field().all_integer_roots(p);
  if (!roots.is_complete) return never;
  return roots.found.empty() ? always : roots.found.back() + 1;
}

}  // namespace pisigma
