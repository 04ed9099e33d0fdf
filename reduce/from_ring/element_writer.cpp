#include "reduce/from_ring/element_writer.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/from_ring/named_sequences.hpp"

namespace pisigma {

const Expr& ElementWriter::written(SumId t) {
  if (const Expr* shown = basis_.shown(t)) return *shown;
  if (std::exchange(version_, basis_.version()) != basis_.version()) cache_.clear();
  if (!cache_.contains(t)) {
    const Ring::Sum own = convert_.ring().sum(t);
    // The index takes the name of var for now, which hides the outer one just as it should.
    Expr e = sum(write(own.summand, own.start), convert_.var(), own.start, convert_.var());
    cache_.insert_or_assign(t, std::move(e));
  }
  return cache_.at(t);
}

/// The terms of (the sum-free f) times the sums.
std::vector<Expr> ElementWriter::write_coefficient(const Element& f, const std::vector<Expr>& sums,
                                                   std::optional<long> from) {
  Constants& constants = convert_.constants();
  const auto times_sums = [&](const Fraction& c) {
    if (sums.empty()) return pisigma::write(constants, c);
    const Expr whole = write_product(constants, c, sums);
    if (c.num().length() == 1 || c.num().length() > 100 ||
        (c.den().is_constant() && !c.has(is_opaque)))
      return whole;
    std::vector<Expr> factors = sums;
    factors.insert(factors.begin(), pisigma::write(constants, c));
    return shortest({whole, multiply(factors)});
  };
  std::vector<Expr> candidates;
  for (const auto& form : with_named_sequences(convert_, f)) {
    std::vector<Fraction> parts;
    for (auto term = form.rbegin(); term != form.rend(); ++term) {
      std::ranges::copy(products_.write(term->second, term->first.product, from),
                        std::back_inserter(parts));
    }
    // By their products, so that the order does not depend on which came first; plain terms last.
    std::ranges::stable_sort(parts, {}, [&](const Fraction& c) {
      std::vector<Expr> products;
      for (Variable v : c.variables()) {
        if (is_opaque(v)) products.push_back(constants.meaning(v).definition);
      }
      std::ranges::sort(products);
      const auto moves = [&](const Expr& e) { return depends_on(e, convert_.settings().var); };
      return std::pair(std::ranges::none_of(products, moves), products);
    });
    std::vector<Expr> terms;
    std::ranges::transform(parts, std::back_inserter(terms), times_sums);
    candidates.push_back(add_neatly(terms));
    // Terms may share a factor, but not a denominator with products: 1/gamma has no poles to share.
    const auto is_apart = [](const Fraction& c) {
      return has_variable(c.den(), is_opaque) || c.num().length() > 40;
    };
    constexpr std::size_t most_parts = 6;
    if (parts.size() > 1 && parts.size() <= most_parts && std::ranges::none_of(parts, is_apart)) {
      candidates.push_back(times_sums(total(parts)));
    }
  }
  return terms_of(shortest(candidates));
}

Expr ElementWriter::write(const Element& f, std::optional<long> from) {
  // Deeper sums and higher degrees come first.
  struct Key {
    int depth = 0;
    long degree = 0;
    std::vector<std::pair<Expr, long>> sums;
    bool operator<(const Key& other) const {
      if (depth != other.depth || degree != other.degree) {
        return std::pair(depth, degree) > std::pair(other.depth, other.degree);
      }
      return std::ranges::lexicographical_compare(
          sums, other.sums, [](const auto& a, const auto& b) {
            return a.first != b.first ? comes_first(a.first, b.first) : a.second > b.second;
          });
    }
    static bool comes_first(const Expr& a, const Expr& b) {
      return a.node().leaves != b.node().leaves ? a.node().leaves < b.node().leaves : a < b;
    }
  };
  std::map<Key, Element> groups;
  for (const auto& [monomial, c] : basis_.as_shown(f, from)) {
    Key key;
    for (const auto& [t, exponent] : monomial.sums) {
      key.depth = std::max(key.depth, convert_.ring().sum(t).depth);
      key.degree += exponent;
      key.sums.emplace_back(written(t), exponent);
    }
    std::ranges::sort(key.sums, Key::comes_first, &std::pair<Expr, long>::first);
    // Only now, since a change of sums would turn (-1)^(2*m) - 1 into terms that no longer cancel.
    const Fraction reduced = convert_.constants().collapsed(c);
    if (!reduced.is_zero()) add_term(groups[key], {{}, monomial.product}, reduced);
  }
  std::vector<Expr> terms;
  for (const auto& [key, coefficient] : groups) {
    std::vector<Expr> sums;
    for (const auto& [e, exponent] : key.sums) sums.push_back(pow(e, exponent));
    std::vector<Expr> unkept;
    auto& own = from ? terms_[{coefficient, sums, from}] : unkept;
    if (own.empty()) own = write_coefficient(coefficient, sums, from);
    std::ranges::copy(own, std::back_inserter(terms));
  }
  return add_neatly(std::move(terms));
}

}  // namespace pisigma
