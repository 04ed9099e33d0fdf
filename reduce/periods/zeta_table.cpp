// The values of all convergent words of one weight whose letters are 0 and the N-th roots of unity.
//
// A product of two values is a combination of words in two ways: as integrals they shuffle, and as
// nested sums they stuffle. With Hoffman's relation for the divergent factor and the distribution
// relations, these linear equations leave few unknowns; see Blümlein, Broadhurst and Vermaseren,
// "The multiple zeta value data mine", and Zhao, "Standard relations of multiple polylogarithm
// values at roots of unity". The constants of lower weight, and those with a name, are the last to
// be solved for.

#include <algorithm>

#include "reduce/periods/polylogs.hpp"
#include "ringcore/algebra/row_echelon.hpp"
#include "ringcore/arithmetic/factor.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

class Polylogs::Table {
 public:
  Table(Polylogs& polylogs, long level, std::size_t weight)
      : owner_(polylogs), level_(level), weight_(weight) {
    const Fraction root = half_turns(owner_.evaluate_, Fraction(2, level));
    for (long j = 0; j < level; ++j) roots_ += owner_.letter(pow(root, j));
    words_ = convergent(weight);
    // The last ones stay as constants: the least depth, odd indices, and the first of those large.
    std::ranges::stable_sort(words_, std::greater(), [&](const Word& word) {
      const Sum own = as_sum(word);
      const auto even =
          std::ranges::count_if(own, [](const Index& index) { return index.weight % 2 == 0; });
      return std::tuple(own.size(), even, -own.front().weight);
    });
    for (const auto& word : words_) columns_.emplace(word, static_cast<int>(columns_.size()));
  }

  void fill() {
    add_products();
    add_distribution();
    add_names();
    if (level_ > 2) add_symmetries();
    solve();
  }

 private:
  /// One level of a nested sum, with a power of the root of unity as its base.
  struct Index {
    long weight;
    long turn;
  };
  using Sum = std::vector<Index>;

  [[nodiscard]] std::vector<Word> convergent(std::size_t weight) const {
    std::vector<Word> all{{}};
    for (std::size_t i = 0; i < weight; ++i) {
      for (const auto& start : std::exchange(all, {})) {
        for (const char a : zero + roots_) {
          if ((i > 0 || a != one) && (i + 1 < weight || a != zero)) all.push_back(start + a);
        }
      }
    }
    return all;
  }

  [[nodiscard]] Sum as_sum(const Word& word) const {
    Sum sum;
    long weight = 1;
    long before = 0;
    for (const char a : word) {
      if (a == zero) {
        ++weight;
        continue;
      }
      const auto turn = static_cast<long>(roots_.find(a));
      sum.push_back(
          {std::exchange(weight, 1), (level_ + std::exchange(before, turn) - turn) % level_});
    }
    return sum;
  }

  /// A word is its sum times -1 for each level, so two levels that merge bring a sign.
  void stuffle(std::span<const Index> a, std::span<const Index> b, const Word& start, long turn,
               long sign, Words& all) const {
    if (a.empty() && b.empty()) return add_term(all, start, sign);
    const auto go_on = [&](std::size_t from_a, std::size_t from_b) {
      const Index x = from_a > 0 ? a[0] : Index{};
      const Index y = from_b > 0 ? b[0] : Index{};
      const long next = (turn + 2 * level_ - x.turn - y.turn) % level_;
      stuffle(a.subspan(from_a), b.subspan(from_b),
              start + Word(static_cast<std::size_t>(x.weight + y.weight - 1), zero) +
                  roots_[static_cast<std::size_t>(next)],
              next, from_a == from_b ? -sign : sign, all);
    };
    if (!a.empty()) go_on(1, 0);
    if (!b.empty()) go_on(0, 1);
    if (!a.empty() && !b.empty()) go_on(1, 1);
  }

  [[nodiscard]] Words stuffle(const Word& a, const Word& b) const {
    Words all;
    stuffle(as_sum(a), as_sum(b), {}, 0, 1, all);
    return all;
  }

  void add(const Words& left, const Fraction& right) {
    Vector& row = rows_.emplace_back();
    for (const auto& [word, c] : left) row.emplace(columns_.at(word), c);
    for (const auto& [powers, c] : split(right, any_variable))
      row.emplace(-1 - monomials_(Polynomial::monomial(powers)), -c);
    monomial_count_ = std::max(monomial_count_, row.empty() ? 0 : -row.begin()->first);
  }

  void add_products() {
    for (std::size_t first = 1; 2 * first <= weight_; ++first) {
      const auto longer = convergent(weight_ - first);
      for (const auto& a : convergent(first)) {
        for (const auto& b : longer) {
          if (a.size() == b.size() && b < a) continue;
          const Fraction product = owner_.of_word(a) * owner_.of_word(b);
          add(shuffle(a, b), product);
          add(stuffle(a, b), product);
        }
      }
    }
    for (const auto& word : convergent(weight_ - 1)) {
      Words difference = shuffle({one}, word);
      add_multiple(difference, stuffle({one}, word), -1);
      add(difference, 0);
    }
  }

