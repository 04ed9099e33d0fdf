#pragma once

#include "reduce/strategies/certificate.hpp"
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
  TelescoperSearch(Workspace& workspace, ParameterShift& shift, const std::string& var,
                   const Element& summand);

  /// Abramov's criterion: a pole that no shift of n brings back to its own class never cancels.
  [[nodiscard]] bool is_hopeless();
  /// The coefficients, if the shifts so far are dependent. It then completes the certificate.
  [[nodiscard]] std::optional<std::vector<Fraction>> telescoper();
  /// Takes in one more shift. False if that has changed the tower: the search must start again.
  [[nodiscard]] bool advance();
  [[nodiscard]] Certificate& certificate() { return certificate_; }

 private:
  /// f = Δ(the element of that number in the certificate) + the coordinates.
  struct Reduced {
    std::size_t element;
    FactoredVector coordinates;
  };

  Reduced reduce(const Element& f);
  FactoredVector coordinates(const Remainder& remainder, const Fraction& factor);
  void add_exceptional(ProductId m, const Fraction& factor);
  const Reduced& shifted_letter(int number);
  /// v times the matrix of the shift at n + steps, plus `more`.
  FactoredVector times_matrix(const FactoredVector& v, long steps, const FactoredVector& more = {});
  void complete_certificate(const std::vector<Factored>& c);

  Workspace& workspace_;
  ParameterShift& shift_;
  std::string var_;
  Certificate certificate_;
  std::size_t sums_;
  Numbering<std::pair<Coordinate, Fraction>> letters_;  ///< Each with a foreign factor.
  std::map<int, Reduced> matrix_;
  std::vector<FactoredVector> shifts_;  ///< The coordinates of F(n, k), F(n + 1, k), ...
  /// Ways to write 0. To eliminate them at once would make all coordinates long.
  std::vector<Reduced> exceptional_;
  std::set<std::pair<ProductId, Fraction>> with_exceptional_;
};

}  // namespace pisigma
