#pragma once

#include <optional>
#include <random>
#include <set>

#include "pisigma/operations.hpp"
#include "reduce/constants/evaluator.hpp"
#include "reduce/domain/domain.hpp"

namespace pisigma {

/// A point of a domain: seeded numbers for the parameters and generic sequences of `all`, the same
/// on every platform.
class Sample {
 public:
  /// `chosen` says where some names, var among them, should be if the domain allows.
  Sample(const Expr& all, const Domain& domain, std::string var, unsigned seed,
         const Bindings& chosen);
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;

  /// The value of var that goes with the parameters.
  [[nodiscard]] long index() const { return index_; }
  void constrain(const std::vector<Constraint>& constraints, long anchor);
  Constants& constants() { return constants_; }
  std::optional<Fraction> try_value(const Expr& e, long k) { return evaluate_.try_value(e, at(k)); }
  [[nodiscard]] const Bindings& parameters() const { return parameters_; }
  /// Whether these parameters and this value of var lie in the domain.
  bool is_inside(long k);
  /// False if a constraint has a pole near this stretch, so that no sequence obeys it.
  bool can_obey(const std::vector<Constraint>& constraints, long from, long to);

 private:
  long draw(unsigned long range) { return static_cast<long>(random_() / 16 % range); }
  [[nodiscard]] Bindings at(long k) const;

  std::string var_;
  Args relations_;
  long index_ = 0;
  std::mt19937 random_;
  Bindings parameters_;
  std::map<std::pair<std::string, Fraction>, Fraction> entries_;
  Constants constants_;
  Evaluator evaluate_{constants_};
};

/// Makes the constrained sequences solve their constraints, from their entries at `anchor`.
void obey(Evaluator& evaluate, const std::vector<Constraint>& constraints, const std::string& var,
          long anchor, const Bindings& parameters = {});

}  // namespace pisigma
