#pragma once

// What the library knows about an Expr beyond its public face.

#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "pisigma/expr.hpp"
#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

struct Function;

/// The calls that bind a name.
enum class Binder : std::uint8_t { none, sum, product, rootsum, limit };

struct Expr::Node {
  Kind kind = Kind::number;
  Binder binder = Binder::none;
  /// Whether it is or holds such a node. That spares walks through long answers.
  bool has_binder = false;
  bool has_entry = false;
  bool has_reciprocal = false;
  const Function* function = nullptr;  ///< The record of a call that binds no name.
  std::string name;
  Fraction value;  ///< Of a number.
  std::vector<Expr> args;
  std::vector<std::string> free;  ///< Sorted; without I.
  std::size_t hash = 0;
  long height = 1;
  long leaves = 1;
  /// The text that this node was read from, for messages. It takes no part in comparisons.
  std::shared_ptr<const std::string> source;
  std::size_t source_begin = 0;
  std::size_t source_end = 0;
};

struct ExprHash {
  std::size_t operator()(const Expr& e) const { return e.node().hash; }
};

[[nodiscard]] Expr number(const Fraction& rational);
/// In time linear in the number of operands, which a chain of binary operators is not.
[[nodiscard]] Expr add(const std::vector<Expr>& terms);
[[nodiscard]] Expr multiply(const std::vector<Expr>& factors);
/// With its number left where it is, as the terms of a series want it. No term may be a sum.
[[nodiscard]] Expr add_in_order(std::vector<Expr> terms);
/// With no check of the number of arguments.
[[nodiscard]] Expr make_call(std::string_view name, const Function& function,
                             std::vector<Expr> args);
[[nodiscard]] Expr make_binder(Binder binder, std::vector<Expr> args);
/// The same kind of node over other arguments.
[[nodiscard]] Expr with_args(const Expr& e, std::vector<Expr> args);
[[nodiscard]] Expr map_args(const Expr& e, const std::function<Expr(const Expr&)>& f);

[[nodiscard]] Expr with_source(const Expr& e, std::shared_ptr<const std::string> source,
                               std::size_t begin, std::size_t end);
/// The expression as it was typed, or else in the text syntax; shortened if it is long.
[[nodiscard]] std::string quote(const Expr& e);
[[nodiscard]] std::string to_text(const Expr& e);

[[nodiscard]] inline bool is_number(const Expr& e) { return e.node().kind == Expr::Kind::number; }
[[nodiscard]] inline const Fraction& value(const Expr& e) { return e.node().value; }
[[nodiscard]] inline bool is_integer(const Expr& e) {
  return is_number(e) && value(e).is_integer();
}
/// A number that is no integer.
[[nodiscard]] inline bool is_fraction(const Expr& e) { return is_number(e) && !is_integer(e); }
/// Whether the term is written with a minus sign.
[[nodiscard]] bool is_negative(const Expr& term);
[[nodiscard]] inline bool is_binder(const Expr& e) { return e.node().binder != Binder::none; }
[[nodiscard]] bool depends_on(const Expr& e, const std::string& name);
[[nodiscard]] inline Expr substitute(const Expr& e, const std::string& name, const Expr& by) {
  return substitute(e, {{name, by}});
}

/// The terms of a sum or the factors of a product; anything else is its own only one.
[[nodiscard]] std::vector<Expr> terms_of(const Expr& e);
[[nodiscard]] std::vector<Expr> factors_of(const Expr& e);
/// Calls f on every node, the arguments of a node before it.
void visit(const Expr& e, const std::function<void(const Expr&)>& f);
[[nodiscard]] bool any_node(const Expr& e, const std::function<bool(const Expr&)>& predicate);
/// The names of all symbols, free or bound, and of all sequences.
[[nodiscard]] std::set<std::string> names_in(const Expr& e);
/// The first of stem, stem1, stem2, ... that is not taken.
[[nodiscard]] std::string fresh_name(const std::string& stem, const std::set<std::string>& taken);

/// Throws `unsupported`, quoting e.
[[noreturn]] void refuse(const Expr& e, const std::string& why);

}  // namespace pisigma
