#pragma once

// Values of Goncharov's iterated integrals G(a1, ..., aw; z), in the plainest constants.
//
// If the letters are roots of unity, or become so by a Möbius map, the value comes from a table
// that is derived when first needed. Other integrals are polynomials in those of Lyndon words.
// These are unknowns at first, and are named by log and polylog once the whole value is there.

#include <set>

#include "reduce/asymptotics/scale.hpp"
#include "ringcore/algebra/words.hpp"

namespace pisigma {

class Polylogs {
 public:
  /// The letter 1 is the greatest, so that no longer Lyndon word begins with it.
  static constexpr char zero = 0;
  static constexpr char one = 127;
  /// Of multiple zeta values. With roots of unity the tables end earlier.
  static constexpr std::size_t highest_weight = 12;

  explicit Polylogs(Sizes& sizes) : sizes_(sizes), evaluate_(sizes.evaluator()) {}

  [[nodiscard]] char letter(const Fraction& point);
  [[nodiscard]] const Fraction& point(char letter) const { return points_.at(letter); }

  /// At 1, with the divergent G(0; 1) and G(1; 1) taken as 0. It may hold unknowns.
  [[nodiscard]] Fraction value(const Words& words);
  /// The same at z, whose logarithm is asked for only if a word ends in 0.
  [[nodiscard]] Fraction value(const Words& words, const Fraction& z,
                               const std::function<Fraction()>& log_z);
  /// The integrals in the variable image(t), where image(infinity) is given. No value is infinity.
  using Point = std::optional<Fraction>;
  [[nodiscard]] Words transformed(const Words& words,
                                  const std::function<Point(const Fraction&)>& image,
                                  const Point& of_infinity);

  /// Without unknowns. Nothing if some have no name.
  [[nodiscard]] std::optional<Fraction> named(Fraction x);
  /// Better forms of log(1 - z^2) and atanh(z), by z.
  std::map<Fraction, std::pair<Fraction, Fraction>> pairs;
  /// Whether a table was needed that is too large.
  bool is_past_limit = false;

 private:
  Fraction of_word(const Word& word);
  std::optional<Fraction> from_table(const Word& word);
  std::optional<Fraction> by_moebius(const Word& word);
  /// With 0 and 1 fixed or exchanged, and `pole` sent to infinity.
  Words moebius(const Word& word, const Point& pole, bool exchanges);
  /// The least order of roots of unity that has all letters but 0; or 0.
  long level_of(const Word& word);
  Fraction at_root_of_unity(long weight, const Fraction& z);
  Fraction unknown(const Word& word);

  // zeta_table.cpp
  class Table;
  void tabulate(long level, std::size_t weight);

  // polylog_names.cpp
  struct Candidate {
    Fraction argument;
    Words of_zero;
    Words of_one;
  };
  std::vector<Candidate> candidates(const std::set<char>& letters, bool is_thorough);
  Fraction by_polylog(Fraction x, std::size_t weight, const std::vector<Candidate>& candidates);
  /// Solves the equation for an unknown of this weight, if the earlier ones leave one, and puts
  /// that in.
  void eliminate(Fraction equation, std::size_t weight,
                 std::vector<std::pair<Variable, Fraction>>& solved, Fraction& x) const;
  Fraction by_logarithms(Fraction x);
  std::optional<Fraction> as_harmonic_polylog(const Word& word);
  [[nodiscard]] std::vector<Variable> unknowns_in(const Fraction& x, std::size_t weight) const;

  // polylog_symmetries.cpp
  /// Values that are 0, for a z between 0 and 1.
  Numbers symmetries(const Fraction& z, std::size_t weight);
  Fraction by_symmetries(const Fraction& x, std::size_t weight);

  Sizes& sizes_;
  Evaluator& evaluate_;
  std::map<char, Fraction> points_{{zero, 0}, {one, 1}};
  std::map<Fraction, char> letters_{{0, zero}, {1, one}};
  std::map<char, long> orders_;
  std::map<Word, Fraction> values_;
  std::map<Variable, Word, ByRank> unknowns_;
};

}  // namespace pisigma
