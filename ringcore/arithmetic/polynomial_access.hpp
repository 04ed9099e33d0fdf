#pragma once

// The FLINT objects inside a Polynomial. Private to ringcore.

#include "ringcore/arithmetic/flint.hpp"
#include "ringcore/arithmetic/polynomial.hpp"

namespace pisigma {

/// The lexicographic context for that many variables.
const fmpz_mpoly_ctx_struct* sparse_context(std::size_t variables);

/// One variable: `dense` holds the terms. More: `sparse` does.
struct Polynomial::Terms {
  explicit Terms(std::vector<Variable> in);
  ~Terms();
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  [[nodiscard]] bool is_dense() const { return variables.size() == 1; }
  [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const {
    return sparse_context(variables.size());
  }

  std::vector<Variable> variables;
  bool algebraic = false;
  fmpz_poly_t dense;
  fmpz_mpoly_t sparse;
};

struct PolynomialAccess {
  using Terms = Polynomial::Terms;

  static const fmpz* integer(const Polynomial& p) { return &p.integer_; }
  static fmpz* integer(Polynomial& p) { return &p.integer_; }
  static const Terms& terms(const Polynomial& p) { return *p.terms_; }

  static Polynomial from_integer(const fmpz* value);
  /// Drops the variables that do not occur.
  static Polynomial from_terms(std::shared_ptr<Terms> terms);
  /// Every variable is known to occur.
  static Polynomial from_full_terms(std::shared_ptr<const Terms> terms);
  /// Takes the coefficients away from `dense`.
  static Polynomial from_dense(Variable v, fmpz_poly_struct* dense);
  /// The same polynomial in more variables.
  static std::shared_ptr<const Terms> widened(const Polynomial& p, const std::vector<Variable>& to);
  /// Calls f with the coefficient and the exponents of each term, leading term first.
  static void for_each_term(const Polynomial& p,
                            const std::function<void(const fmpz*, const ulong*)>& f);
};

/// Collects distinct terms in any order.
class PolynomialBuilder {
 public:
  explicit PolynomialBuilder(std::vector<Variable> variables);
  void push(const fmpz* coefficient, const ulong* exponents);
  /// `sorted` says that the terms came leading term first.
  std::shared_ptr<Polynomial::Terms> terms(bool sorted);
  Polynomial finish(bool sorted);

 private:
  Polynomial constant_;
  std::shared_ptr<Polynomial::Terms> terms_;
};

[[nodiscard]] std::vector<Variable> united(const std::vector<Variable>& a,
                                           const std::vector<Variable>& b);

}  // namespace pisigma
