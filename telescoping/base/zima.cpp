#include "telescoping/base/zima.hpp"

#include <algorithm>

#include "ringcore/arithmetic/series.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

PoleWalk::PoleWalk(Ring& ring, Variable x, Fraction u, Fraction v, long reach)
    : ring_(ring),
      x_(x),
      u_(std::move(u)),
      v_(std::move(v)),
      reach_(reach),
      kernel_(ring.orbits().factor(u_ / v_)) {}

Fraction PoleWalk::step(Place from, const Fraction& pole, long direction, Result& result) {
  const Fraction& own = direction > 0 ? v_ : u_;
  const Fraction& other = direction > 0 ? u_ : v_;
  Fraction h = pole / own;
  if (own.has(x_)) {
    h = principal_part(h, ring_.orbits().polynomial(from), x_).value();
    result.polynomial.push_back(pole - own * h);
  }
  const Fraction moved = ring_.field().shift(h, direction);
  result.g.push_back(direction > 0 ? -h : moved);
  Fraction next = other * moved;
  if (other.has(x_)) {
    result.polynomial.push_back(divide(next.num(), next.den(), x_).quotient);
    next -= result.polynomial.back();
  }
  return next;
}

Fraction PoleWalk::sweep(int orbit, const Cluster& cluster, long station, long direction,
                         Result& result, std::map<long, long>* costs) {
  std::vector<std::pair<long, Fraction>> stops;
  for (const auto& pole : cluster) {
    if ((station - pole.first) * direction > 0) stops.emplace_back(pole);
  }
  if (direction < 0) std::ranges::reverse(stops);
  stops.emplace_back(station, 0);
  Fraction carry;
  long position = 0;
  long steps = 0;
  for (const auto& [stop, pole] : stops) {
    if (!carry.is_zero()) check_degree(static_cast<double>(std::abs(stop - position)) * 8);
    for (; !carry.is_zero() && position != stop; position += direction, ++steps) {
      carry = step({orbit, position}, carry, direction, result);
    }
    position = stop;
    carry += pole;
    if (costs != nullptr) (*costs)[stop] += steps;
  }
  return carry;
}

long PoleWalk::cheapest_station(int orbit, const Cluster& cluster) {
  // With two poles, both ends cost the same.
  if (cluster.size() <= 2) return cluster.begin()->first;
  std::map<long, long> costs;
  Result unused;
  const Fraction last = cluster.rbegin()->second;
  if ((sweep(orbit, cluster, cluster.rbegin()->first, 1, unused, &costs) + last).is_zero()) {
    return cluster.begin()->first;
  }
  sweep(orbit, cluster, cluster.begin()->first, -1, unused, &costs);
  return std::ranges::min_element(costs, {}, &std::pair<const long, long>::second)->first;
}

void PoleWalk::gather(int orbit, const Cluster& cluster, Result& result) {
  auto& stations = stations_[orbit];
  // Two stations may lie within reach of each other, and what has arrived at one must stay there.
  const bool has_arrived = cluster.size() == 1 && stations.contains(cluster.begin()->first);
  const auto near = stations.lower_bound(cluster.begin()->first - (has_arrived ? 0 : reach_));
  long station = cluster.begin()->first;
  if (near != stations.end() && *near <= cluster.rbegin()->first + reach_) {
    station = *near;
  } else if (const auto found = kernel_.find(orbit); found != kernel_.end()) {
    // A pole cannot be moved down past a factor of u, nor up past one of v.
    const auto [own, times] = *found->second.begin();
    if (times > 0 ? station < own + reach_ : station > own - reach_) station = own;
  } else if (!u_.has(x_) && !v_.has(x_)) {
    station = cheapest_station(orbit, cluster);
  }
  Fraction left = sweep(orbit, cluster, station, 1, result);
  left += sweep(orbit, cluster, station, -1, result);
  if (const auto own = cluster.find(station); own != cluster.end()) left += own->second;
  if (left.is_zero()) return;
  stations.insert(station);
  result.poles.push_back(principal_part(left, ring_.orbits().polynomial({orbit, station}), x_));
}

PoleWalk::Result PoleWalk::walk(const std::vector<PrincipalPart>& poles) {
  std::map<int, Cluster> by_orbit;
  for (const auto& part : poles) {
    const Place place = ring_.orbits().locate(part.p);
    by_orbit[place.orbit].emplace(place.position, part.value());
  }
  Result result;
  for (const auto& [orbit, all] : by_orbit) {
    Cluster cluster;
    for (const auto& pole : all) {
      if (!cluster.empty() && pole.first - cluster.rbegin()->first > reach_) {
        gather(orbit, std::exchange(cluster, {}), result);
      }
      cluster.insert(pole);
    }
    gather(orbit, cluster, result);
  }
  return result;
}

bool PoleWalk::has_distant_stations() const {
  return std::ranges::any_of(stations_, [](const auto& entry) { return entry.second.size() > 1; });
}

Fraction sum_polynomial(const Fraction& f, const Fraction& lambda, Variable k) {
  if (f.is_zero()) return f;
  if (!f.has(k)) return lambda.is_one() ? f * Fraction::of(k) : f / (lambda - 1);
  if (lambda.is_rational()) {
    std::vector<Fraction> terms;
    for (const auto& [powers, slice] : f.num().split([k](Variable v) { return v != k; })) {
      terms.push_back(quasi_polynomial_sum(slice, lambda, k) * Polynomial::monomial(powers));
    }
    return total(std::move(terms)) / f.den();
  }
  // Back substitution without fractions: for lambda = p/q and mu = p - q, the coefficient of k^m
  // is q*g[m]/mu^(n-m+1).
  const Fraction p = lambda.num();
  const Fraction mu = p - lambda.den();
  Coefficients g = coefficients(f.num(), k);
  const long n = std::ssize(g) - 1;
  Fraction mu_power = 1;
  for (long m = n; m >= 0; --m, mu_power *= mu) {
    checkpoint();
    Fraction choose = 1;  // binomial(j, m), from j = n down.
    for (long j = m + 1; j <= n; ++j) choose = choose * j / (j - m);
    Fraction above;
    for (long j = n; j > m; choose = choose * (j - m) / j, --j) {
      above = above * mu + g[static_cast<std::size_t>(j)] * choose;
    }
    Fraction& own = g[static_cast<std::size_t>(m)];
    own = own * mu_power - p * above;
  }
  mu_power = 1;
  for (auto& c : g) {
    c *= mu_power;
    mu_power *= mu;
  }
  return from_coefficients(g, k) * lambda.den() / (mu_power * f.den());
}

}  // namespace pisigma
