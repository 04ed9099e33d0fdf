#pragma once

#include "reduce/from_ring/workspace.hpp"
#include "reduce/to_ring/parameter_shift.hpp"
#include "ringcore/algebra/dependence.hpp"

namespace pisigma {

/// The search for c[0]*F(n, k) + ... + c[d]*F(n + d, k) = G(n, k + 1) - G(n, k), one order at a
/// time.
///
/// Only F and the shifts of the letters of its remainder are reduced, and these are short. The
/// letters span a module on which the shift in n acts by a matrix, which gives the remainders of
/// all the other shifts of F.
class TelescoperSearch {
 public:
  /// f = Δ(the sum of the pieces) + the letters with these coordinates.
  struct Reduced {
    Element f;
    std::vector<Element> pieces;
    FactoredVector coordinates;
  };

  TelescoperSearch(Workspace& workspace, ParameterShift& shift, Variable n, const Element& summand);

  /// Abramov's criterion: a pole that no shift of n brings back to its own class never cancels.
  [[nodiscard]] bool is_hopeless();
  /// The coefficients, if the shifts so far are dependent.
  [[nodiscard]] std::optional<std::vector<Fraction>> find();
  /// Takes in one more shift. False if that has changed the tower: the search must start again.
  [[nodiscard]] bool advance();

  [[nodiscard]] const Reduced& summand() const { return summand_; }
  /// Each letter at n + 1.
  [[nodiscard]] const std::map<int, Reduced>& matrix() const { return matrix_; }
  /// The coordinates of F(n, k), F(n + 1, k), ...
  [[nodiscard]] const std::vector<FactoredVector>& shifts() const { return shifts_; }
  /// Ways to write 0. To eliminate them at once would make all coordinates long.
  [[nodiscard]] const std::vector<Reduced>& exceptional() const { return exceptional_; }
  /// After `find`: the factors of `exceptional` and then of `shifts` that cancel all letters.
  [[nodiscard]] const std::vector<Factored>& relation() const { return relation_; }

  /// v times the matrix at n + steps, plus `more`.
  FactoredVector times_matrix(const FactoredVector& v, long steps, const FactoredVector& more = {});

 private:
  Reduced reduce(const Element& f);
  FactoredVector coordinates(const Remainder& remainder, const Fraction& factor);
  void add_exceptional(ProductId m, const Fraction& factor);
  const Reduced& shifted_letter(int number);

  Workspace& workspace_;
  ParameterShift& shift_;
  Variable n_;
  std::size_t sums_;
  Numbering<std::pair<Coordinate, Fraction>> letters_;  ///< Each with a foreign factor.
  std::vector<Reduced> exceptional_;
  std::set<std::pair<ProductId, Fraction>> with_exceptional_;
  Reduced summand_;
  std::map<int, Reduced> matrix_;
  std::vector<FactoredVector> shifts_;
  std::vector<Factored> relation_;
};

/// c as a combination of powers of the chosen variables, over the field of the others. A
/// denominator that is no such power goes into the keys whole.
[[nodiscard]] std::map<Fraction, Fraction> split_off(const Fraction& c, const VariableFilter& in);

}  // namespace pisigma
