// A generator of the tower sums a letter times a monomial in lower generators. If the letter is a
// power x^k times a rational function with integer poles, and the lower generators are combinations
// of words, then so is the summand, by quasi-shuffle, and so is its sum. That is the generator's
// image. The words are linearly independent over the sum-free elements, and the Lyndon words
// algebraically, so either form of an element is unique.

#include "reduce/from_ring/word_basis.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"

namespace pisigma {

SumId WordBasis::generator_of(PackedWord w) {
  if (const auto found = generators_.find(w); found != generators_.end()) return found->second;
  const auto [weight, base] = calculus_.words().head(w);
  Element summand =
      linear_element({{{base, calculus_.words().tail(w)}, pow(convert_.index(), -weight)}});
  const SumId t = ring_.add_sum(std::move(summand), 1, 0);
  images_.emplace(t, Image{.series = {{{0, w}, 1}}, .word = w});
  return generators_[w] = t;
}

SumId WordBasis::generator_of(const std::vector<long>& weights, const Numbers& bases) {
  QuasiShuffle& words = calculus_.words();
  PackedWord w = 0;
  for (std::size_t i = weights.size(); i-- > 0;)
    w = words.word({weights[i], words.base_number(bases[i])}, w);
  return generator_of(w);
}

const Expr* WordBasis::name(SumId t) {
  const auto found = images_.find(t);
  if (found == images_.end() || !found->second || found->second->word == 0) return nullptr;
  auto& name = found->second->name;
  if (name) return &*name;
  const QuasiShuffle& words = calculus_.words();
  Args indices;
  Args weights;
  Args bases;
  for (PackedWord w = found->second->word; w != 0; w = words.tail(w)) {
    const long weight = words.head(w).weight;
    const Fraction& x = words.base(words.head(w).base);
    if (x == 1 || x == -1) indices.emplace_back(weight * x.sign());
    weights.emplace_back(weight);
    bases.push_back(write(convert_.constants(), x));
  }
  const bool is_harmonic = indices.size() == weights.size();
  Args args = is_harmonic ? indices : weights;
  if (!is_harmonic) args.insert(args.end(), bases.begin(), bases.end());
  args.push_back(convert_.var());
  name = is_harmonic ? fn::harmonic_sum(std::move(args)) : call("s_sum", args);
  return &*name;
}

WordBasis::Image* WordBasis::image(SumId t) {
  auto found = images_.find(t);
  if (found == images_.end()) found = images_.emplace(t, image_of_summand(t)).first;
  return found->second ? &*found->second : nullptr;
}

std::optional<WordBasis::Image> WordBasis::image_of_summand(SumId t) {
  const Ring::Sum& own = ring_.sum(t);
  std::vector<WordSeries> coefficients;
  for (const auto& [monomial, c] : own.summand) {
    auto series = calculus_.series_of(c, monomial.product);
    const auto is_covered = [&](const auto& power) { return covers(power.first); };
    if (!series || !std::ranges::all_of(monomial.sums, is_covered)) return std::nullopt;
    coefficients.push_back(std::move(*series));
  }
  WordSeries summand;
  auto coefficient = coefficients.begin();
  for (const auto& [monomial, c] : own.summand)
    add_multiple(summand, times_sums(std::move(*coefficient++), monomial), 1);
  Image result{.series = {}, .from = std::max({0L, own.start - 1, first_index(own.summand) - 1})};
  result.series = calculus_.antidifference(std::move(summand), result.from);
  // At 0 every word is an empty sum.
  WordSeries head = result.series;
  if (result.from == 0)
    std::erase_if(head, [](const auto& term) { return term.first.second != 0; });
  add_term(result.series, {0, 0}, ring_.value(generator(t) - linear_element(head), result.from));
  return result;
}

WordSeries WordBasis::times_sums(WordSeries f, const Monomial& sums) {
  for (const auto& [t, exponent] : sums.sums) {
    for (long i = 0; i < exponent; ++i) f = calculus_.multiply(f, image(t)->series);
  }
  return f;
}

long WordBasis::first_index(const Element& f) {
  long first = always;
  for (const SumId t : sums_in(f)) first = covers(t) ? std::max(first, image(t)->from) : first;
  return first;
}

Element WordBasis::linear_element(const WordSeries& f) {
  Element result;
  for (const auto& [key, c] : f) {
    const auto [unit, product] = calculus_.power_of(key.first);
    Monomial monomial{{}, product};
    if (key.second != 0) monomial.sums.emplace_back(generator_of(key.second), 1);
    add_term(result, monomial, c * unit);
  }
  return result;
}

Element WordBasis::lyndon_element(const WordSeries& f) {
  std::map<int, std::map<PackedWord, Fraction>> by_base;
  for (const auto& [key, c] : f) by_base[key.first].emplace(key.second, c);
  Element result;
  for (const auto& [base, combination] : by_base) {
    const auto [unit, product] = calculus_.power_of(base);
    for (const auto& [factors, c] : calculus_.words().in_lyndon_words(combination)) {
      Monomial monomial{{}, product};
      for (const PackedWord w : factors) monomial = monomial.times(generator_of(w), 1);
      add_term(result, monomial, c * unit);
    }
  }
  return result;
}

Element WordBasis::in_words(const std::map<Monomial, WordSeries>& by_cofactor) {
  if (is_linear_) {
    WordSeries all;
    for (const auto& [cofactor, f] : by_cofactor) add_multiple(all, times_sums(f, cofactor), 1);
    return linear_element(all);
  }
  // Products stay products: S(1)^30 has one term, but half a billion words.
  Element all;
  for (const auto& [cofactor, f] : by_cofactor) {
    Element product = lyndon_element(f);
    for (const auto& [t, exponent] : cofactor.sums) {
      Image& own = *image(t);
      if (!own.polynomial) own.polynomial = lyndon_element(own.series);
      product = ring_.multiply(product, ring_.power(*own.polynomial, exponent));
    }
    add_multiple(all, product, 1);
  }
  return all;
}

bool WordBasis::is_normal(const Monomial& sums) {
  return std::ranges::all_of(sums.sums, [&](const auto& power) {
    const PackedWord w = image(power.first)->word;
    return is_linear_ ? w != 0 && sums.sums.size() == 1 && power.second == 1
                      : calculus_.words().is_lyndon(w);
  });
}

Element WordBasis::normal_form(const Element& f, std::optional<long> from) {
  // Terms that differ by a number and their harmonic sums are rewritten together, so that the work
  // on words is done with numbers. Among those, the deepest sums of each cofactor are added first.
  std::map<std::pair<Monomial, Fraction>, std::map<Monomial, WordSeries>> groups;
  Element result;
  for (const auto& [monomial, c] : f) {
    Monomial covered;
    Monomial rest{{}, monomial.product};
    for (const auto& power : monomial.sums) {
      const Image* own = image(power.first);
      const bool holds = own != nullptr && (!from || own->word != 0 || own->from <= *from);
      (holds ? covered : rest).sums.push_back(power);
    }
    if (is_normal(covered)) {
      result.emplace_hint(result.end(), monomial, c);
      continue;
    }
    const SumId deepest = std::ranges::max(covered.sums, {}, [&](const auto& power) {
                            return ring_.sum(power.first).depth;
                          }).first;
    const Fraction content = rational_content(c);
    add_multiple(groups[{rest, c / content}][covered.times(deepest, -1)], image(deepest)->series,
                 content);
  }
  for (const auto& [shared, by_cofactor] : groups)
    ring_.add_product(result, in_words(by_cofactor), shared.first, shared.second);
  return result;
}

Element WordBasis::without_products(const Element& f) {
  Element result;
  for (const auto& [monomial, c] : f) {
    const Monomial sums{monomial.sums, 0};
    if (sums.sums.empty() || (sums.sums.size() == 1 && sums.sums.front().second == 1)) {
      add_term(result, monomial, c);
      continue;
    }
    // The summand has less depth in all, so writing it in this way comes to an end.
    if (!single_sums_.contains(sums)) {
      const Element product = element(1, sums);
      const Element summand = ring_.difference(product);
      const long from = std::max(ring_.first_index(product), first_index(summand) - 1);
      single_sums_[sums] =
          generator(ring_.add_sum(summand, from + 1, 0)) + element(ring_.value(product, from));
    }
    ring_.add_product(result, single_sums_.at(sums), {{}, monomial.product}, c);
  }
  return result;
}

}  // namespace pisigma
