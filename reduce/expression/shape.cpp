#include "reduce/expression/shape.hpp"

#include <algorithm>

namespace pisigma {
namespace {

Expr rename_below(const Expr& e, std::set<std::string>& taken) {
  if (!is_binder(e)) return map_args(e, [&](const Expr& arg) { return rename_below(arg, taken); });
  const bool is_root = as_rootsum(e).has_value();
  std::string name = fresh_name(is_root ? "r" : "k", taken);
  for (const char* candidate : {"u", "s", "r", "l", "i", "j", "k"}) {
    if (!is_root && !taken.contains(candidate)) name = candidate;
  }
  taken.insert(name);
  std::size_t place = 0;
  Expr result = map_args(e, [&](const Expr& arg) {
    const bool in_scope = is_in_scope(e.node().binder, place++);
    return in_scope ? rename_below(substitute(arg, bound_name(e), symbol(name)), taken) : arg;
  });
  taken.erase(name);
  return result;
}

}  // namespace

bool is_definite(const Expr& e, const std::string& var) {
  const auto range = as_range(e);
  return range && depends_on(range->term, var) && range->name() != var;
}

bool has_definite(const Expr& e, const std::string& var) {
  return e.node().has_binder && depends_on(e, var) &&
         (is_definite(e, var) ||
          std::ranges::any_of(e.args(), [&](const Expr& arg) { return has_definite(arg, var); }));
}

Expr written_out(const Range& range, long count) {
  std::vector<Expr> terms;
  for (long i = 0; i < count; ++i) terms.push_back(range.at(range.low + i));
  return range.join(terms);
}

bool is_rational_expression(const Expr& e) {
  return !any_node(e, [](const Expr& part) {
    const auto power = as_power(part);
    return power ? !is_integer(power->exponent) : part.kind() >= Expr::Kind::call;
  });
}

bool is_rational_in(const Expr& e, const std::string& k) {
  return !any_node(e, [&](const Expr& part) {
    const auto power = as_power(part);
    return depends_on(part, k) &&
           (power ? !is_integer(power->exponent) : part.kind() >= Expr::Kind::call);
  });
}

bool has_parameters(const Expr& e, const std::string& var) {
  return std::ssize(e.node().free) > (depends_on(e, var) ? 1 : 0) || e.node().has_entry;
}

Expr rename_indices(const Expr& e, const std::string& var) {
  if (!e.node().has_binder) return e;
  std::set<std::string> taken(e.node().free.begin(), e.node().free.end());
  taken.insert(var);
  visit(e, [&](const Expr& part) {
    if (part.kind() == Expr::Kind::entry) taken.insert(part.node().name);
  });
  return rename_below(e, taken);
}

Expr sorted(const Expr& e) {
  Expr result = map_args(e, sorted);
  if (const auto power = as_power(result); power && power->exponent == -1) {
    // 1/(a*b^2) is a^-1*b^-2, however it was built.
    if (power->base.kind() == Expr::Kind::multiply) {
      return sorted(map_args(power->base, [](const Expr& factor) { return pow(factor, -1); }));
    }
    const auto [base, exponent] = as_integer_power(power->base);
    if (value(exponent).num() > 1) return pow(base, -exponent);
  }
  const bool commutes = result.kind() == Expr::Kind::add || result.kind() == Expr::Kind::multiply;
  if (!commutes) return result;
  std::vector<Expr> args = result.args();
  std::ranges::sort(args);
  std::size_t place = 0;
  return map_args(result, [&](const Expr& /*old*/) { return args[place++]; });
}

Expr canonical(const Expr& e, const std::string& var) { return sorted(rename_indices(e, var)); }

}  // namespace pisigma
