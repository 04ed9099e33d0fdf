#include "ringcore/algebra/words.hpp"

#include "ringcore/algebra/linear.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

void interleave(std::string_view a, std::string_view b, Word& start, std::map<Word, long>& all) {
  if (a.empty() || b.empty()) {
    ++all[start + Word(a.empty() ? b : a)];
    return;
  }
  start.push_back(a.front());
  interleave(a.substr(1), b, start, all);
  start.back() = b.front();
  interleave(a, b.substr(1), start, all);
  start.pop_back();
}

}  // namespace

Words shuffle(const Word& a, const Word& b) {
  checkpoint();
  std::map<Word, long> all;
  Word start;
  interleave(a, b, start, all);
  return {all.begin(), all.end()};
}

std::vector<Words> in_last_letter(const Word& word, char letter) {
  const std::size_t stem = word.find_last_not_of(letter) + 1;
  const std::size_t count = word.size() - stem;
  std::vector<Words> parts(count + 1);
  Fraction scale = 1;
  for (std::size_t power = 0; power <= count; scale /= static_cast<long>(++power)) {
    const std::size_t rest = count - power;
    if (stem == 0 && rest == 0) parts[power][{}] = scale;
    if (stem == 0) continue;
    for (const auto& [own, c] : shuffle(word.substr(0, stem - 1), Word(rest, letter)))
      parts[power][own + word[stem - 1]] = rest % 2 == 0 ? c * scale : -c * scale;
  }
  return parts;
}

std::vector<Words> in_first_letter(const Word& word, char letter) {
  std::vector<Words> parts = in_last_letter({word.rbegin(), word.rend()}, letter);
  for (auto& part : parts) {
    for (const auto& [own, c] : std::exchange(part, {})) part[{own.rbegin(), own.rend()}] = c;
  }
  return parts;
}

std::size_t lyndon_prefix(const Word& word) {
  return lyndon_prefix(word.size(),
                       [&](std::size_t i, std::size_t j) { return word[i] < word[j]; });
}

std::size_t lyndon_prefix(std::size_t length,
                          const std::function<bool(std::size_t, std::size_t)>& precedes) {
  // Duval's algorithm.
  std::size_t i = 0;
  std::size_t j = 1;
  for (; j < length && !precedes(j, i); ++j) i = precedes(i, j) ? 0 : i + 1;
  return j - i;
}

Words substitute(const Words& words, const std::function<Words(char)>& image) {
  Words result;
  std::map<char, Words> by_first;
  for (const auto& [word, c] : words)
    (word.empty() ? result[word] : by_first[word[0]][word.substr(1)]) = c;
  for (const auto& [letter, tails] : by_first) {
    const Words rest = substitute(tails, image);
    for (const auto& [head, a] : image(letter)) {
      for (const auto& [tail, b] : rest) add_term(result, head + tail, a * b);
    }
  }
  return result;
}

}  // namespace pisigma
