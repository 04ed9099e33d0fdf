#include "reduce/infinite/numerical_check.hpp"

#include <algorithm>
#include <array>
#include <random>

#include "reduce/asymptotics/enclosure.hpp"
#include "reduce/domain/points.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

std::vector<Substitutes> sample_points(const Expr& e, const Domain& domain, std::size_t count) {
  const Args relations = domain.relations();
  const Expr all = e + add(relations);
  if (e.node().free.empty()) return {{}};
  const auto integers = domain.integers();
  std::minstd_rand random(1);
  const auto below = [&](long bound) {
    return static_cast<long>(random() / 16 % static_cast<unsigned long>(bound));
  };
  std::vector<Substitutes> points;
  constexpr long most_draws = 400;
  for (long draw = 0; draw < most_draws && points.size() < count; ++draw) {
    // No two values are an integer apart, and they come in all sizes. The second point is negative,
    // as branches are most often wrong there. Integers begin beyond the initial values of a
    // recurrence.
    constexpr std::array primes{13L, 17L, 19L, 23L, 29L, 31L};
    Bindings at;
    for (const auto& name : all.node().free) {
      const long p = primes.at(at.size() % primes.size());
      const long sign = draw < 2 ? 1 - 2 * draw : 1 - 2 * below(2);
      const Fraction size = pow(Fraction(2), draw < 2 ? 0 : below(3 + draw / 8) - 1 - draw / 16);
      at[name] = integers.contains(name) ? Fraction((draw % 2 == 0 ? 7 : 2) + below(3 + draw / 4))
                                         : Fraction(sign * (3 + below(3)), p) * size;
    }
    const auto is_inside = [&] {
      Constants constants;
      Evaluator evaluate(constants);

      return std::ranges::all_of(relations,
                                 [&](const Expr& fact) { return holds_at(fact, evaluate, at); });
    };
    if (!is_inside() && draw % 4 == 3) at = point_near(domain, at.begin()->first, at).value_or(at);
    if (!is_inside()) continue;
    Substitutes& point = points.emplace_back();
    for (const auto& name : e.node().free) point.emplace(name, number(at.at(name)));
  }
  return points;
}

namespace {

/// Small integers are where formulas tend to break, so each name gets them in turn.
std::vector<Substitutes> special_points(const Substitutes& generic, const Domain& domain) {
  std::vector<Substitutes> points;
  const Args relations = domain.relations();
  for (const auto& [name, x] : generic) {
    for (const long special : {0, 1, -1}) {
      Substitutes point = generic;
      point[name] = special;
      Constants constants;
      Evaluator evaluate(constants);
      const auto holds = [&](const Expr& fact) {
        const Expr own = substitute(fact, point);
        return !depends_on(fact, name) || (own.node().free.empty() && holds_at(own, evaluate, {}));
      };
      if (std::ranges::all_of(relations, holds)) points.push_back(std::move(point));
    }
  }
  return points;
}

/// False if there is nothing to compare.
bool agrees_at(const Identity& identity, const Substitutes& point) {
  constexpr long bits = 56;
  std::optional<Ball> wanted;
  std::optional<Ball> got;
  try {
    wanted = enclosure(substitute(identity.input, point), bits);
    got = enclosure(substitute(identity.answer, point), bits);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::pole && error.code() != ErrorCode::unsupported &&
        error.code() != ErrorCode::limit)
      throw;
    return false;
  }
  const Ball difference = *wanted - *got;
  if (!difference.may_be_zero()) {
    std::string place;
    for (const auto& [name, x] : point)
      place += (place.empty() ? " at " : ", ") + name + " = " + quote(x);
    fail(ErrorCode::internal, "a self-check failed: " + quote(identity.answer) +
                                  " differs from the numerical value of " + quote(identity.input) +
                                  place);
  }
  return difference.radius().bits() < std::max(wanted->bound().bits(), 0.0) - bits / 2.0;
}

}  // namespace

bool check_value(const Identity& identity, const Domain& domain) {
  report_progress("self-check");
  constexpr std::size_t most_points = 6;
  long compared = 0;
  for (const auto& point : sample_points(identity.input + identity.answer, domain, most_points)) {
    if (!agrees_at(identity, point)) continue;
    if (++compared == 2) break;
    for (const auto& special : special_points(point, domain))
      static_cast<void>(agrees_at(identity, special));
  }
  return compared > 0;
}

}  // namespace pisigma
