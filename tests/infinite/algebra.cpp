// Words, their integrals, and the linear algebra of their relations.

#include <doctest/doctest.h>

#include <random>

#include "ringcore/algebra/iterated_integral.hpp"
#include "ringcore/algebra/row_echelon.hpp"
#include "ringcore/algebra/words.hpp"

using namespace pisigma;

namespace {

Word random_word(std::mt19937& random, std::size_t length) {
  Word word;
  while (word.size() < length) word += static_cast<char>(random() % 3);
  return word;
}

}  // namespace

TEST_CASE("a word is its polynomial in the last letter") {
  std::mt19937 random(1);
  for (int round = 0; round < 60; ++round) {
    const Word word = random_word(random, 1 + random() % 6);
    Words rebuilt;
    Fraction factorial = 1;
    const auto parts = in_last_letter(word, 0);
    for (std::size_t power = 0; power < parts.size(); factorial *= static_cast<long>(++power)) {
      for (const auto& [own, c] : parts[power]) {
        CHECK_FALSE(own.ends_with('\0'));
        add_multiple(rebuilt, shuffle(own, Word(power, 0)), c * factorial);
      }
    }
    CHECK(rebuilt == Words{{word, 1}});
  }
}

TEST_CASE("iterated integrals multiply as their words shuffle") {
  constexpr long precision = 128;
  std::mt19937 random(2);
  const auto integral = [&](const Word& word) {
    Balls letters;
    for (const char a : word)
      letters.push_back(a == 2 ? Ball::root_of_unity(3, precision) : Ball::integer(-a, precision));
    return iterated_integral(letters, precision).value();
  };
  for (int round = 0; round < 20; ++round) {
    const Word a = random_word(random, random() % 3) + '\1';
    const Word b = random_word(random, random() % 3) + '\2';
    Ball difference = integral(a) * integral(b);
    for (const auto& [word, c] : shuffle(a, b))
      difference = difference - integral(word) * Ball::of(c, precision).value();
    CHECK(difference.may_be_zero());
    CHECK(difference.radius().bits() < -80);
  }
}

TEST_CASE("the echelon form finds a planted solution that needs several primes") {
  std::mt19937 random(3);
  constexpr int unknowns = 12;
  std::vector<Fraction> planted;
  planted.reserve(unknowns);
  for (int i = 0; i < unknowns; ++i)
    planted.push_back(pow(Fraction(static_cast<long>(1 + random() % 999), 1009), 20));
  std::vector<Vector> rows(2 * static_cast<std::size_t>(unknowns));
  for (auto& row : rows) {
    for (int i = 0; i < unknowns; ++i) {
      const Fraction c = static_cast<long>(random() % 5) - 2;
      add_term(row, i, c);
      add_term(row, unknowns, c * planted[static_cast<std::size_t>(i)]);
    }
  }
  const auto echelon = row_echelon(rows, unknowns + 1);
  REQUIRE(echelon.size() == unknowns);
  for (const auto& [i, rest] : echelon)
    CHECK(rest == Vector{{unknowns, planted[static_cast<std::size_t>(i)]}});
}
