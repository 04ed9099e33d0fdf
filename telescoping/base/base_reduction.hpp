#pragma once

#include <functional>
#include <map>
#include <optional>

#include "pisigma/operations.hpp"
#include "telescoping/base/direct.hpp"
#include "telescoping/base/solver.hpp"

namespace pisigma {

/// Which elements stand for the remainders.
enum class Letters {
  raw,       ///< Whatever is cheapest, where no remainder is shown.
  minimal,   ///< Readable, with each pole where it keeps the summable part small.
  readable,  ///< Readable, with poles at k = 0 where they can be, as in the harmonic numbers.
};

struct ReductionOptions {
  Solver solver = Solver::direct;
  Letters letters = Letters::readable;
  /// Whether generic sequences may stand in denominators and products.
  bool free_field = false;
  /// Poles further apart than this are not moved together.
  long reach = 64;
  /// The factor that turns a product into the one that letters are to be simple multiples of.
  std::function<Fraction(ProductId)> unit{};
};

/// The one interface to the ground field: reduces f modulo g -> a*σ(g) - g, where a = σ(m)/m.
///
/// Remainders are combinations of letters: elements of the ground field, independent modulo the
/// image, which are chosen when they are first needed. Any first-order solver gives a reduction so.
class BaseReduction {
 public:
  struct Result {
    Fraction g;
    Vector letters;
  };

  BaseReduction(Ring& ring, ReductionOptions options);

  [[nodiscard]] Result reduce(ProductId m, const Fraction& f);
  /// The same, if f is a multiple of a monomial that has been found to have no summable part.
  [[nodiscard]] std::optional<Vector> known_letters(ProductId m, const Fraction& f);
  /// For raw letters: the same with g as terms to be added up, and with letters that are only
  /// independent modulo the results of `exceptional`, which are reductions of 0.
  [[nodiscard]] std::pair<std::vector<Fraction>, Vector> reduce_lazily(ProductId m,
                                                                       const Fraction& f);
  [[nodiscard]] std::vector<Result> exceptional(ProductId m);
  [[nodiscard]] const Fraction& letter(int id) const { return letters_.at(id); }
  /// σ(m)/m.
  [[nodiscard]] const Fraction& multiplier(ProductId m) { return alphabet(m).a; }
  /// The largest that a solver with degree bounds has used.
  [[nodiscard]] long degree_bound() const { return degree_bound_; }
  /// For these multipliers, letters of one orbit count as independent because they are far apart. A
  /// nonzero remainder then proves nothing.
  [[nodiscard]] std::vector<Fraction> with_distant_stations() const {
    return direct_.with_distant_stations();
  }

 private:
  struct Alphabet {
    Fraction a;
    std::optional<Fraction> unit;
    std::vector<Fraction> solved;  ///< The letters, where a solver decides.
    Span span;                     ///< Of their direct remainders, otherwise.
    std::map<Fraction, DirectReduction::Result> directly;
    std::map<Fraction, Result> monomials;
  };

  Alphabet& alphabet(ProductId m);
  const Fraction& unit_of(ProductId m);
  Result reduce_anew(ProductId m, const Fraction& f);
  Result reduce_polynomial_in_generics(ProductId m, const Fraction& f, bool by_solver);
  Result reduce_directly(ProductId m, const Fraction& f);
  Result reduce_by_solver(ProductId m, const Fraction& f, const std::vector<Fraction>& pieces,
                          const FirstOrderSolver& solver);
  std::vector<Fraction> candidates(ProductId m, const Fraction& f, const Coordinates& remainder);
  void choose_letters(ProductId m, const Fraction& f, const Coordinates& remainder);
  Vector as_raw_letters(const Coordinates& remainder);
  Vector numbered(const Coordinates& remainder);

  Ring& ring_;
  ReductionOptions options_;
  DirectReduction direct_;
  Numbering<Fraction> letters_;
  Numbering<Fraction> direct_basis_;
  std::map<ProductId, Alphabet> alphabets_;
  long degree_bound_ = -1;
};

}  // namespace pisigma
