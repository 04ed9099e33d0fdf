#pragma once

// What the ends of an operator over Q[k] say about its solutions in nested sums and products. A
// search takes it as a guide, so nothing here has to be a proof.

#include <map>
#include <vector>

#include "telescoping/higher_order/operator.hpp"

namespace pisigma {

/// One orbit of factors of the first and last coefficient.
struct Singularity {
  /// The positions at which a coefficient of a solution may have a pole, if its sums have their
  /// poles at position 0.
  long first = 1;
  long last = 0;
  /// The number of factors in the first and in the last coefficient.
  long trailing = 0;
  long leading = 0;
};
using Singularities = std::map<int, Singularity>;

/// By orbit, without the apparent ones, at which all solutions are regular. Those make up most of a
/// large operator, and are never factored.
[[nodiscard]] Singularities true_singularities(Ring& ring, const Operator& op);
/// Adds the poles of a right side.
void add_poles(Ring& ring, Singularities& all, const Polynomial& denominator, long order);

/// Solutions that grow like gamma(k)^slope*base^k*k^s, where s is `exponent` or less by an integer.
struct Growth {
  long slope;
  Fraction base;
  Fraction exponent;
  long count;  ///< No more of them are independent.
};
/// Those with a rational base and exponent.
[[nodiscard]] std::vector<Growth> growths(GroundField& field, const Operator& op);

struct CandidateType {
  Products::Form form;
  long weight;  ///< The number of its factors that have no integer root.
  long degree;  ///< Of the rational function that gives it the full growth.
};
/// The products with that growth whose quotients divide the ends, the lightest first.
[[nodiscard]] std::vector<CandidateType> candidate_types(Ring& ring, const Singularities& singular,
                                                         const Growth& growth);

}  // namespace pisigma
