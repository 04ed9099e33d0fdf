#pragma once

// The parts of a node by name. A view is a plain copy: change a part, and `expr` builds the node.

#include <optional>

#include "reduce/expression/expression.hpp"

namespace pisigma {

/// A sum or product.
struct Range {
  Expr term;
  Expr index;
  Expr low;
  Expr high;
  bool is_product = false;

  [[nodiscard]] const std::string& name() const { return index.node().name; }
  [[nodiscard]] Expr expr() const {
    return is_product ? product(term, index, low, high) : sum(term, index, low, high);
  }
  [[nodiscard]] Expr length() const { return high - low + 1; }
  [[nodiscard]] Expr at(const Expr& point) const { return substitute(term, name(), point); }
  /// The same range of another term, and the same term between other limits.
  [[nodiscard]] Range of(Expr other) const {
    return {std::move(other), index, low, high, is_product};
  }
  [[nodiscard]] Range between(Expr from, Expr to) const {
    return {term, index, std::move(from), std::move(to), is_product};
  }
  /// Adds or multiplies, as the range does.
  [[nodiscard]] Expr join(const std::vector<Expr>& parts) const {
    return is_product ? multiply(parts) : add(parts);
  }
};

struct RootSum {
  Expr polynomial;
  Expr root;
  Expr body;

  [[nodiscard]] Expr expr() const { return make_binder(Binder::rootsum, {polynomial, root, body}); }
};

struct Power {
  Expr base;
  Expr exponent;
};

struct Entry {
  std::string sequence;
  Expr index;
};

struct Relation {
  Expr left;
  std::string sign;
  Expr right;

  [[nodiscard]] Expr difference() const { return left - right; }
};

[[nodiscard]] inline bool is_sum(const Expr& e) { return e.node().binder == Binder::sum; }
[[nodiscard]] inline bool is_product(const Expr& e) { return e.node().binder == Binder::product; }
[[nodiscard]] inline bool is_range(const Expr& e) { return is_sum(e) || is_product(e); }
[[nodiscard]] inline bool is_limit(const Expr& e) { return e.node().binder == Binder::limit; }
[[nodiscard]] inline bool is_infinity(const Expr& e) {
  return e.kind() == Expr::Kind::call && e.node().name == "infinity";
}
[[nodiscard]] inline bool has_infinity(const Expr& e) { return any_node(e, is_infinity); }
[[nodiscard]] inline bool is_entry(const Expr& e) { return e.kind() == Expr::Kind::entry; }

// Each gives nothing for a node of another kind.
[[nodiscard]] std::optional<Range> as_range(const Expr& e);
[[nodiscard]] std::optional<RootSum> as_rootsum(const Expr& e);
[[nodiscard]] std::optional<Power> as_power(const Expr& e);
[[nodiscard]] std::optional<Entry> as_entry(const Expr& e);
[[nodiscard]] std::optional<Relation> as_relation(const Expr& e);

/// e as a power with an integer exponent, which is 1 unless e is written as such a power.
[[nodiscard]] Power as_integer_power(const Expr& e);

/// Where among its arguments every binder has its name, and which of them see that name.
inline constexpr std::size_t bound_place = 1;
[[nodiscard]] inline bool is_in_scope(Binder binder, std::size_t place) {
  return binder == Binder::rootsum || (binder != Binder::none && place <= bound_place);
}
[[nodiscard]] inline const std::string& bound_name(const Expr& binder) {
  return binder.args()[bound_place].node().name;
}

}  // namespace pisigma
