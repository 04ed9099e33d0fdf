#include "telescoping/higher_order/nested_sums.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"
#include "ringcore/parallel.hpp"

namespace pisigma {
namespace {

SumWord inner_word(const SumWord& word) { return {word.begin() + 1, word.end()}; }

/// The sum of the products of these pairs. It is cancelled once, as that is most of the cost.
Fraction sum_of_products(const std::vector<std::pair<Fraction, Fraction>>& pairs) {
  std::vector<Fraction> below;
  for (const auto& [a, b] : pairs) below.push_back(Fraction::coprime(1, a.den() * b.den()));
  const Polynomial den = common_denominator(below);
  Polynomial num;
  for (const auto& [a, b] : pairs) num = num + a.num() * (b.num() * (den / (a.den() * b.den())));
  return {num, den};
}

}  // namespace

WordSum with_innermost(const WordSum& y, int letter) {
  WordSum result;
  for (const auto& [term, c] : y) {
    WordTerm longer = term;
    longer.word.push_back(letter);
    result.emplace(std::move(longer), c);
  }
  return result;
}

std::map<int, WordSum> without_innermost(const WordSum& y) {
  std::map<int, WordSum> result;
  for (const auto& [term, c] : y) {
    if (term.word.empty()) continue;
    WordTerm shorter = term;
    shorter.word.pop_back();
    result[term.word.back()].emplace(std::move(shorter), c);
  }
  return result;
}

std::vector<int> NestedSums::letters_of(ProductId m, const Fraction& f) {
  std::vector<int> all;
  for (const auto& [id, c] : base_.reduce(m, f).letters) all.push_back(letters_({m, id}));
  return all;
}

Products::Term NestedSums::letter(int number) const {
  const auto [m, id] = letters_.at(number);
  return {base_.letter(id), m};
}

ProductId NestedSums::type(const WordTerm& term) {
  ProductId m = term.product;
  for (const int a : term.word) m = ring_.products().multiply(m, letter(a).product).product;
  return m;
}

const Element& NestedSums::word_element(const SumWord& word) {
  if (const auto found = elements_.find(word); found != elements_.end()) return found->second;
  if (word.empty()) return elements_[word] = element(1);
  const Element summand = ring_.multiply(word_element(inner_word(word)), element(letter(word[0])));
  return elements_[word] = antidifference_(summand);
}

Element NestedSums::to_element(const WordSum& y) {
  Element result;
  for (const auto& [term, c] : y)
    ring_.add_product(result, word_element(term.word), {{}, term.product}, c);
  return result;
}

std::vector<SumWord> NestedSums::words() const {
  std::vector<SumWord> all;
  for (const auto& [word, value] : elements_) all.push_back(word);
  std::ranges::stable_sort(all, {}, &SumWord::size);
  return all;
}

WordSum NestedSums::from_element(const Element& f) {
  WordSum result;
  for (const auto& [monomial, c] : f) {
    for (const auto& [term, x] : monomial_words({monomial.sums, 0})) {
      const ProductId m = ring_.products().multiply(term.product, monomial.product).product;
      add_term(result, {term.word, m}, c * x);
    }
  }
  return result;
}

// The difference of a monomial has only lower ones.
const WordSum& NestedSums::monomial_words(const Monomial& sums) {
  if (const auto found = words_.find(sums); found != words_.end()) return found->second;
  const Element own = element(1, sums);
  WordSum result = summed(from_element(ring_.difference(own)));
  const auto constant = as_constant(own - to_element(result));
  ensure(constant.has_value(), "two antidifferences differ by a constant");
  add_term(result, {}, *constant);
  return words_[sums] = std::move(result);
}

// By parts: ∇(G*Z) is ∇G*Z + σ^-1(G)*∇Z, and ∇Z has a shorter word.
WordSum NestedSums::summed(WordSum f) {
  WordSum result;
  while (!f.empty()) {
    const auto longest = f.extract(
        std::ranges::max_element(f, {}, [](const auto& x) { return x.first.word.size(); }));
    const auto& [word, m] = longest.key();
    const auto [g, letters] = base_.reduce(m, longest.mapped());
    add_term(result, longest.key(), base_.multiplier(m) * ring_.field().shift(g));
    for (const auto& [id, c] : letters) {
      SumWord longer = word;
      longer.insert(longer.begin(), letters_({m, id}));
      add_term(result, {std::move(longer)}, c);
    }
    if (word.empty()) continue;
    const auto outer = letter(word[0]);
    add_term(f, {inner_word(word), ring_.products().multiply(m, outer.product).product},
             -g * outer.coefficient);
  }
  return result;
}

// Step j adds op[j]*y(n + j), and keeps the total in the products and sums at n + j. If y is a
// solution, the total is also minus the steps to come. So it has poles only near -j, and each large
// polynomial meets only small ones.
bool NestedSums::solves(const Operator& op, const WordSum& y, const WordSum& right) {
  GroundField& field = ring_.field();
  // With fewer bits in a coefficient a step takes about a millisecond, and is not worth a thread.
  constexpr long many_bits = 100'000;
  const bool is_long = op[0].num().length() * op[0].num().bits() > many_bits;
  WordSum total;
  add_multiple(total, right, -1);
  for (long j = 0; j <= op.order(); ++j) {
    std::map<WordTerm, std::vector<std::pair<Fraction, Fraction>>> parts;
    for (const auto& [term, c] : total) {
      const Fraction back =
          j == 0 ? 1 : field.shift(ring_.products().quotient(term.product), j).inverse();
      parts[term].emplace_back(c, back);
      if (j == 0 || term.word.empty()) continue;
      const auto outer = letter(term.word[0]);
      const ProductId m = ring_.products().multiply(term.product, outer.product).product;
      parts[{inner_word(term.word), m}].emplace_back(c, -back * field.shift(outer.coefficient, j));
    }
    for (const auto& [term, c] : y) parts[term].emplace_back(op[j], field.shift(c, j));
    const std::vector<std::pair<WordTerm, decltype(parts)::mapped_type>> tasks(parts.begin(),
                                                                               parts.end());
    std::vector<Fraction> sums(tasks.size());
    const auto add_up = [&](std::size_t i) { sums[i] = sum_of_products(tasks[i].second); };
    if (is_long) parallel_for(tasks.size(), add_up);
    for (std::size_t i = 0; !is_long && i < tasks.size(); ++i) add_up(i);
    total.clear();
    for (std::size_t i = 0; i < tasks.size(); ++i) add_term(total, tasks[i].first, sums[i]);
  }
  return total.empty();
}

}  // namespace pisigma
