#include "tests/support/points.hpp"

#include <algorithm>
#include <array>

#include "tests/support/measures.hpp"

namespace pisigma::testing {
namespace {

Expr fraction(long above, long below) {
  return number(std::to_string(above) + "/" + std::to_string(below));
}

}  // namespace

RandomPoints::RandomPoints(Oracle& oracle, const std::string& var, std::set<std::string> integers,
                           const std::vector<Expr>& relations, unsigned seed)
    : oracle_(oracle), integers_(std::move(integers)), random_(seed) {
  std::set<std::string> set_by_equation;
  for (const auto& relation : relations) {
    Oracle::Term* term = oracle.read(relation);
    const auto names = unbound_names(relation);
    if (names.contains(var)) continue;
    requirements_.push_back({term, {names.begin(), names.end()}});
    const Expr& left = relation.args()[0];
    if (left.kind() != Expr::Kind::symbol) continue;
    if (relation.name() == "integer") integers_.insert(left.name());
    if (relation.name() == "=" && !unbound_names(relation.args()[1]).contains(left.name()) &&
        set_by_equation.insert(left.name()).second) {
      equations_.emplace_back(left.name(), relation.args()[1]);
    }
  }
  std::ranges::set_difference(oracle.parameters(), set_by_equation, std::back_inserter(names_));
}

long RandomPoints::between(long low, long high) {
  return low + static_cast<long>(random_() % static_cast<unsigned>(high - low + 1));
}

Expr RandomPoints::generic(const std::string& name, bool is_positive) {
  const long sign = is_positive || between(0, 2) > 0 ? 1 : -1;
  if (integers_.contains(name)) return sign * between(1, 11);
  // A prime of its own for each name keeps sums and quotients of names away from the integers.
  constexpr std::array<long, 8> primes{17, 19, 23, 29, 31, 37, 41, 43};
  const auto place = static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
  const long below = primes.at(place % primes.size());
  const long whole = between(0, 3);
  return fraction(sign * (whole * below + between(2, below - 1)), below);
}

Expr RandomPoints::special(const std::string& name) {
  const long kind = integers_.contains(name) ? 0 : between(0, 4);
  if (kind < 2) return between(-5, 6);
  if (kind < 4) return fraction(2 * between(-3, 2) + 1, 2);
  const long whole = between(-2, 1);
  return fraction(3 * whole + between(1, 2), 3);
}

Expr RandomPoints::draw(const std::string& name, Style style) {
  if (style == Style::integers) return between(-5, 6);
  if (style == Style::roots && !integers_.contains(name) && between(0, 3) > 0) {
    constexpr std::array<long, 5> orders{3, 3, 4, 4, 6};
    const Expr root = call("root_of_unity", {orders.at(random_() % orders.size())});
    return between(0, 2) == 0 ? pow(root, -1) : root;
  }
  if (style >= Style::fractions && between(0, 4) > 0) return special(name);
  return generic(name, style == Style::positive);
}

std::optional<Point> RandomPoints::next(Style style) {
  Point point{.sequences = static_cast<unsigned>(random_())};
  for (const auto& name : names_) point.parameters.emplace_back(name, draw(name, style));
  if (style == Style::one_special && !names_.empty()) {
    auto& [name, value] = point.parameters[random_() % names_.size()];
    value = special(name);
  }
  point.parameters.insert(point.parameters.end(), equations_.begin(), equations_.end());
  // One name of a failed relation is drawn again: in the style, then of any sign or kind, as
  // 0 < q < 1 needs, and last from far out, as m >= 65 needs.
  constexpr int attempts = 90;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    oracle_.move_to(point);
    const auto failed = std::ranges::find_if(
        requirements_, [&](const Requirement& r) { return !oracle_.holds(r.relation, 0); });
    if (failed == requirements_.end()) return point;
    if (failed->names.empty()) break;
    const std::string& name = failed->names[random_() % failed->names.size()];
    const auto place = std::ranges::find(names_, name);
    if (place == names_.end()) continue;
    const Style wider = style <= Style::generic ? Style::generic : Style::fractions;
    point.parameters[static_cast<std::size_t>(place - names_.begin())].second =
        attempt >= 2 * attempts / 3 ? between(-120, 120) : draw(name, attempt < 4 ? style : wider);
  }
  return std::nullopt;
}

std::string describe(const Point& point) {
  std::string text;
  for (const auto& [name, value] : point.parameters) text += ", " + name + " = " + to_string(value);
  return text;
}

}  // namespace pisigma::testing
