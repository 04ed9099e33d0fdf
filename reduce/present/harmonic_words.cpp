// The quasi-shuffle product only proposes which harmonic sums to try. The relations among them
// come from the ring, as for any other sums.

#include "reduce/present/harmonic_words.hpp"

#include <algorithm>

#include "reduce/present/sum_choice.hpp"

namespace pisigma {
namespace {

using Word = std::vector<long>;
using Words = std::set<Word>;

Word joined(long letter, Word word) {
  word.insert(word.begin(), letter);
  return word;
}

/// The words that can occur in the product of two harmonic sums.
Words quasi_shuffle(const Word& a, const Word& b) {
  if (a.empty() || b.empty()) return {a.empty() ? b : a};
  checkpoint();
  const Word a_rest(a.begin() + 1, a.end());
  const Word b_rest(b.begin() + 1, b.end());
  const long both = (std::abs(a[0]) + std::abs(b[0])) * ((a[0] < 0) == (b[0] < 0) ? 1 : -1);
  Words result;
  for (const auto& word : quasi_shuffle(a_rest, b)) result.insert(joined(a[0], word));
  for (const auto& word : quasi_shuffle(a, b_rest)) result.insert(joined(b[0], word));
  for (const auto& word : quasi_shuffle(a_rest, b_rest)) result.insert(joined(both, word));
  return result;
}

/// Empty unless t is a combination of harmonic sums.
Words words_of(Converter& convert, SumId t) {
  const Ring::Sum& sum = convert.ring().sum(t);
  if (sum.summand.size() != 1 || sum.start != 1) return {};
  const auto& [monomial, c] = *sum.summand.begin();
  const Fraction& sign = convert.ring().products().quotient(monomial.product);
  const long order = -degree(c, convert.ring().field().index());
  if ((sign != 1 && sign != -1) || order < 1 || !(c * pow(convert.index(), order)).is_one())
    return {};
  Words inner{{}};
  for (const auto& [s, exponent] : monomial.sums) {
    const Words factor = words_of(convert, s);
    for (long i = 0; i < exponent; ++i) {
      Words product;
      for (const auto& a : inner) {
        for (const auto& b : factor) product.merge(quasi_shuffle(a, b));
      }
      inner = std::move(product);
    }
  }
  Words result;
  for (const auto& word : inner) result.insert(joined(order * sign.sign(), word));
  return result;
}

bool exchange_for_word(Workspace& workspace, SumId t) {
  Converter& convert = workspace.convert;
  const Words own = words_of(convert, t);
  if (own.empty()) return false;
  std::vector<Word> by_length(own.begin(), own.end());
  std::ranges::stable_sort(by_length, std::greater<>(), &Word::size);
  std::vector<Expr> candidates;
  for (const auto& word : by_length) {
    std::vector<Expr> args(word.begin(), word.end());
    args.push_back(convert.var());
    candidates.push_back(fn::harmonic_sum(std::move(args)));
  }
  std::ranges::stable_partition(candidates, [&](const Expr& e) {
    return std::ranges::find(convert.sums(), e, &Written::expr) != convert.sums().end();
  });
  for (const auto& e : candidates) {
    const Element value = workspace.sums.in_basis(convert.quietly(e).element);
    if (!can_replace(convert, value, t)) continue;
    workspace.sums.exchange(t, {e, {value}, convert.ring().sum(t).summand, 1});
    return true;
  }
  return false;
}

}  // namespace

void use_harmonic_sums(Workspace& workspace, const Element& f) {
  Ring& ring = workspace.convert.ring();
  std::set<SumId> others;
  for (bool changed = true; changed;) {
    changed = false;
    std::vector<SumId> open = sums_in(workspace.sums.in_basis(f));
    for (const SumId t : others) {
      std::ranges::copy(sums_in(workspace.sums.in_basis(ring.sum(t).summand)),
                        std::back_inserter(open));
    }
    for (auto t = open.rbegin(); t != open.rend() && !changed; ++t) {
      if (workspace.sums.is_settled(*t) || others.contains(*t)) continue;
      if (!exchange_for_word(workspace, *t)) others.insert(*t);
      changed = true;
    }
  }
}

}  // namespace pisigma