  /// t^p runs from 0 to 1 as t does.
  void add_distribution() {
    for (const auto& [prime, times] : factor_integer(level_)) {
      const long p = small_integer(prime);
      const auto roots_of = [&](char a) {
        Words all;
        if (a == zero) all[{zero}] = p;
        for (long j = 0; j < level_; ++j) {
          if (roots_[static_cast<std::size_t>(j * p % level_)] == a)
            all[{roots_[static_cast<std::size_t>(j)]}] = 1;
        }
        return all;
      };
      for (const auto& word : words_) {
        if (level_ / p % owner_.level_of(word) != 0) continue;
        add({{word, 1}}, owner_.of_word(word));
        add(substitute({{word, 1}}, roots_of), owner_.of_word(word));
      }
    }
  }

  void add_names() {
    Evaluator& evaluate = owner_.evaluate_;
    const auto classical = [&](char a) { return Word(weight_ - 1, zero) + a; };
    for (const char a : roots_) add({{classical(a), 1}}, owner_.of_word(classical(a)));
    const auto at = [&](const Fraction& z) {
      return owner_.moebius(classical(owner_.letter(z.inverse())), std::nullopt, true);
    };
    const Fraction half(1, 2);
    // Below these weights the polylogarithms are known by other constants.
    if (level_ == 2 && weight_ >= 4)
      add(at(half), -evaluate.opaque(fn::polylog({weight_, number(half)})));
    if (level_ == 6) {
      // r = t/(1 + t)^2 runs to 1/4, and 1 - r vanishes at the third roots of unity.
      const auto of_r = [&](char a) {
        return a == zero ? Words{{{zero}, 1}, {{roots_[3]}, -2}}
                         : Words{{{roots_[2]}, 1}, {{roots_[4]}, 1}, {{roots_[3]}, -2}};
      };
      add(substitute({{classical(one), 1}}, of_r),
          -evaluate.opaque(fn::polylog({weight_, number(half * half)})));
    }
    if (level_ == 4 && weight_ >= 3) {
      const Fraction i = evaluate.root_of_unity(4);
      Words difference = at((1 + i) / 2);
      add_multiple(difference, at((1 - i) / 2), -1);
      const Expr turned = fn::re({symbol("I") * fn::polylog({weight_, (1 - symbol("I")) / 2})});
      add(difference, -2 * i * evaluate.opaque(turned));
    }
  }

  /// The octahedron of the fourth roots of unity and the rhombus of the sixth have more symmetries.
  void add_symmetries() {
    for (const auto& word : words_) {
      const auto stays = [&](char a) {
        return a == zero || a == one || a == roots_[1] || a == roots_.back();
      };
      if (level_ != 4 && (level_ != 6 || !std::ranges::all_of(word, stays))) continue;
      Words difference = owner_.moebius(word, level_ == 4 ? Point(-1) : std::nullopt, true);
      add_term(difference, word, -1);
      add(difference, 0);
    }
  }

  Fraction new_constant(const Word& word) {
    if (level_ > 2) return owner_.unknown({});
    Args indices;
    for (const auto& [weight, turn] : as_sum(word))
      indices.emplace_back(turn == 0 ? weight : -weight);
    return owner_.evaluate_.opaque(fn::multiple_zeta(indices)) * (indices.size() % 2 == 0 ? 1 : -1);
  }

  void solve() {
    const auto count = static_cast<int>(words_.size());
    for (auto& row : rows_) {
      while (!row.empty() && row.begin()->first < 0) {
        auto entry = row.extract(row.begin());
        entry.key() = count + monomial_count_ + entry.key();
        row.insert(std::move(entry));
      }
    }
    // Short rows first, which keeps the others sparse for longer.
    std::ranges::stable_sort(rows_, {}, [](const Vector& row) { return row.size(); });
    const auto echelon = row_echelon(rows_, count + monomial_count_);
    std::map<int, Fraction> free;
    const auto constant = [&](int column) -> const Fraction& {
      const auto [place, is_new] = free.try_emplace(column);
      if (is_new)
        place->second = column < count ? new_constant(words_[static_cast<std::size_t>(column)])
                                       : monomials_.at(count + monomial_count_ - 1 - column);
      return place->second;
    };
    for (const auto& [word, column] : columns_) {
      const auto row = echelon.find(column);
      Numbers terms;
      for (const auto& [j, c] : row == echelon.end() ? Vector{{column, -1}} : row->second)
        terms.push_back(-c * constant(j));
      owner_.values_.try_emplace(word, total(std::move(terms)));
    }
  }

  Polylogs& owner_;
  long level_;
  std::size_t weight_;
  Word roots_;  ///< The letters of the powers of the root of unity.
  std::vector<Word> words_;
  std::map<Word, int> columns_;
  Numbering<Polynomial>
      monomials_;  ///< Until they are all known, their columns count from -1 down.
  int monomial_count_ = 0;
  std::vector<Vector> rows_;
};

void Polylogs::tabulate(long level, std::size_t weight) {
  report_progress("relations of weight " + std::to_string(weight));
  Table(*this, level, weight).fill();
}

}  // namespace pisigma
