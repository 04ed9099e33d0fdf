// With first letters a and b, the sums over j < k, j > k and j = k give
//
//     au * bv = a(u * bv) + b(au * v) - [ab](u * v),
//
// where [ab] is the product of the two letters. So S(1)*S(2) = S(1,2) + S(2,1) - S(3).
//
// If l is the first Lyndon factor of a word lv, then lv is the greatest word in l * v, by length
// and then by letters (Radford). That rewrites a combination from its greatest word down, as a sum
// of Lyndon words times combinations of shorter words. Here S(1,2) = S(1)*S(2) - S(2,1) + S(3).

#include "ringcore/algebra/quasi_shuffle.hpp"

#include <algorithm>
#include <limits>

#include "ringcore/algebra/words.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

std::uint64_t packed_pair(std::uint32_t a, std::uint32_t b) {
  return (std::uint64_t{a} << 32U) | b;
}

/// Adds the multiplicities of equal words. They have the same sign, so none cancels.
void join_equal_words(QuasiShuffle::Product& all) {
  std::ranges::sort(all);
  std::size_t last = 0;
  for (std::size_t i = 1; i < all.size(); ++i) {
    if (all[i].first != all[last].first) {
      all[++last] = all[i];
    } else if (__builtin_add_overflow(all[last].second, all[i].second, &all[last].second)) {
      check_terms(std::numeric_limits<double>::infinity());
    }
  }
  all.resize(last + 1);
}

}  // namespace

QuasiShuffle::QuasiShuffle(Order precedes) : precedes_(std::move(precedes)) { base_number(1); }

int QuasiShuffle::base_number(const Fraction& x) {
  const int number = bases_(x);
  if (number < std::ssize(base_ranks_)) return number;
  int rank = 0;
  for (int other = 1; other < number; ++other) rank += precedes_(base(other), x) ? 1 : 0;
  for (int& other : base_ranks_) other += other >= rank ? 1 : 0;
  base_ranks_.push_back(rank);
  return number;
}

int QuasiShuffle::base_product(int a, int b) {
  if (a == 0 || b == 0) return a + b;
  const auto found = base_products_.find({a, b});
  if (found != base_products_.end()) return found->second;
  return base_products_[{a, b}] = base_number(base(a) * base(b));
}

PackedWord QuasiShuffle::joined(int letter, PackedWord tail) {
  const auto [place, is_new] =
      words_.try_emplace(packed_pair(static_cast<std::uint32_t>(letter), tail),
                         static_cast<PackedWord>(nodes_.size()));
  if (is_new) {
    nodes_.push_back({letter, tail, nodes_[tail].length + 1});
    check_terms(static_cast<double>(nodes_.size()));
  }
  return place->second;
}

const QuasiShuffle::Product& QuasiShuffle::multiply(PackedWord a, PackedWord b) {
  // 16 MB. All products up to weight 8 with signs take less than half of that.
  constexpr std::size_t most_cached_terms = 1U << 20U;
  if (cached_terms_ > most_cached_terms) {
    products_.clear();
    cached_terms_ = 0;
  }
  return product(a, b);
}

const QuasiShuffle::Product& QuasiShuffle::product(PackedWord a, PackedWord b) {
  if (a > b) std::swap(a, b);
  const std::uint64_t key = packed_pair(a, b);
  if (const auto found = products_.find(key); found != products_.end()) return found->second;
  Product all;
  if (a == 0) {
    all.emplace_back(b, 1);
  } else {
    checkpoint();
    const Node u = nodes_[a];
    const Node v = nodes_[b];
    const int both =
        letters_({head(a).weight + head(b).weight, base_product(head(a).base, head(b).base)});
    const auto add = [&](int letter, const Product& tails, long sign) {
      for (const auto& [w, times] : tails) all.emplace_back(joined(letter, w), sign * times);
    };
    add(u.letter, product(u.tail, b), 1);
    add(v.letter, product(a, v.tail), 1);
    if (u.letter == v.letter) join_equal_words(all);
    add(both, product(u.tail, v.tail), -1);
    all.shrink_to_fit();
  }
  constexpr std::size_t overhead = 4;  // Of an entry in the table, in terms.
  cached_terms_ += all.size() + overhead;
  return products_.emplace(key, std::move(all)).first->second;
}

bool QuasiShuffle::letter_precedes(int a, int b) const {
  const Letter& x = letters_.at(a);
  const Letter& y = letters_.at(b);
  if (x.weight != y.weight) return x.weight > y.weight;
  return base_ranks_[static_cast<std::size_t>(x.base)] <
         base_ranks_[static_cast<std::size_t>(y.base)];
}

bool QuasiShuffle::word_precedes(PackedWord a, PackedWord b) const {
  if (length(a) != length(b)) return length(a) < length(b);
  for (; a != b; a = tail(a), b = tail(b)) {
    if (nodes_[a].letter != nodes_[b].letter)
      return letter_precedes(nodes_[a].letter, nodes_[b].letter);
  }
  return false;
}

PackedWord QuasiShuffle::first_factor(PackedWord w) {
  if (nodes_[w].first_factor != 0) return nodes_[w].first_factor;
  std::vector<int> letters;
  for (PackedWord rest = w; rest != 0; rest = tail(rest)) letters.push_back(nodes_[rest].letter);
  std::size_t size = lyndon_prefix(letters.size(), [&](std::size_t i, std::size_t j) {
    return letter_precedes(letters[i], letters[j]);
  });
  PackedWord factor = 0;
  while (size > 0) factor = joined(letters[--size], factor);
  return nodes_[w].first_factor = factor;
}

void QuasiShuffle::add_lyndon_terms(const std::map<PackedWord, Fraction>& f,
                                    const std::vector<PackedWord>& factors,
                                    std::vector<Term>& terms) {
  const auto falling = [this](PackedWord a, PackedWord b) { return word_precedes(b, a); };
  std::map<PackedWord, Fraction, decltype(falling)> open(f.begin(), f.end(), falling);
  std::map<PackedWord, std::map<PackedWord, Fraction>> cofactors;
  while (!open.empty()) {
    checkpoint();
    const auto greatest = open.extract(open.begin());
    const PackedWord w = greatest.key();
    const PackedWord first = w == 0 ? 0 : first_factor(w);
    if (first == w) {
      terms.push_back({factors, greatest.mapped()});
      if (w != 0) terms.back().factors.push_back(w);
      continue;
    }
    PackedWord rest = w;
    for (long i = 0; i < length(first); ++i) rest = tail(rest);
    const Product& all = multiply(first, rest);
    const Fraction c =
        greatest.mapped() / std::ranges::find(all, w, &Product::value_type::first)->second;
    cofactors[first].emplace(rest, c);
    for (const auto& [other, times] : all) {
      if (other != w) add_term(open, other, c * -times);
    }
  }
  check_terms(static_cast<double>(terms.size()));
  for (const auto& [first, cofactor] : cofactors) {
    std::vector<PackedWord> more = factors;
    more.push_back(first);
    add_lyndon_terms(cofactor, more, terms);
  }
}

std::vector<QuasiShuffle::Term> QuasiShuffle::in_lyndon_words(
    const std::map<PackedWord, Fraction>& f) {
  std::vector<Term> terms;
  add_lyndon_terms(f, {}, terms);
  return terms;
}

}  // namespace pisigma
