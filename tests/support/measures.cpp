#include "tests/support/measures.hpp"

#include <algorithm>
#include <cstdlib>

namespace pisigma::testing {
namespace {

using Kind = Expr::Kind;

bool calls(const Expr& e, const char* name) { return e.kind() == Kind::call && e.name() == name; }

/// Whether the argument at this place sees a name that `e` binds.
bool is_in_scope(const Expr& e, std::size_t place) {
  return calls(e, "rootsum") || (place < 2 && (calls(e, "sum") || calls(e, "product")));
}

long own_depth(const Expr& e) {
  if (calls(e, "harmonic_sum")) return std::ssize(e.args()) - 1;
  return calls(e, "sum") || calls(e, "harmonic") || calls(e, "polygamma") ? 1 : 0;
}

/// The tree as text, with each bound name replaced by its distance from its binder.
std::string nameless(const Expr& e, const std::vector<std::string>& bound) {
  const auto binder = std::ranges::find(bound, e.name());
  if (e.kind() == Kind::symbol && binder != bound.end())
    return "#" + std::to_string(binder - bound.begin());
  std::string text = std::to_string(static_cast<int>(e.kind())) + ":" + e.name() + "(";
  for (std::size_t i = 0; i < e.args().size(); ++i) {
    auto inner = bound;
    if (is_in_scope(e, i)) inner.insert(inner.begin(), e.args()[1].name());
    text += nameless(e.args()[i], inner) + ",";
  }
  return text + ")";
}

template <class Test>
void collect_outermost(const Expr& e, const Test& is_wanted, std::vector<Expr>& found) {
  if (is_wanted(e)) {
    found.push_back(e);
    return;
  }
  for (const auto& arg : e.args()) collect_outermost(arg, is_wanted, found);
}

}  // namespace

std::set<std::string> unbound_names(const Expr& e) {
  std::set<std::string> names;
  if (e.kind() == Kind::symbol && e.name() != "I") names.insert(e.name());
  for (std::size_t i = 0; i < e.args().size(); ++i) {
    auto inner = unbound_names(e.args()[i]);
    if (is_in_scope(e, i)) inner.erase(e.args()[1].name());
    names.merge(inner);
  }
  return names;
}

long depth_of_sums(const Expr& e) {
  long deepest = 0;
  for (const auto& arg : e.args()) deepest = std::max(deepest, depth_of_sums(arg));
  return own_depth(e) + deepest;
}

long count_sums(const Expr& e, const std::string& var) {
  std::vector<Expr> sums;
  const auto is_sum = [](const Expr& part) { return own_depth(part) > 0; };
  collect_outermost(e, is_sum, sums);
  std::set<std::string> distinct;
  for (const auto& s : sums) {
    if (unbound_names(s).contains(var)) distinct.insert(nameless(s, {}));
  }
  return std::ssize(distinct);
}

std::vector<Expr> outermost_definite_sums(const Expr& e, const std::string& var) {
  std::vector<Expr> sums;
  const auto is_sum = [](const Expr& part) { return calls(part, "sum"); };
  collect_outermost(e, is_sum, sums);
  std::erase_if(sums, [&](const Expr& s) {
    return s.args()[1].name() == var || !unbound_names(s.args()[0]).contains(var);
  });
  return sums;
}

long largest_offset(const Expr& e) {
  long largest = 0;
  for (const auto& arg : e.args()) {
    largest = std::max(largest, largest_offset(arg));
    if (arg.kind() != Kind::number || (e.kind() != Kind::add && e.kind() != Kind::call)) continue;
    // Nothing is evaluated term by term as far as an offset of four digits.
    const std::string digits = arg.name().substr(arg.name().starts_with('-') ? 1 : 0);
    if (digits.size() < 4 && digits.find('/') == std::string::npos)
      largest = std::max(largest, std::stol(digits));
  }
  return largest;
}

}  // namespace pisigma::testing
