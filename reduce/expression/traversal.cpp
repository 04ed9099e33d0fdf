// Walking through expressions, and substitution.

#include <algorithm>

#include "reduce/expression/views.hpp"

namespace pisigma {

bool depends_on(const Expr& e, const std::string& name) {
  return std::ranges::binary_search(e.node().free, name);
}

std::vector<Expr> terms_of(const Expr& e) {
  return e.kind() == Expr::Kind::add ? e.args() : std::vector{e};
}

std::vector<Expr> factors_of(const Expr& e) {
  return e.kind() == Expr::Kind::multiply ? e.args() : std::vector{e};
}

Expr map_args(const Expr& e, const std::function<Expr(const Expr&)>& f) {
  if (e.args().empty()) return e;
  std::vector<Expr> args;
  args.reserve(e.args().size());
  bool changed = false;
  for (const auto& arg : e.args()) {
    args.push_back(f(arg));
    changed = changed || &args.back().node() != &arg.node();
  }
  if (!changed) return e;
  const Expr result = with_args(e, std::move(args));
  // Messages quote what the user typed, also after the library has rewritten it.
  const auto& node = e.node();
  if (!node.source || result.kind() != e.kind()) return result;
  return with_source(result, node.source, node.source_begin, node.source_end);
}

void visit(const Expr& e, const std::function<void(const Expr&)>& f) {
  for (const auto& arg : e.args()) visit(arg, f);
  f(e);
}

bool any_node(const Expr& e, const std::function<bool(const Expr&)>& predicate) {
  return predicate(e) ||
         std::ranges::any_of(e.args(), [&](const Expr& arg) { return any_node(arg, predicate); });
}

std::set<std::string> names_in(const Expr& e) {
  std::set<std::string> names;
  visit(e, [&](const Expr& part) {
    if (part.kind() == Expr::Kind::symbol || part.kind() == Expr::Kind::entry) {
      names.insert(part.node().name);
    }
  });
  return names;
}

std::string fresh_name(const std::string& stem, const std::set<std::string>& taken) {
  std::string name = stem;
  for (int i = 1; taken.contains(name); ++i) name = stem + std::to_string(i);
  return name;
}

namespace {

Expr substitute_in_binder(const Expr& e, const std::map<std::string, Expr>& values) {
  const std::string& index = bound_name(e);
  const auto roots = as_rootsum(e);
  const Expr scope = roots ? roots->polynomial + roots->body : e.args().front();
  std::map<std::string, Expr> inner;
  std::set<std::string> incoming;
  for (const auto& [name, by] : values) {
    if (name == index || !depends_on(scope, name)) continue;
    inner.emplace(name, by);
    incoming.insert(by.node().free.begin(), by.node().free.end());
  }
  if (incoming.contains(index)) {
    incoming.merge(names_in(e));
    inner.emplace(index, symbol(fresh_name(index, incoming)));
  }
  std::size_t place = 0;
  return map_args(e, [&](const Expr& arg) {
    return substitute(arg, is_in_scope(e.node().binder, place++) ? inner : values);
  });
}

}  // namespace

Expr substitute(const Expr& expr, const std::map<std::string, Expr>& values) {
  const auto is_replaced = [&](const std::string& name) { return values.contains(name); };
  if (std::ranges::none_of(expr.node().free, is_replaced)) return expr;
  if (expr.kind() == Expr::Kind::symbol) return values.at(expr.node().name);
  if (is_binder(expr)) return substitute_in_binder(expr, values);
  return map_args(expr, [&](const Expr& arg) { return substitute(arg, values); });
}

}  // namespace pisigma
