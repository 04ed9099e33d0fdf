#pragma once

#include <optional>
#include <random>
#include <set>

#include "pisigma/operations.hpp"
#include "reduce/evaluation/evaluator.hpp"

namespace pisigma {

/// Seeded numbers for the parameters and generic sequences of `all`, the same on every platform.
class Sample {
 public:
  /// `chosen` gives some parameters their values; the others are drawn.
  Sample(const Expr& all, std::string var, unsigned seed, const Bindings& chosen = {});
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;

  void constrain(const std::vector<Constraint>& constraints, long anchor);
  Fraction value(const Expr& e, long k) { return evaluate_(e, at(k)); }
  std::optional<Fraction> try_value(const Expr& e, long k) { return evaluate_.try_value(e, at(k)); }
  [[nodiscard]] const Bindings& parameters() const { return parameters_; }
  bool meets(const std::vector<Expr>& conditions, long k);
  /// False if a constraint has a pole near this stretch, so that no sequence obeys it.
  bool can_obey(const std::vector<Constraint>& constraints, long from, long to);

 private:
  long draw(unsigned long range) { return static_cast<long>(random_() / 16 % range); }
  [[nodiscard]] Bindings at(long k) const;

  std::string var_;
  std::mt19937 random_;
  Bindings parameters_;
  std::map<std::pair<std::string, Fraction>, Fraction> entries_;
  Constants constants_;
  Evaluator evaluate_{constants_};
};

/// The names that make sense as integers only: in limits, indices and exponents.
[[nodiscard]] std::set<std::string> integer_names(const Expr& e);

/// Opaque constants such as gamma(1/3) may have relations, so those differences are measured.
[[nodiscard]] bool is_provably_nonzero(const Fraction& x);

/// Makes the constrained sequences solve their constraints, from their entries at `anchor`.
void obey(Evaluator& evaluate, const std::vector<Constraint>& constraints, const std::string& var,
          long anchor, const Bindings& parameters = {});

}  // namespace pisigma
