// With c = sin(a)^2, the letters 0, 1, -1, I and -I in t = tan(a/2) are 0 and roots of unity in
// w = exp(I*a) too, and the end of the path is often one as well. The path from w = 1 is then led
// through 0. Words that are even in w are words in w^2, whose table is much smaller.

#include "reduce/periods/central_binomial.hpp"

#include <algorithm>

#include "reduce/periods/roots.hpp"
#include "ringcore/algebra/linear.hpp"
#include "ringcore/algebra/multiplicative.hpp"

namespace pisigma {
namespace {

std::optional<Words> in_square(Polylogs& polylogs, const Words& words) {
  const Words image = substitute(words, [&](char a) {
    return Words{{{polylogs.letter(pow(polylogs.point(a), 2))}, Fraction(1, 2)}};
  });
  std::map<char, Words> preimages{{Polylogs::zero, {{{Polylogs::zero}, 2}}}};
  for (const auto& [word, c] : words) {
    for (const char a : word) {
      if (a != Polylogs::zero)
        preimages[polylogs.letter(pow(polylogs.point(a), 2))] = {
            {{a}, 1}, {{polylogs.letter(-polylogs.point(a))}, 1}};
    }
  }
  return substitute(image, [&](char a) { return preimages.at(a); }) == words ? std::optional(image)
                                                                             : std::nullopt;
}

/// Chen's formula for the path from 1 to 0, and from there to z.
Fraction from_one(Polylogs& polylogs, const Words& words, const Fraction& z,
                  const Fraction& log_z) {
  std::map<Word, Words> by_inner;
  for (const auto& [word, c] : words) {
    for (std::size_t j = 0; j <= word.size(); ++j) {
      const Word inner(word.rbegin(), word.rend() - static_cast<long>(j));
      add_term(by_inner[inner], word.substr(0, j), inner.size() % 2 == 0 ? c : -c);
    }
  }
  Fraction result;
  for (const auto& [inner, outer] : by_inner)
    result += polylogs.value({{inner, 1}}) * polylogs.value(outer, z, [&] { return log_z; });
  return result;
}

}  // namespace

Fraction central_point(Evaluator& evaluate, const Fraction& c) {
  const Fraction sine = evident_sign(c) ? evaluate.nth_root(c, 2) : some_root(evaluate, c, 2);
  return sine / (1 + evaluate.nth_root(1 - c, 2));
}

Fraction central_value(Sizes& sizes, Polylogs& polylogs, const Words& words, const Fraction& c) {
  Evaluator& evaluate = sizes.evaluator();
  const Fraction t = central_point(evaluate, c);
  const Fraction i = evaluate.root_of_unity(4);
  const auto in_w = [&](const Fraction& a) -> Polylogs::Point {
    return a == -i ? std::nullopt : std::optional((1 + i * a) / (1 - i * a));
  };
  const auto logarithm = [&](const Fraction& x) { return fn::log.value(evaluate, {x}); };
  const auto is_standard = [&](const auto& term) {
    return std::ranges::all_of(term.first, [&](char a) {
      return a == Polylogs::zero || pow(polylogs.point(a), 4).is_one();
    });
  };
  const auto sign = evident_sign(c);
  const Fraction w = *in_w(t);
  if (!sign || (*sign > 0 && root_order(w, evaluate.factorizer()) == 0) ||
      !std::ranges::all_of(words, is_standard)) {
    const Fraction sine = 2 * t / (1 + t * t);
    const Fraction mean = logarithm(1 / (1 + t * t));
    if (!c.is_one())
      polylogs.pairs[t] = {logarithm(1 - c) / 2 - mean, fn::atanh.value(evaluate, {sine}) / 2};
    polylogs.pairs[i * t] = {-mean, i * fn::asin.value(evaluate, {sine}) / 2};
    return polylogs.value(words, t, [&] { return logarithm(t); });
  }
  std::map<std::size_t, Words> by_weight;
  for (const auto& term : polylogs.transformed(words, in_w, -1))
    by_weight[term.first.size()].insert(term);
  Fraction result;
  for (const auto& [weight, own] : by_weight) {
    const auto even = in_square(polylogs, own);
    result += even ? from_one(polylogs, *even, w * w, 2 * logarithm(w))
                   : from_one(polylogs, own, w, logarithm(w));
  }
  return result;
}

}  // namespace pisigma
