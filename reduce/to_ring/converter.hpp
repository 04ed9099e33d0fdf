#pragma once

#include <functional>
#include <map>
#include <set>
#include <unordered_map>

#include "reduce/evaluation/evaluator.hpp"
#include "telescoping/complete_reduction.hpp"

namespace pisigma {

/// How sums enter the tower.
enum class Adjoining {
  depth_optimal,  ///< Over single coordinates, with helper sums.
  plain,          ///< Over single coordinates, without.
  as_given,       ///< Each sum that passes the Σ-check is itself the generator.
};

struct RingSettings {
  std::string var;
  Adjoining adjoining = Adjoining::as_given;
  ReductionOptions reduction{};
  std::map<std::string, int> weights{};
  std::vector<Fraction> bases{};
  std::vector<Expr> chosen_bases{};  ///< Bases that the user asked for.
  /// Whether an outermost sum with parameters in its limits enters the tower, or stays opaque.
  bool anchors_symbolic_ranges = true;
  /// Parameters that may stand at the bottom of a binomial in the answer.
  std::set<std::string> counting{};
};

/// Thrown where the input needs a larger ground field. The work starts again over that field.
struct LargerField {
  std::vector<Fraction> bases;
  bool free_field = false;
};

/// From `from` on, and for generic parameters, an expression is undefined at `poles` and equals
/// the element everywhere else.
struct Converted {
  Element element;
  long from = always;
  std::set<long> poles{};

  void inherit(const Converted& part);
  /// From here on there is no exception at all.
  [[nodiscard]] long safe_from() const;
};

/// A sum or product that the user wrote, with its value in the ring.
struct Written {
  Expr expr;
  Converted value;
  Element summand{};  ///< Of a sum: its backward difference.
  long start = 0;
  Fraction constant{};  ///< Of summation, included in the value.
};

/// Takes expressions in one variable into an RΠΣ-ring, which it builds as it goes.
class Converter {
 public:
  Converter(Constants& constants, RingSettings settings);

  /// Throws `unsupported` outside the class, and `pole` for a pole that a range must cross.
  Converted operator()(const Expr& e);
  /// The same, without counting the parts of e as written by the user.
  Converted quietly(const Expr& e);
  /// For e in the ground field, which grows if that puts it there.
  std::optional<Fraction> to_ground(const Converted& e);

  /// What is converted from now on is a summand that starts at this index.
  void anchor_at(long start) { anchor_ = start; }

  Ring& ring() { return ring_; }
  CompleteReduction& reduction() { return reduction_; }
  Constants& constants() { return constants_; }
  Evaluator& evaluator() { return evaluate_; }
  [[nodiscard]] const RingSettings& settings() const { return settings_; }
  [[nodiscard]] const Expr& var() const { return var_; }
  [[nodiscard]] Fraction index() { return Fraction::of(ring_.field().index()); }

  [[nodiscard]] const std::vector<Written>& sums() const { return sums_; }
  [[nodiscard]] const std::vector<Written>& products() const { return products_; }
  /// Expressions that must be at least 0, where ranges are symbolic.
  [[nodiscard]] std::vector<Expr> assumptions();

  /// What the input had, so that the answer can speak the same language.
  struct Features {
    bool fibonacci = false;
    bool periodic_sign = false;
    bool harmonic_sum = false;
    bool index_below = false;  ///< The index itself stands in a denominator or a multiplicand.
  };
  [[nodiscard]] const Features& features() const { return features_; }

  /// If set, it finds the antidifference for each outermost sum, given the summand and its start.
  std::function<Element(const Element&, long)> outermost;
  Element antidifference(const Element& f, long start);

 private:
  struct Affine {
    long slope;
    Fraction offset;
  };
  /// What one step of var does to a range, and from where on that holds.
  struct RangeStep {
    std::vector<Expr> added;
    std::vector<Expr> removed;
    long from = always;
    bool ends_empty = false;
  };
  struct GenericSequence {
    Expr at_var;
    std::optional<Affine> index;
  };

  Converted convert(const Expr& e);
  std::optional<std::pair<Powers, Polynomial>> as_monomial(const Expr& e);
  Converted addition(const Expr& e);
  Converted constant(const Expr& e);
  Converted function(const Expr& e);
  Converted power(const Expr& e);
  Converted reciprocal(const Expr& e, const Expr& whole);
  Converted entry(const Expr& e);
  Converted opaque_sequence(const GenericSequence& sequence, long offset, int weight);
  Expr name_generic(Variable v);
  Fraction value_at(const Expr& e, long k);
  Fraction polynomial_in_index(const Expr& e, const Expr& whole);
  Affine affine(const Expr& e, const Expr& whole);
  Expr shifted(const Expr& e, long steps);
  void restart_if_field_grew();

  // products.cpp
  Converted exponential(const Expr& e);
  Converted periodic(const Expr& e, long period);
  Converted fibonacci(const Expr& e);
  Converted hypergeometric(const Expr& e, bool inverted);
  Converted finite_product(const Expr& e, long count);
  Converted product(const Expr& e);
  Converted from_quotient(const Expr& e, const std::vector<std::pair<Expr, long>>& factors,
                          long from);

  // sums.cpp
  RangeStep range_step(const Expr& range, const Expr& whole);
  std::optional<Converted> without_tower(const Expr& range, const Expr& e);
  Converted sum(const Expr& range, const Expr& e);
  Converted named_sum(const Expr& e);
  Converted rootsum(const Expr& e);
  Converted from_difference(const Expr& e, const Converted& difference, long from,
                            std::optional<long> low = {});

  Constants& constants_;
  RingSettings settings_;
  Expr var_;
  std::size_t algebraics_;
  Evaluator evaluate_;
  Ring ring_;
  CompleteReduction reduction_;
  std::unordered_map<Expr, Converted, ExprHash> known_;
  std::vector<GenericSequence> sequences_;
  std::vector<Written> sums_;
  std::vector<Written> products_;
  std::vector<Expr> assumptions_;
  Features features_;
  bool is_quiet_ = false;
  int nesting_ = 0;
  long anchor_ = 0;  ///< Where the enclosing sum starts.
};

[[noreturn]] void refuse(const Expr& e, const std::string& why);

}  // namespace pisigma
