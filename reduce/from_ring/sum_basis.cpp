#include "reduce/from_ring/sum_basis.hpp"

#include <algorithm>

#include "reduce/from_ring/polygamma.hpp"
#include "reduce/from_ring/word_basis.hpp"

namespace pisigma {

SumBasis::SumBasis(Converter& convert) : convert_(convert) {}
SumBasis::~SumBasis() = default;

void SumBasis::use(Basis basis) {
  if (basis == Basis::automatic || words_) return;
  ++version_;
  words_ = std::make_unique<WordBasis>(convert_, basis == Basis::harmonic_linear);
}

bool SumBasis::is_settled(SumId t) const {
  return shown_.contains(t) || is_replaced(t) || (words_ && words_->covers(t));
}

const Expr* SumBasis::shown(SumId t) const {
  if (const auto found = shown_.find(t); found != shown_.end()) return &found->second;
  return words_ ? words_->name(t) : nullptr;
}

Element SumBasis::as_shown(const Element& f, std::optional<long> from) const {
  Element own = in_basis(f, from);
  return words_ && words_->is_linear() ? words_->without_products(own) : std::move(own);
}

Element SumBasis::in_basis(Element f, std::optional<long> from) const {
  while (!replaced_.empty()) {
    const auto sums = sums_in(f);
    const auto found = std::ranges::find_if(sums, [&](SumId t) {
      return replaced_.contains(t) && (!from || replaced_.at(t).domain.from <= *from);
    });
    if (found == sums.end()) break;
    // Most terms lack that sum, and stay where they are.
    Element moved;
    for (auto term = f.begin(); term != f.end();) {
      const auto own = term++;
      if (own->first.degree(*found) > 0) moved.insert(moved.end(), f.extract(own));
    }
    add_multiple(f, convert_.ring().substitute(moved, *found, replaced_.at(*found).element), 1);
  }
  return words_ ? words_->normal_form(f, from) : std::move(f);
}

SumId SumBasis::exchange(SumId t, const Written& sum) {
  ++version_;
  if (sum.value.element == generator(t)) {
    shown_.emplace(t, sum.expr);
    return t;
  }
  const SumId s = convert_.ring().add_sum(sum.summand, sum.start, 0);
  const Fraction c = sum.value.element.at(generator(t).begin()->first);
  shown_.emplace(s, sum.expr);
  long& from = valid_from_[s] = sum.value.domain.safe_from();
  for (const SumId other : sums_in(sum.value.element)) {
    from = std::max(from, valid_from_.contains(other) ? valid_from_.at(other)
                                                      : convert_.ring().sum(other).start - 1);
  }
  replaced_.emplace(
      t, Converted{generator(t) + (generator(s) - sum.value.element) * c.inverse(), {from}});
  return s;
}

void SumBasis::undo_exchange(SumId t) {
  ++version_;
  shown_.erase(t);
  replaced_.erase(t);
}

std::optional<SumBasis::Harmonic> SumBasis::as_harmonic(SumId t) const {
  const Element& summand = convert_.ring().sum(t).summand;
  if (!is_rational_function(summand)) return std::nullopt;
  const Fraction& f = summand.begin()->second;
  const auto factors = convert_.constants().factorizer().factor(f, is_moving);
  if (factors.size() != 1 || factors.begin()->second > 0) return std::nullopt;
  const Fraction offset = factors.begin()->first - convert_.index();
  if (!offset.is_rational()) return std::nullopt;
  return Harmonic{leading_coefficient(f, is_moving), offset, -factors.begin()->second};
}

bool SumBasis::is_harmonic_number(SumId t) const {
  const auto found = as_harmonic(t);
  return found && found->offset.is_integer();
}

Expr SumBasis::harmonic_number(const Expr& n, long order) const {
  return convert_.features().harmonic_sum ? fn::harmonic_sum({order, n}) : harmonic(n, order);
}

void SumBasis::name_harmonic_number(SumId t) {
  const auto [c, offset, order] = *as_harmonic(t);
  const Ring::Sum sum = convert_.ring().sum(t);
  const long skipped = sum.start + small_integer(offset) - 1;
  const Expr first_terms = harmonic_number(skipped, order);
  // harmonic(13) is shorter than its value. A value that is opaque already may cancel, and stays.
  constexpr long longest_number = 12;
  Fraction head = convert_.evaluator()(first_terms);
  if (skipped > longest_number && convert_.settings().names_harmonic_numbers && head.is_rational())
    head = convert_.constants().placeholder({first_terms});
  exchange(t, {harmonic_number(convert_.var() + number(offset), order),
               {generator(t) * c.inverse() + element(head)},
               sum.summand * c.inverse(),
               sum.start});
}

void SumBasis::name_harmonic_numbers(const Element& f, std::optional<long> from) {
  if (words_) return;
  std::set<SumId> seen;
  for (std::vector<SumId> open = sums_in(in_basis(f, from)); !open.empty();) {
    const SumId t = open.front();
    open.erase(open.begin());
    if (shown_.contains(t) || !seen.insert(t).second) continue;
    if (!is_settled(t) && is_harmonic_number(t)) name_harmonic_number(t);
    const Ring::Sum& own = convert_.ring().sum(t);
    std::ranges::copy(sums_in(in_basis(own.summand, own.start)), std::back_inserter(open));
  }
}

std::set<SumId> SumBasis::closure(const Element& f) const {
  std::set<SumId> all;
  for (std::vector<SumId> open = sums_in(in_basis(f)); !open.empty();) {
    const SumId t = open.back();
    open.pop_back();
    if (all.insert(t).second)
      std::ranges::copy(sums_in(in_basis(convert_.ring().sum(t).summand)),
                        std::back_inserter(open));
  }
  return all;
}

}  // namespace pisigma
