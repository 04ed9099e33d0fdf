#pragma once

#include "reduce/from_ring/word_basis.hpp"

namespace pisigma {

/// Converts e, but takes each harmonic sum and S-sum that is not inside another function for its
/// word. The tower then never has to hold those.
[[nodiscard]] Converted read_with_words(Converter& convert, WordBasis& words, const Expr& e,
                                        bool is_quiet);

}  // namespace pisigma
