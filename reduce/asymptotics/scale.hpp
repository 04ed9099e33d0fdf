#pragma once

// The scale n!^s * c^n * n^a * log(n)^j, in which sequences are expanded as n grows, and the
// comparison of its members.

#include <optional>
#include <set>

#include "reduce/constants/evaluator.hpp"
#include "reduce/domain/domain.hpp"

namespace pisigma {

/// A kind of growth: n!^factorials * base^n * n^exponent, up to whole powers of n and log(n).
struct Growth {
  Fraction factorials{};
  Fraction base = 1;
  Fraction exponent{};  ///< Its constant term lies in [0, 1).

  [[nodiscard]] bool is_trivial() const { return *this == Growth(); }
  friend auto operator<=>(const Growth&, const Growth&) = default;
};

/// n^power * log(n)^logs, ordered by size.
struct Order {
  long power = 0;
  long logs = 0;

  friend Order operator+(Order a, Order b) { return {a.power + b.power, a.logs + b.logs}; }
  friend Order operator-(Order a, Order b) { return {a.power - b.power, a.logs - b.logs}; }
  friend auto operator<=>(const Order&, const Order&) = default;
};

struct Scale {
  Growth growth{};
  Order order{};

  /// For any exponent of n.
  static Scale of(Fraction factorials, Fraction base, const Fraction& exponent, long logs = 0);
  [[nodiscard]] Fraction exponent() const { return growth.exponent + order.power; }
  [[nodiscard]] Scale inverse() const;
  [[nodiscard]] Expr written(Evaluator& evaluate, const Expr& n) const;
  friend Scale operator*(const Scale& a, const Scale& b);
};

/// Compares sizes, under assumptions on the parameters. No answer means that it is not known.
class Sizes {
 public:
  Sizes(Evaluator& evaluate, Domain given) : evaluate_(evaluate), given_(std::move(given)) {}

  /// The signs of abs(c) - 1, and of the real part.
  [[nodiscard]] std::optional<int> of_modulus(const Fraction& c);
  [[nodiscard]] std::optional<int> of_real_part(const Fraction& x);
  [[nodiscard]] bool is_positive(const Fraction& x);
  /// -1 if it tends to 0, 1 if it is unbounded, and 0 if its modulus is constant.
  [[nodiscard]] std::optional<int> trend(const Scale& scale);

  /// Where the assumptions leave abs(c) open, takes it to be below 1 from now on.
  void suppose_small(const Fraction& c);
  /// As q and exp(-x) are, and their reciprocals are not.
  [[nodiscard]] bool is_usually_small(const Fraction& c);
  [[nodiscard]] const std::set<Fraction>& supposed() const { return supposed_; }

  /// abs(c) < 1 and re(x) < 0, or with another sign, as people write them.
  [[nodiscard]] Expr modulus_condition(const Fraction& c, const std::string& sign);
  [[nodiscard]] Expr real_part_condition(const Fraction& x, const std::string& sign);

  Evaluator& evaluator() { return evaluate_; }

 private:
  [[nodiscard]] bool follows(const Expr& fact) const;
  [[nodiscard]] bool is_assumed_small(const Fraction& c);

  Evaluator& evaluate_;
  Domain given_;
  std::set<Fraction> supposed_;
};

}  // namespace pisigma
