#pragma once

#include <functional>
#include <map>
#include <set>
#include <unordered_map>

#include "reduce/constants/evaluator.hpp"
#include "reduce/domain/domain.hpp"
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
  /// Parameters that are assumed to be integers.
  std::set<std::string> integers{};
  /// Equations among the parameters that the ring does not know. A verdict must not rest on those.
  Args ties{};
  /// Whether a long number such as harmonic(100) may keep its name.
  bool names_harmonic_numbers = true;
  /// Whether `Converter::sums` also lists those whose value is more than a generator and a
  /// constant.
  bool lists_all_sums = true;
};

/// Thrown where the input needs a larger ground field. The work starts again over that field.
struct LargerField {
  std::vector<Fraction> bases{};
  bool free_field = false;
  /// The constants have gained a relation, so the bases so far are out of date.
  bool has_new_relation = false;
};

/// An element, and where an expression equals it.
struct Converted {
  Element element;
  Domain domain{};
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
  /// The same, and nothing for what is undefined or outside the class.
  std::optional<Converted> if_in_ring(const Expr& e);
  /// As `quietly`, for the last use of e: a long value is no longer remembered.
  Converted take(const Expr& e);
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
  /// The bounds that symbolic ranges need.
  [[nodiscard]] Domain bounds();

  /// What the input had, so that the answer can speak the same language.
  struct Features {
    bool fibonacci = false;
    bool periodic_sign = false;
    bool harmonic_sum = false;
    /// A sum that could not be opened, and is taken for a generic sequence.
    std::optional<Fraction> opaque_sum{};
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
  Converted defined(const Expr& e);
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

  Converted hypergeometric(const Expr& e, bool inverted);
  long steps_of(const Expr& argument, const Expr& base, const Expr& whole);
  Converted finite_product(const GammaQuotient& quotient, long count);
  Converted product(const Expr& e);
  Converted from_quotient(const Expr& e, const std::vector<std::pair<Expr, long>>& factors,
                          long from);

  // sums.cpp
  RangeStep range_step(const Range& range, const Expr& whole);
  std::optional<Converted> without_tower(const Range& range, const Expr& e);
  Converted sum(const Range& range, const Expr& e);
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
  /// The names that shifts of opaque sums have been given, so that they read back as those shifts.
  std::map<Expr, Variable> shifts_;
  std::vector<Written> sums_;
  std::vector<Written> products_;
  Domain bounds_;
  Features features_;
  bool is_quiet_ = false;
  int nesting_ = 0;
  long anchor_ = 0;  ///< Where the enclosing sum starts.
};

}  // namespace pisigma
