#include "reduce/asymptotics/expansion.hpp"

#include "reduce/constants/zero_test.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

Expansion Expansions::term(const Coefficient& c, const Scale& scale) {
  if (c.is_zero()) return {};
  return {{scale.growth, Part{{{scale.order, c}}}}};
}

Expansion Expansions::remainder(const Scale& scale, Bound bound) {
  return {{scale.growth, Part{.rest = Part::Rest{scale.order, bound}}}};
}

void Expansions::include(Part& part, Order order, const Coefficient& c) const {
  if (part.rest && order <= part.rest->order) {
    if (is_numerical()) include(part, {order, c.bound()});
    return;
  }
  const auto [place, is_new] = part.terms.try_emplace(order, c);
  if (!is_new) place->second = place->second + c;
  // A long fraction is slower than a ball, and only the first few coefficients need be exact.
  constexpr long longest = 256;
  Coefficient& own = place->second;
  if (is_numerical() && own.is_exact() &&
      own.exact().num().bits() + own.exact().den().bits() > longest + accuracy_.precision / 4)
    own = own.ball(accuracy_.precision);
  if (own.is_zero()) part.terms.erase(place);
}

void Expansions::include(Part& part, Part::Rest rest) const {
  if (part.rest && rest.order <= part.rest->order) {
    part.rest->bound = part.rest->bound + rest.bound * largest(rest.order - part.rest->order);
    return;
  }
  if (const auto before = std::exchange(part.rest, rest)) include(part, *before);
  while (!part.terms.empty() && part.terms.rbegin()->first <= rest.order) {
    const auto last = part.terms.extract(std::prev(part.terms.end()));
    include(part, last.key(), last.mapped());
  }
}

Expansion Expansions::add(Expansion a, const Expansion& b) {
  for (const auto& [growth, part] : b) {
    Part& to = a[growth];
    if (part.rest) include(to, *part.rest);
    for (const auto& [order, c] : part.terms) include(to, order, c);
    if (to.terms.empty() && !to.rest) a.erase(growth);
  }
  return a;
}

Part Expansions::multiply(const Part& a, const Part& b, Order shift) const {
  checkpoint();
  const auto sizes_of = [&](const Part& part) {
    std::vector<Part::Rest> all;
    for (const auto& [order, c] : part.terms)
      all.push_back({order, is_numerical() ? c.bound() : Bound::unknown()});
    if (part.rest) all.push_back(*part.rest);
    return all;
  };
  const auto left = sizes_of(a);
  const auto right = sizes_of(b);
  Part result;
  if (a.rest) include(result, {a.rest->order + b.top() + shift, {}});
  if (b.rest) include(result, {b.rest->order + a.top() + shift, {}});
  auto x = a.terms.begin();
  for (const auto& [first, size] : left) {
    auto y = b.terms.begin();
    for (const auto& [second, other_size] : right) {
      const Order order = first + second + shift;
      if (!result.rest || order > result.rest->order) {
        include(result, order, x->second * y->second);
        ++y;
      } else {
        include(result, {order, size * other_size});
        if (!is_numerical()) break;
      }
    }
    if (x != a.terms.end()) ++x;
  }
  return result;
}

Expansion Expansions::multiply(const Expansion& a, const Expansion& b) {
  Expansion result;
  for (const auto& [first, x] : a) {
    for (const auto& [second, y] : b) {
      const Scale scale = second.is_trivial() ? Scale{first} : Scale{first} * Scale{second};
      Part product = multiply(x, y, scale.order);
      if (product.terms.empty() && !product.rest) continue;
      if (!result.try_emplace(scale.growth, product).second)
        result = add(std::move(result), {{scale.growth, product}});
    }
  }
  return result;
}

void Expansions::note_divisor(const Fraction& c) {
  if (!is_numeric(c)) divisors_.push_back(c);
}

void Expansions::drop_hidden_zeros(Expansion& f) {
  for (auto& [growth, part] : f) {
    while (!part.terms.empty()) {
      Coefficient& c = part.terms.begin()->second;
      if (!c.is_exact() || !may_vanish_unseen(c.exact())) break;
      if (normalise) c = normalise(c.exact());
      if (!vanishes(sizes_.evaluator().constants(), c.exact())) break;
      part.terms.erase(part.terms.begin());
    }
  }
  std::erase_if(f,
                [](const auto& entry) { return entry.second.terms.empty() && !entry.second.rest; });
}

Ball Expansions::at_start(const Expansion& f) const {
  const long precision = accuracy_.precision;
  const auto ball = [&](const Fraction& x) { return Coefficient(x).ball(precision); };
  const Ball n = ball(accuracy_.start);
  Ball result = ball(0);
  for (const auto& [growth, part] : f) {
    Ball sum = ball(0);
    for (const auto& [order, c] : part.terms)
      sum = sum + c.ball(precision) * pow(n, order.power) * pow(elementary("log", n), order.logs);
    if (!growth.factorials.is_zero())
      sum = sum * pow(gamma(ball(accuracy_.start + 1)), ball(growth.factorials));
    result = result + sum * pow(ball(growth.base), accuracy_.start) * pow(n, ball(growth.exponent));
  }
  return result;
}

}  // namespace pisigma
