#pragma once

#include "reduce/strategies/telescoper.hpp"

namespace pisigma {

/// The certificate G of a telescoper that has been found. As a whole it is far longer than the
/// recurrence, which needs it only at the two ends of the range.
class Certificate {
 public:
  /// A monomial, and its factor in constants such as gamma(n) and in generic sequences.
  using Key = std::pair<Monomial, Fraction>;
  /// An element, with a rational function of n and the index for each key.
  using Parts = std::map<Key, Factored>;

  Certificate(Workspace& workspace, ParameterShift& shift, TelescoperSearch& search);

  /// From here on no piece of it has a pole.
  [[nodiscard]] long first_index();
  [[nodiscard]] Parts whole();
  /// G(n, index), less the telescoper applied to the constant `head`.
  [[nodiscard]] Parts at(long index, const Fraction& head);

  /// The index as a function of n.
  struct Line {
    Fraction index;
    long slope;
  };
  /// G(n, k), plus c[i]*F(n + i, j) for the first `more` + i*slope values of j from k on. In the
  /// rational functions k is put on the line, but not yet in the keys. Nothing if a piece has a
  /// pole along it. It divides by `divisors` and their shifts to larger n.
  [[nodiscard]] std::optional<Parts> along(const Line& line, long more,
                                           std::set<Polynomial>& divisors);

 private:
  using Terms = std::map<Key, std::vector<Factored>>;
  /// Gives the index a value.
  using Specialise = std::function<Factored(const Factored&)>;

  [[nodiscard]] Terms split(const std::vector<Element>& pieces);
  [[nodiscard]] const Terms& pieces_of(const TelescoperSearch::Reduced& reduced);
  /// The key at n + 1 and k + slope.
  const Parts& next(const Key& key, long slope);
  /// The key at n + steps.
  const Parts& later(const Key& key, long steps);
  [[nodiscard]] const Factored& coefficient(long i) const;
  [[nodiscard]] Parts at_boundary(
      const std::function<Parts(const TelescoperSearch::Reduced&)>& value_of, long slope,
      const Specialise& specialise);

  Workspace& workspace_;
  ParameterShift& shift_;
  TelescoperSearch& search_;
  long order_;
  std::map<const TelescoperSearch::Reduced*, Terms> pieces_;
  std::map<std::pair<Key, long>, Parts> next_;
  std::map<std::pair<Key, long>, Parts> later_;
};

}  // namespace pisigma
