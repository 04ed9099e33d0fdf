#pragma once

#include "reduce/periods/polylogs.hpp"

namespace pisigma {

/// Combinations of the G(word; t) with rational functions of t as coefficients. They are closed
/// under integration; see Panzer, "Algorithms for the symbolic integration of hyperlogarithms".
/// Those here are Laurent series at 0, so no word ends in 0.
class Hyperlogarithms {
 public:
  Hyperlogarithms(Evaluator& evaluate, Polylogs& polylogs)
      : evaluate_(evaluate),
        polylogs_(polylogs),
        t_(evaluate.constants().variables().create(Role::index)) {}

  [[nodiscard]] Variable t() const { return t_; }
  [[nodiscard]] Fraction derivative(const Fraction& r) const;
  [[nodiscard]] Words derivative(const Words& f) const;
  /// From 0, for an f without a pole there. Throws `unsupported` if the other poles are no
  /// radicals.
  [[nodiscard]] Words integral(const Words& f);

 private:
  /// A rational function is the derivative of `rational`, plus simple poles.
  struct Primitive {
    Fraction rational;
    std::map<char, Fraction> residues;
  };
  const Primitive& primitive(const Fraction& r);
  [[nodiscard]] Fraction constant_term_at_zero(const Word& word, const Fraction& r) const;

  Evaluator& evaluate_;
  Polylogs& polylogs_;
  Variable t_;
  std::map<Fraction, Primitive> primitives_;
};

[[nodiscard]] Words operator*(Words f, const Fraction& r);

}  // namespace pisigma
