#include "reduce/expression/length.hpp"

#include <algorithm>

namespace pisigma {

std::size_t reading_cost(const Expr& e) {
  if (is_number(e)) {
    const long bits = value(e).num().bits() + value(e).den().bits();
    return static_cast<std::size_t>(value(e) == -1 ? 0 : 2 * e.node().leaves + bits / 5);
  }
  std::size_t cost = e.kind() == Expr::Kind::multiply ? 0 : 2;
  for (const auto& arg : e.args()) cost += reading_cost(arg);
  // A mere sign is free, but -n - 1 is no shorter than n + 1.
  if (e.kind() == Expr::Kind::add && std::ranges::all_of(e.args(), is_negative)) cost += 3;
  return cost;
}

Expr shortest(const std::vector<Expr>& candidates) {
  return candidates.size() == 1 ? candidates[0]
                                : *std::ranges::min_element(candidates, {}, reading_cost);
}

Expr add_neatly(std::vector<Expr> terms) {
  const Expr all = add(terms);
  if (all.kind() != Expr::Kind::add || !is_negative(all.args().front())) return all;
  terms = all.args();
  const auto positive = std::ranges::find_if_not(terms, is_negative);
  if (positive == terms.end() || is_number(*positive) || positive - terms.begin() > 2) return all;
  std::rotate(terms.begin(), positive, positive + 1);
  return add(terms);
}

}  // namespace pisigma
