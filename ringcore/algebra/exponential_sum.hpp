#pragma once

#include <optional>
#include <vector>

#include "ringcore/algebra/exponential_roots.hpp"
#include "ringcore/algebra/sample_point.hpp"

namespace pisigma {

/// The size of a sum of exponential terms for k >= 0, in balls at a sample point. Each test errs on
/// one side only: where it says that the sum does not vanish, that is proved.
class ExponentialSum {
 public:
  /// There is at least one term, and no coefficient is zero.
  ExponentialSum(const std::vector<ExponentialTerm>& terms, Variable k, SamplePoint& point);

  /// An index from which on one term outweighs all others together, if one is found up to `most`.
  [[nodiscard]] std::optional<long> root_bound(long most) const;
  [[nodiscard]] bool may_vanish_between(long first, long last) const;
  [[nodiscard]] bool may_vanish_at(long k) const;

 private:
  struct Term {
    ExponentialTerm exact;
    Ball base;
    Ball modulus;
    Balls coefficient;  ///< From the constant term up.
    Balls majorant;     ///< The moduli of those.
  };

  [[nodiscard]] Balls in_balls(const Fraction& p) const;
  [[nodiscard]] bool have_equal_moduli(const Term& a, const Term& b) const;
  [[nodiscard]] const Term* dominant_term() const;
  [[nodiscard]] bool dominates_from(const Term& top, long k) const;

  Variable k_;
  SamplePoint& point_;
  std::vector<Term> terms_;
};

}  // namespace pisigma
