#pragma once

#include <optional>

#include "telescoping/higher_order/word_search.hpp"

namespace pisigma {

struct DAlembertSolutions {
  std::vector<Element> homogeneous;
  std::optional<Element> particular;
  /// The left factor of the operator in which the search found no first-order right factor.
  Operator unsolved;
  /// Whether the search covered that factor and the right side at all.
  bool was_searched = true;
  /// Polynomials whose roots lie outside the field and might give more.
  std::vector<Coefficients> unsplit;
};

/// The solutions of op(y) = right that are nested sums over products, after Abramov and Petkovšek,
/// "D'Alembertian solutions of linear differential and difference equations".
/// It takes what is `known` as it is, and seeks only the rest.
[[nodiscard]] DAlembertSolutions dalembert_solutions(Ring& ring, Operator op, const Element& right,
                                                     const Antidifference& antidifference,
                                                     const WordSolutions& known = {});

}  // namespace pisigma
