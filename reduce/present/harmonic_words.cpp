// The quasi-shuffle product only proposes which harmonic sums to try. The relations among them
// come from the ring, as for any other sums.

#include "reduce/present/harmonic_words.hpp"

#include <algorithm>

#include "reduce/present/sum_choice.hpp"
#include "ringcore/algebra/quasi_shuffle.hpp"

namespace pisigma {
namespace {

using Words = std::set<PackedWord>;
using Indices = std::vector<long>;

Indices indices_of(const QuasiShuffle& algebra, PackedWord word) {
  Indices all;
  for (; word != 0; word = algebra.tail(word))
    all.push_back(algebra.head(word).weight * algebra.base(algebra.head(word).base).sign());
  return all;
}

/// Empty unless t is a combination of harmonic sums.
Words words_of(Converter& convert, QuasiShuffle& algebra, SumId t) {
  const Ring::Sum& sum = convert.ring().sum(t);
  if (sum.summand.size() != 1 || sum.start != 1) return {};
  const auto& [monomial, c] = *sum.summand.begin();
  const Fraction& sign = convert.ring().products().quotient(monomial.product);
  const long order = -degree(c, convert.ring().field().index());
  if ((sign != 1 && sign != -1) || order < 1 || !(c * pow(convert.index(), order)).is_one())
    return {};
  Words inner{0};
  for (const auto& [s, exponent] : monomial.sums) {
    const Words factor = words_of(convert, algebra, s);
    for (long i = 0; i < exponent; ++i) {
      Words product;
      for (const auto& a : inner) {
        for (const auto& b : factor) {
          for (const auto& [word, times] : algebra.multiply(a, b)) product.insert(word);
        }
      }
      inner = std::move(product);
    }
  }
  Words result;
  for (const auto& word : inner)
    result.insert(algebra.word({order, algebra.base_number(sign)}, word));
  return result;
}

bool exchange_for_word(Workspace& workspace, QuasiShuffle& algebra, SumId t) {
  Converter& convert = workspace.convert;
  std::vector<Indices> by_length;
  for (const PackedWord word : words_of(convert, algebra, t))
    by_length.push_back(indices_of(algebra, word));
  std::ranges::sort(by_length);
  std::ranges::stable_sort(by_length, std::greater<>(), &Indices::size);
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
  QuasiShuffle algebra;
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
      if (!exchange_for_word(workspace, algebra, *t)) others.insert(*t);
      changed = true;
    }
  }
}

}  // namespace pisigma
