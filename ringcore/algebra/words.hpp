#pragma once

// The shuffle algebra, in which iterated integrals multiply; see Reutenauer, "Free Lie algebras".

#include <functional>
#include <map>
#include <string>

#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

/// Letters are small numbers.
using Word = std::string;
/// A linear combination.
using Words = std::map<Word, Fraction>;

/// Each way to interleave the two, with its multiplicity.
[[nodiscard]] Words shuffle(const Word& a, const Word& b);

/// The word as a polynomial in one letter, with the shuffle as product. No word in a coefficient
/// ends in that letter. The constant term comes first.
[[nodiscard]] std::vector<Words> in_last_letter(const Word& word, char letter);
/// The same, where none begins with it.
[[nodiscard]] std::vector<Words> in_first_letter(const Word& word, char letter);

/// The length of the first Lyndon factor. The Lyndon words, which are their own first factor,
/// generate the algebra freely.
[[nodiscard]] std::size_t lyndon_prefix(const Word& word);
/// The same for any word, given whether its letter at one place precedes that at another.
[[nodiscard]] std::size_t lyndon_prefix(
    std::size_t length, const std::function<bool(std::size_t, std::size_t)>& precedes);

/// With each letter replaced by a combination of letters.
[[nodiscard]] Words substitute(const Words& words, const std::function<Words(char)>& image);

}  // namespace pisigma
