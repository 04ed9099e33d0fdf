#pragma once

#include <tuple>

#include "reduce/strategies/ring_in_var.hpp"

namespace pisigma {

/// The ring of a summand in its index k, with var, here n, among the constants. Besides the shift
/// in k it has the shift in n, and values along the edges of the range, in the ring in n.
///
/// Each generator is a sum as it was written, such as harmonic(n - k), with no constant of
/// summation. So its shift in n is plain, and so is its value at k = n. Nothing here is generic in
/// n: each result comes with the window of integer points at which it is true.
class SummandRing {
 public:
  /// An element, and where it equals what it stands for.
  struct Local {
    Element element;
    Window window{};
  };
  /// The line k = offset, or k = slope*n + offset.
  struct Edge {
    bool is_upper;
    long offset;
    friend auto operator<=>(const Edge&, const Edge&) = default;
  };

  SummandRing(RingInVar& outer, const std::string& index, long slope, Window range);

  [[nodiscard]] const Strip& strip() const { return strip_; }
  Converter& converter() { return convert_; }
  CompleteReduction& reduction() { return convert_.reduction(); }

  /// Takes the summand in, and then closes the tower.
  [[nodiscard]] Local summand(const Expr& e);
  /// The term at n - 1.
  [[nodiscard]] Local earlier(const Monomial& monomial, const Fraction& coefficient);
  /// Where f has a value, and the shift in k takes each value to its neighbour's.
  [[nodiscard]] Window window(const Element& f);
  [[nodiscard]] Window window(const Fraction& f);

  // summand_values.cpp. These are right at the points that lie in the window of f.
  [[nodiscard]] Known along(const Element& f, Edge edge);
  /// Of a constant.
  [[nodiscard]] Known in_var(const Fraction& c);
  [[nodiscard]] std::optional<Fraction> value(const Element& f, long n, long k);
  [[nodiscard]] Expr index_on(Edge edge) const;

 private:
  struct Generator {
    Expr expr;
    Window window;
    Local earlier{};
  };
  struct Product {
    Window window;
    Local earlier;
  };

  Local convert(const Expr& e);
  Local convert_anew(const Expr& e);
  Local without_sums(const Expr& e);
  Local constant(const Known& c);
  Local sum(const Expr& e);
  Local by_difference(const Expr& e, const Range& range, const Fraction& low, const Fraction& high);
  Local terms(const Range& range, const Fraction& after, long count);
  Local multiply(const Local& a, const Local& b);
  std::optional<Fraction> limit(const Expr& e);
  const Product& product(ProductId m);
  const Local& earlier_sums(const Monomial& sums);
  /// Whether it is a constant other than n that depends on n, such as 2^n.
  bool hides_var(Variable v);
  Fraction at_earlier(const Fraction& f) const;

  const Known& along(const Monomial& monomial, Edge edge);
  Known product_along(ProductId m, Edge edge);
  Fraction on(const Fraction& f, Edge edge) const;
  Fraction product_value(ProductId m, long n, long k);
  const Known& image(Variable v);

  RingInVar& outer_;
  Constants& constants_;
  Converter convert_;
  Ring& ring_;
  Variable n_;
  Variable k_;
  Strip strip_;
  bool is_closed_ = false;
  std::vector<long> offsets_{0};  ///< At which generators end.
  std::unordered_map<Expr, Local, ExprHash> converted_;
  std::map<SumId, Generator> generators_;
  std::map<ProductId, Product> products_;
  std::map<Monomial, Local> earlier_;
  std::map<Polynomial, Window> divisors_;
  std::map<std::pair<Edge, Monomial>, Known> edges_;
  std::map<Variable, Known, ByRank> images_;
  std::map<Monomial, Variable> stand_ins_;  ///< For sequences in n, among the constants.
};

}  // namespace pisigma
