#pragma once

// What the library knows about an Expr beyond its public face.

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "pisigma/expr.hpp"
#include "ringcore/arithmetic/fraction.hpp"

namespace pisigma {

struct Expr::Node {
  Kind kind = Kind::number;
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
/// The same kind of node over other arguments.
[[nodiscard]] Expr with_args(const Expr& e, std::vector<Expr> args);
[[nodiscard]] Expr map_args(const Expr& e, const std::function<Expr(const Expr&)>& f);

[[nodiscard]] Expr with_source(const Expr& e, std::shared_ptr<const std::string> source,
                               std::size_t begin, std::size_t end);
/// The expression as it was typed, or else in the text syntax; shortened if it is long.
[[nodiscard]] std::string quote(const Expr& e);
[[nodiscard]] std::string to_text(const Expr& e);

[[nodiscard]] inline bool is_number(const Expr& e) { return e.kind() == Expr::Kind::number; }
[[nodiscard]] inline const Fraction& value(const Expr& e) { return e.node().value; }
[[nodiscard]] inline bool is_call(const Expr& e, std::string_view name) {
  return e.kind() == Expr::Kind::call && e.node().name == name;
}
/// Whether the term is written with a minus sign.
[[nodiscard]] bool is_negative(const Expr& term);
/// sum, product and rootsum bind the symbol that is their second argument.
[[nodiscard]] bool is_binder(const Expr& e);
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

/// A function of the text syntax. `call` throws `syntax` for other numbers of arguments, and
/// `unsupported` for other names.
struct Function {
  std::string_view name;
  std::size_t min_args;
  std::size_t max_args;
};
[[nodiscard]] const Function* find_function(std::string_view name);

}  // namespace pisigma
