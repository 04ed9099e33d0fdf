// Relations among the integrals in the letters 0 and 1 at real points. The path to z may be led
// through 1, which gives values at 1 - z. Landen's map gives values at z/(z - 1), and t^2 those at
// z^2. At a few points, such as the powers of the golden ratio, these equations have but one
// solution.

#include <algorithm>

#include "reduce/periods/polylogs.hpp"

namespace pisigma {

Numbers Polylogs::symmetries(const Fraction& z, std::size_t weight) {
  const auto at = [&](const Words& words, const Fraction& x) {
    return value(words, x, [&] { return fn::log.value(evaluate_, {x}); });
  };
  const auto mirror = [](char a) { return Words{{{a == zero ? one : zero}, 1}}; };
  Numbers equations;
  for (std::size_t ones = 1; ones < weight; ++ones) {
    const Word word = Word(weight - ones, zero) + Word(ones, one);
    Fraction through_one;
    for (std::size_t j = 0; j <= weight; ++j)
      through_one +=
          at(substitute({{word.substr(0, j), 1}}, mirror), 1 - z) * of_word(word.substr(j));
    const Fraction own = at({{word, 1}}, z);
    equations.push_back(own - through_one);
    const char pole = letter(z.inverse());
    equations.push_back(
        own - value(moebius(Word(weight - ones, zero) + Word(ones, pole), point(pole), false)));
  }
  const Words classical{{Word(weight - 1, zero) + one, 1}};
  equations.push_back(at(classical, z * z) - pow(Fraction(2), static_cast<long>(weight) - 1) *
                                                 (at(classical, z) + at(classical, -z)));
  return equations;
}

Fraction Polylogs::by_symmetries(const Fraction& x, std::size_t weight) {
  std::set<Fraction> points;
  for (Variable v : unknowns_in(x, weight)) {
    const Word& word = unknowns_.at(v);
    const Fraction& a = point(word.back());
    const bool has_one_letter =
        std::ranges::all_of(word, [&](char b) { return b == zero || b == word.back(); });
    if (!has_one_letter || evident_sign(a * (a - 1)) != 1) return x;
    const Fraction z = (evident_sign(a) == 1 ? a : 1 - a).inverse();
    points.insert({z, 1 - z});
  }
  constexpr std::size_t most_points = 6;
  if (points.size() > most_points) return x;
  Fraction result = x;
  std::vector<std::pair<Variable, Fraction>> solved;
  for (const auto& z : points) {
    for (const auto& equation : symmetries(z, weight)) eliminate(equation, weight, solved, result);
  }
  return unknowns_in(result, weight).empty() ? result : x;
}

}  // namespace pisigma
