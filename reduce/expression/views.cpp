#include "reduce/expression/views.hpp"

namespace pisigma {

std::optional<Range> as_range(const Expr& e) {
  if (!is_range(e)) return std::nullopt;
  const auto& a = e.args();
  return Range{a[0], a[1], a[2], a[3], is_product(e)};
}

std::optional<RootSum> as_rootsum(const Expr& e) {
  if (e.node().binder != Binder::rootsum) return std::nullopt;
  const auto& a = e.args();
  return RootSum{a[0], a[1], a[2]};
}

std::optional<Power> as_power(const Expr& e) {
  if (e.kind() != Expr::Kind::power) return std::nullopt;
  return Power{e.args().front(), e.args().back()};
}

std::optional<Entry> as_entry(const Expr& e) {
  if (!is_entry(e)) return std::nullopt;
  return Entry{e.node().name, e.args().front()};
}

std::optional<Relation> as_relation(const Expr& e) {
  if (e.kind() != Expr::Kind::relation) return std::nullopt;
  return Relation{e.args().front(), e.node().name, e.args().back()};
}

Power as_integer_power(const Expr& e) {
  static const Expr one = 1;
  const auto power = as_power(e);
  return power && is_integer(power->exponent) ? *power : Power{e, one};
}

}  // namespace pisigma
