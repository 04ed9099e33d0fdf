#include "reduce/present/multiple_ranges.hpp"

#include "reduce/present/sum_choice.hpp"

namespace pisigma {
namespace {

/// harmonic(d*n) brings d sums into the tower, so larger denominators are not tried.
constexpr long largest_multiple = 12;

/// A denominator of the offset, and an order.
using Kind = std::pair<long, long>;

/// One sum of each kind that f has.
std::map<Kind, SumId, std::greater<>> fractional_sums(const SumBasis& basis, const Element& f) {
  std::map<Kind, SumId, std::greater<>> all;
  for (const SumId t : sums_in(basis.in_basis(f))) {
    const auto own = basis.is_settled(t) ? std::nullopt : basis.as_harmonic(t);
    if (own && !own->offset.is_integer() && own->offset.den() <= largest_multiple)
      all.emplace(Kind{small_integer(own->offset.den()), own->order}, t);
  }
  return all;
}

}  // namespace

bool has_fractional_offsets(Workspace& workspace, const Element& f) {
  return !fractional_sums(workspace.sums, f).empty();
}

void use_multiple_ranges(Workspace& workspace, const Element& f) {
  SumBasis& basis = workspace.sums;
  bool has_changed = false;
  for (Kind last{largest_multiple + 1, 0};;) {
    const auto all = fractional_sums(basis, f);
    const auto next = all.upper_bound(last);
    if (next == all.end()) break;
    last = next->first;
    const Expr whole = basis.harmonic_number(last.first * workspace.convert.var(), last.second);
    Converted value = workspace.convert.quietly(whole);
    const Element summand = workspace.ring().difference(value.element);
    value.element = basis.in_basis(value.element);
    if (!can_replace(workspace.convert, value.element, next->second)) continue;
    basis.exchange(next->second, {whole, value, summand, 1});
    if (fractional_sums(basis, f).contains(last)) {
      basis.undo_exchange(next->second);
    } else {
      has_changed = true;
    }
  }
  // Or one of the user's sums would be exchanged for harmonic(n), and bring its fraction back.
  if (has_changed) basis.name_harmonic_numbers(f, std::nullopt);
}

}  // namespace pisigma
