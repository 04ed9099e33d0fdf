#include "reduce/periods/polylogs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reduce/constants/zero_test.hpp"
#include "reduce/periods/hurwitz.hpp"
#include "ringcore/algebra/linear.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// A table has one unknown for each convergent word, and this many take a few seconds.
constexpr double most_words = 1900;

bool has_table(long level, std::size_t weight) {
  const auto order = static_cast<double>(level);
  return level != 0 && (level <= 6 || level == 8 || level == 12) &&
         order * order * std::pow(order + 1, static_cast<double>(weight) - 2) <= most_words;
}

}  // namespace

char Polylogs::letter(const Fraction& point) {
  if (const auto found = letters_.find(point); found != letters_.end()) return found->second;
  const auto next = static_cast<char>(letters_.size() - 1);
  if (next == one) fail(ErrorCode::limit, "its iterated integrals have too many singular points");
  points_.emplace(next, point);
  return letters_[point] = next;
}

long Polylogs::level_of(const Word& word) {
  long level = 1;
  for (const char a : word) {
    if (a == zero) continue;
    const auto [place, is_new] = orders_.try_emplace(a);
    if (is_new && is_numeric(point(a)) && sizes_.of_modulus(point(a)) == 0)
      place->second = root_order(point(a), evaluate_.factorizer());
    level = std::lcm(level, place->second);
  }
  return level;
}

Fraction Polylogs::unknown(const Word& word) {
  const Fraction x =
      evaluate_.constants().placeholder({symbol("_integral" + std::to_string(unknowns_.size()))});
  unknowns_.emplace(x.variables()[0], word);
  return x;
}

Words Polylogs::transformed(const Words& words, const std::function<Point(const Fraction&)>& image,
                            const Point& of_infinity) {
  std::map<char, Words> forms;
  return substitute(words, [&](char a) {
    const auto [place, is_new] = forms.try_emplace(a);
    if (!is_new) return place->second;
    if (const Point own = image(point(a))) place->second[{letter(*own)}] = 1;
    if (of_infinity) add_term(place->second, {letter(*of_infinity)}, -1);
    return place->second;
  });
}

Words Polylogs::moebius(const Word& word, const Point& pole, bool exchanges) {
  const auto turned = [&](const Fraction& x) { return exchanges ? 1 - x : x; };
  const auto image = [&](const Fraction& a) -> Point {
    if (a == pole) return std::nullopt;
    return turned(pole ? a * (1 - *pole) / (a - *pole) : a);
  };
  const Words own{{exchanges ? Word(word.rbegin(), word.rend()) : word,
                   exchanges && word.size() % 2 != 0 ? -1 : 1}};
  return transformed(own, image, pole ? Point(turned(1 - *pole)) : std::nullopt);
}

Fraction Polylogs::at_root_of_unity(long weight, const Fraction& z) {
  if (weight == 1) return -fn::log.value(evaluate_, {1 - z});
  if (z.is_rational()) return fn::polylog.value(evaluate_, {weight, z});
  const long order = root_order(z, evaluate_.factorizer());
  Fraction sum;
  for (long r = 1; r <= order; ++r)
    sum += pow(z, r) * hurwitz(evaluate_, weight, Fraction(r, order));
  return sum / pow(Fraction(order), weight);
}

std::optional<Fraction> Polylogs::from_table(const Word& word) {
  const long level = level_of(word);
  if (level == 0) return std::nullopt;
  if (word.find_first_not_of(zero) + 1 == word.size())
    return -at_root_of_unity(std::ssize(word), point(word.back()).inverse());
  if (!has_table(level, word.size())) {
    is_past_limit = is_past_limit || level <= 2;
    return std::nullopt;
  }
  tabulate(level, word.size());
  return values_.at(word);
}

/// A real pole keeps the path on the real line. The letter 2, of the sums with 1/2^k, becomes -1.
std::optional<Fraction> Polylogs::by_moebius(const Word& word) {
  const std::set<char> own(word.begin(), word.end());
  std::vector<Point> poles{std::nullopt};
  for (const char a : own) {
    if (!is_numeric(point(a))) return std::nullopt;
    if (evident_sign(point(a) * (point(a) - 1)) == 1) poles.emplace_back(point(a));
  }
  for (const auto& pole : poles) {
    for (const bool exchanges : {true, false}) {
      const auto is_unit = [&](const Fraction& x) {
        return x.is_zero() || sizes_.of_modulus(x) == 0;
      };
      const auto fits = [&](char a) {
        if (point(a) == pole) return true;
        const Fraction x = pole ? point(a) * (1 - *pole) / (point(a) - *pole) : point(a);
        return is_unit(exchanges ? 1 - x : x);
      };
      if (!std::ranges::all_of(own, fits) || (pole && !is_unit(exchanges ? *pole : 1 - *pole)))
        continue;
      const Words image = moebius(word, pole, exchanges);
      const auto is_tabulated = [&](const auto& term) {
        return has_table(level_of(term.first), word.size());
      };
      if (std::ranges::all_of(image, is_tabulated)) return value(image);
    }
  }
  return std::nullopt;
}

Fraction Polylogs::of_word(const Word& word) {
  if (word.empty()) return 1;
  if (word.size() == 1 && (word[0] == zero || word[0] == one)) return 0;
  if (const auto found = values_.find(word); found != values_.end()) return found->second;
  if (word.front() != one && word.back() != zero) {
    if (word.size() == 1 && is_numeric(point(word[0])))
      return values_[word] = fn::log.value(evaluate_, {1 - point(word[0]).inverse()});
    if (const auto x = from_table(word)) return values_[word] = *x;
    if (is_past_limit) return values_[word] = unknown({});
    if (const auto x = by_moebius(word)) return values_[word] = *x;
  }
  const std::size_t first = lyndon_prefix(word);
  if (first == word.size()) return values_[word] = unknown(word);
  // Radford's theorem: the other words in this product come earlier.
  Words others = shuffle(word.substr(0, first), word.substr(first));
  const Fraction times = others.extract(word).mapped();
  const Fraction x =
      (of_word(word.substr(0, first)) * of_word(word.substr(first)) - value(others)) / times;
  return values_[word] = x;
}

Fraction Polylogs::value(const Words& words) {
  Numbers terms;
  for (const auto& [word, c] : words) terms.push_back(c * of_word(word));
  return total(std::move(terms));
}

Fraction Polylogs::value(const Words& words, const Fraction& z,
                         const std::function<Fraction()>& log_z) {
  std::vector<Words> by_power;
  for (const auto& [word, c] : words) {
    const auto parts = in_last_letter(word, zero);
    by_power.resize(std::max(by_power.size(), parts.size()));
    for (std::size_t i = 0; i < parts.size(); ++i) add_multiple(by_power[i], parts[i], c);
  }
  Fraction result;
  for (std::size_t i = by_power.size(); i-- > 0;) {
    if (!result.is_zero()) result *= log_z();
    result += value(transformed(
        by_power[i], [&](const Fraction& a) { return a / z; }, std::nullopt));
  }
  return result;
}

}  // namespace pisigma
