#pragma once

#include <compare>
#include <concepts>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pisigma/control.hpp"

namespace pisigma {

/// An immutable expression. Building one flattens sums and products and folds their numbers, and
/// does nothing else: `k/k` stays as it is, with its pole.
class Expr {
 public:
  enum class Kind {
    number,    ///< A rational number; `name()` is "3" or "-3/4".
    symbol,    ///< `name()`. The symbol "I" is the imaginary unit.
    add,       ///< Two or more terms; a number comes last, but not in 1 - x or a series.
    multiply,  ///< Two or more factors; a number comes first. `a/b` is `a*b^-1`.
    power,     ///< Base and exponent.
    call,      ///< `name()` is a function of the text syntax, with its arguments in that order.
    entry,     ///< `name()[index]`, an entry of a generic sequence.
    relation,  ///< `name()` is one of = != >= <= > <, between two sides.
  };
  struct Node;

  Expr();  ///< Zero.
  template <std::integral T>
  Expr(T value) : Expr(from_digits(std::to_string(value))) {}
  explicit Expr(std::shared_ptr<const Node> node) : node_(std::move(node)) {}

  [[nodiscard]] Kind kind() const;
  [[nodiscard]] std::string name() const;
  [[nodiscard]] const std::vector<Expr>& args() const;
  [[nodiscard]] const Node& node() const { return *node_; }

  /// Compares the trees as they are written. `verify` decides whether the values are equal.
  friend bool operator==(const Expr& a, const Expr& b);
  friend std::strong_ordering operator<=>(const Expr& a, const Expr& b);

 private:
  static Expr from_digits(const std::string& digits);
  std::shared_ptr<const Node> node_;
};

[[nodiscard]] Expr operator+(const Expr& a, const Expr& b);
[[nodiscard]] Expr operator-(const Expr& a, const Expr& b);
[[nodiscard]] Expr operator*(const Expr& a, const Expr& b);
[[nodiscard]] Expr operator/(const Expr& a, const Expr& b);
[[nodiscard]] Expr operator-(const Expr& a);
[[nodiscard]] Expr pow(const Expr& base, const Expr& exponent);

/// An integer or fraction of any length, as "-12" or "3/4".
[[nodiscard]] Expr number(std::string_view digits);
[[nodiscard]] Expr symbol(std::string_view name);
/// Any function of the text syntax by name, as `call("gamma", {x})`. Checks the arguments.
[[nodiscard]] Expr call(std::string_view function, std::vector<Expr> args);
[[nodiscard]] Expr relation(const Expr& left, std::string_view sign, const Expr& right);
[[nodiscard]] Expr equation(const Expr& left, const Expr& right);

[[nodiscard]] Expr sum(const Expr& f, const Expr& index, const Expr& lo, const Expr& hi);
[[nodiscard]] Expr product(const Expr& f, const Expr& index, const Expr& lo, const Expr& hi);
/// For a limit of `sum` or `product`. It is a call without arguments, as are `call("pi", {})`,
/// `call("euler_gamma", {})` and `call("catalan", {})`.
[[nodiscard]] Expr infinity();
/// As the index grows through the integers.
[[nodiscard]] Expr limit(const Expr& f, const Expr& index);
[[nodiscard]] Expr binomial(const Expr& n, const Expr& k);
[[nodiscard]] Expr factorial(const Expr& n);
[[nodiscard]] Expr pochhammer(const Expr& a, const Expr& k);
[[nodiscard]] Expr harmonic(const Expr& n, const Expr& order = 1);
[[nodiscard]] Expr harmonic_sum(const std::vector<int>& indices, const Expr& n);
[[nodiscard]] Expr qpochhammer(const Expr& a, const Expr& q, const Expr& k);
[[nodiscard]] Expr qbinomial(const Expr& n, const Expr& k, const Expr& q);

/// A generic sequence: `Sequence X("X");` makes `X[k + 1]` an expression.
class Sequence {
 public:
  explicit Sequence(std::string name) : name_(std::move(name)) {}
  [[nodiscard]] Expr operator[](const Expr& index) const;

 private:
  std::string name_;
};

/// Replaces free symbols, all at once. A summation index is renamed where it would capture one.
[[nodiscard]] Expr substitute(const Expr& expr, const std::map<std::string, Expr>& values);

/// The formula lines of the OEIS are only read.
enum class Format { text, mathjson, latex, mathematica, maple, maxima, sympy, pari, oeis };

/// Reads an expression or a relation. Without `syntax` the notation is recognised. `read_formula`
/// also gives the warnings, and takes text that has conditions or initial values.
[[nodiscard]] Expr parse(std::string_view text, std::optional<Format> syntax = {},
                         const Limits& limits = {});
[[nodiscard]] std::string to_string(const Expr& expr, Format format = Format::text);
std::ostream& operator<<(std::ostream& out, const Expr& expr);

}  // namespace pisigma
