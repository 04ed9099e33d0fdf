#include "reduce/expression/shape.hpp"

#include <algorithm>

namespace pisigma {
namespace {

Expr rename_below(const Expr& e, std::set<std::string>& taken) {
  if (!is_binder(e)) return map_args(e, [&](const Expr& arg) { return rename_below(arg, taken); });
  const bool is_root = is_call(e, "rootsum");
  std::string name = fresh_name(is_root ? "r" : "k", taken);
  for (const char* candidate : {"u", "s", "r", "l", "i", "j", "k"}) {
    if (!is_root && !taken.contains(candidate)) name = candidate;
  }
  taken.insert(name);
  std::size_t place = 0;
  Expr result = map_args(e, [&](const Expr& arg) {
    const bool in_scope = place++ < 2 || is_root;
    return in_scope ? rename_below(substitute(arg, e.args()[1].name(), symbol(name)), taken) : arg;
  });
  taken.erase(name);
  return result;
}

}  // namespace

bool is_definite(const Expr& e, const std::string& var) {
  return is_range(e) && depends_on(e.args()[0], var) && e.args()[1].node().name != var;
}

bool has_definite(const Expr& e, const std::string& var) {
  return depends_on(e, var) &&
         (is_definite(e, var) ||
          std::ranges::any_of(e.args(), [&](const Expr& arg) { return has_definite(arg, var); }));
}

Expr term_at(const Expr& range, const Expr& point) {
  return substitute(range.args()[0], range.args()[1].name(), point);
}

Expr written_out(const Expr& range, long count) {
  std::vector<Expr> terms;
  for (long i = 0; i < count; ++i) terms.push_back(term_at(range, range.args()[2] + i));
  return is_call(range, "sum") ? add(terms) : multiply(terms);
}

Expr inverse_pochhammer(const Expr& e) {
  return pochhammer(e.args()[0] + e.args()[1], -e.args()[1]);
}

bool is_rational_expression(const Expr& e) {
  return !any_node(e, [](const Expr& part) {
    if (part.kind() != Expr::Kind::power) return part.kind() >= Expr::Kind::call;
    return !is_number(part.args()[1]) || !value(part.args()[1]).is_integer();
  });
}

long nesting_depth(const Expr& e) {
  long inner = 0;
  for (const auto& arg : e.args()) inner = std::max(inner, nesting_depth(arg));
  if (is_call(e, "harmonic_sum")) return inner + std::ssize(e.args()) - 1;
  return inner + (is_call(e, "sum") || is_call(e, "harmonic") || is_call(e, "polygamma") ? 1 : 0);
}

Expr rename_indices(const Expr& e, const std::string& var) {
  std::set<std::string> taken(e.node().free.begin(), e.node().free.end());
  taken.insert(var);
  visit(e, [&](const Expr& part) {
    if (part.kind() == Expr::Kind::entry) taken.insert(part.node().name);
  });
  return rename_below(e, taken);
}

Expr sorted(const Expr& e) {
  Expr result = map_args(e, sorted);
  if (result.kind() == Expr::Kind::power && result.args()[1] == -1) {
    // 1/(a*b^2) is a^-1*b^-2, however it was built.
    const Expr base = result.args()[0];
    if (base.kind() == Expr::Kind::multiply) {
      return sorted(map_args(base, [](const Expr& factor) { return pow(factor, -1); }));
    }
    const bool is_power = base.kind() == Expr::Kind::power && is_number(base.args()[1]);
    if (is_power && value(base.args()[1]).is_integer() && value(base.args()[1]).sign() > 0) {
      return pow(base.args()[0], -base.args()[1]);
    }
  }
  const bool commutes = result.kind() == Expr::Kind::add || result.kind() == Expr::Kind::multiply;
  if (!commutes) return result;
  std::vector<Expr> args = result.args();
  std::ranges::sort(args);
  std::size_t place = 0;
  return map_args(result, [&](const Expr& /*old*/) { return args[place++]; });
}

}  // namespace pisigma
