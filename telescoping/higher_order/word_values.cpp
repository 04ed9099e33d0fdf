#include "telescoping/higher_order/word_values.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {

WordValues::WordValues(NestedSums& sums, const Operator& op, const Prime& prime, std::size_t count)
    : sums_(sums), prime_(prime), rows_(count) {
  constexpr Residue start = 0x2545f4914f6cdd1d;  // No fraction of small numbers.
  const std::size_t width = op.coefficients().size();
  for (std::size_t i = 0; i + 1 < count + width; ++i) points_.push_back(start + i);
  std::vector<Residues> coefficients;
  for (const auto& c : op.coefficients()) coefficients.push_back(prime.coefficients(c.num()));
  const std::size_t length = std::ranges::max(coefficients, {}, &Residues::size).size();
  for (std::size_t i = 0; i < count; ++i) {
    checkpoint();
    Residues powers{1};
    while (powers.size() < length) powers.push_back(prime.multiply(powers.back(), points_[i]));
    for (const auto& c : coefficients) rows_[i].push_back(prime.dot(c, powers));
  }
}

Residues WordValues::of_polynomial(const Polynomial& p) const {
  const Residues coefficients = prime_.coefficients(p);
  Residues values(points_.size());
  for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) {
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = prime_.add(prime_.multiply(values[i], points_[i]), *c);
  }
  return values;
}

const Residues& WordValues::of_fraction(const Fraction& f) {
  if (const auto found = fractions_.find(f); found != fractions_.end()) return found->second;
  Residues values = of_polynomial(f.den());
  prime_.invert(values);
  const Residues above = of_polynomial(f.num());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = prime_.multiply(values[i], above[i]);
  return fractions_[f] = std::move(values);
}

const Residues& WordValues::of_product(ProductId m) {
  if (const auto found = products_.find(m); found != products_.end()) return found->second;
  Residues values = of_fraction(sums_.ring().products().quotient(m));
  values[0] = 1;
  for (std::size_t i = 1; i < values.size(); ++i)
    values[i] = prime_.multiply(values[i], values[i - 1]);
  return products_[m] = std::move(values);
}

const Residues& WordValues::of_word(const SumWord& word) {
  if (const auto found = words_.find(word); found != words_.end()) return found->second;
  if (word.empty()) return of_product(0);
  const auto outer = sums_.letter(word[0]);
  Residues values = of({{{{word.begin() + 1, word.end()}, outer.product}, outer.coefficient}});
  values[0] = 0;
  for (std::size_t i = 1; i < values.size(); ++i) values[i] = prime_.add(values[i], values[i - 1]);
  return words_[word] = std::move(values);
}

Residues WordValues::of(const WordSum& y) {
  checkpoint();
  Residues values(points_.size());
  for (const auto& [term, c] : y) {
    const Residues& word = of_word(term.word);
    const Residues& product = of_product(term.product);
    const Residues& coefficient = of_fraction(c);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Residue factor = prime_.multiply(coefficient[i], product[i]);
      values[i] = prime_.add(values[i], prime_.multiply(factor, word[i]));
    }
  }
  return values;
}

Residues WordValues::applied(const Residues& values, std::size_t count) const {
  Residues result(count);
  for (std::size_t i = 0; i < count; ++i)
    result[i] = prime_.dot(rows_[i], std::span(values).subspan(i));
  return result;
}

}  // namespace pisigma
