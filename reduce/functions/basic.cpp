// The q-analogues, which Gasper and Rahman call basic.

#include <algorithm>
#include <array>

#include "reduce/functions/function.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

Fraction qpochhammer_value(Values& v, const Fraction& a, const Fraction& q, const Fraction& count);

/// Products of symbolic length whose first arguments differ by a power of q share one constant.
std::optional<Fraction> from_known_product(Values& v, const Fraction& a, const Fraction& q,
                                           const Fraction& count) {
  if (a.is_zero()) return 1;
  if (q.is_zero() || root_order(q, v.factorizer()) != 0) return std::nullopt;
  auto& known = v.remembered(qpochhammer(0, v.written(q), 0));
  if (known.empty()) known.push_back(q);
  if (std::ranges::count(known, a) > 0) return std::nullopt;
  constexpr long furthest = 64;
  for (const Fraction& first : std::vector(known)) {
    const auto steps = logarithm(a / first, {q}, v.factorizer());
    if (!steps || std::abs(steps->front()) > furthest) continue;
    const long j = steps->front();
    const Fraction between = qpochhammer_value(v, j < 0 ? a : first, q, std::abs(j));
    if (between.is_zero()) continue;
    return qpochhammer_value(v, first, q, count + j) * pow(between, j < 0 ? 1 : -1);
  }
  known.push_back(a);
  return std::nullopt;
}

Fraction qpochhammer_value(Values& v, const Fraction& a, const Fraction& q, const Fraction& count) {
  const auto step = [&](const Fraction& j) { return 1 - a * v.power(q, j - 1); };
  if (!count.is_integer()) {
    if (const auto known = from_known_product(v, a, q, count)) return *known;
    const auto at = [&](const Expr& x) { return qpochhammer(v.written(a), v.written(q), x); };
    return v.anchored({at, step, true}, count, {});
  }
  const long n = small_integer(count);
  check_degree(std::abs(static_cast<double>(n)) * 8);
  std::vector<Fraction> factors;
  for (long j = std::min(n, 0L) + 1; j <= std::max(n, 0L); ++j) factors.push_back(step(j));
  return pow(product_of(std::move(factors)), n < 0 ? -1 : 1);
}

Fraction qbinomial_value(Values& v, const Fraction& n, const Fraction& k, const Fraction& q) {
  if (!k.is_integer() && (n - k).is_integer()) return qbinomial_value(v, n, n - k, q);
  if (k.is_integer() && k.sign() < 0) return 0;
  if (n.is_integer() && n.sign() < 0 && !k.is_rational()) {
    // It has a value at integers only, where the recurrence holds from 0 on.
    v.assume_natural(k);
    const auto at = [&](const Expr& x) { return qbinomial(number(n), x, v.written(q)); };
    const auto step = [&](const Fraction& j) {
      return (1 - v.power(q, n - j + 1)) / (1 - v.power(q, j));
    };
    return v.accumulated({at, step, true}, 1, k);
  }
  const auto q_factorial = [&](const Fraction& x) { return qpochhammer_value(v, q, q, x); };
  if (!k.is_integer()) return q_factorial(n) / (q_factorial(k) * q_factorial(n - k));
  return qpochhammer_value(v, v.power(q, n - k + 1), q, k) / q_factorial(k);
}

/// The steps of two arguments that lead to a neighbour.
constexpr std::array<std::pair<long, long>, 8> steps{
    {{1, 0}, {0, 1}, {1, 1}, {1, -1}, {-1, 0}, {0, -1}, {-1, -1}, {-1, 1}}};

Args top_and_bottom(const Args& args) {
  const auto& [n, k] = named<2>(args);
  return {n, k};
}

constexpr Function qbinomial_record{
    .name = "qbinomial",
    .min_args = 3,
    .counts = top_and_bottom,
    .variables = top_and_bottom,
    .value =
        [](Values& v, const Numbers& args) {
          const auto& [n, k, q] = named<3>(args);
          return qbinomial_value(v, n, k, q);
        },
    .quotient =
        [](const Args& args, const Expr& j) {
          const auto& [n, k, q] = named<3>(args);
          return GammaQuotient{
              .arguments = {{pow(q, n + 1), 1}, {pow(q, k + 1), -1}, {pow(q, n - k + 1), -1}},
              .base = q,
              .factors = Range{(1 - pow(q, n - j + 1)) / (1 - pow(q, j)), j, 1, k, true},
              .vanishes_at_negative_count = true};
        },
    .poles =
        [](const Args& args) {
          const auto& [n, k, q] = named<3>(args);
          const Expr j = index_for(args);
          const Expr below = product(1 - pow(q, j), j, 1, k);
          return Loci{
              {.zero = below, .remedies = {is_nonzero(qpochhammer(q, q, k)), is_nonzero(below)}},
              {.at_least_zero = {k, k - n - 2}, .zero = q, .remedies = {is_nonzero(q)}}};
        },
    .zeros =
        [](const Args& args) {
          const auto& [n, k, q] = named<3>(args);
          const Expr j = index_for(args);
          return Loci{{.at_least_zero = {-k - 1}},
                      {.zero = product(1 - pow(q, j), j, n - k + 1, n)}};
        },
    .jumps =
        [](const Args& args) {
          const auto& [n, k] = named<2>(args);
          return Locus{.integers = {n, k}, .at_least_zero = {-n - 1}, .remedies = {is_natural(n)}};
        },
    .neighbours =
        [](const Args& args, long /*exponent*/) {
          const auto& [n, k, q] = named<3>(args);
          std::vector<Args> all;
          for (const auto& [x, y] : steps) all.push_back({n + x, k + y, q});
          return all;
        },
    .mirror =
        [](const Args& args) {
          const auto& [n, k, q] = named<3>(args);
          return Args{n, n - k, q};
        },
};

}  // namespace

constexpr Function fn::qpochhammer{
    .name = "qpochhammer",
    .min_args = 3,
    .counts = last_argument,
    .value =
        [](Values& v, const Numbers& args) {
          const auto& [a, q, count] = named<3>(args);
          return qpochhammer_value(v, a, q, count);
        },
    .quotient =
        [](const Args& args, const Expr& j) {
          const auto& [a, q, count] = named<3>(args);
          return GammaQuotient{.arguments = {{a * pow(q, count), 1}, {a, -1}},
                               .base = q,
                               .factors = Range{1 - a * pow(q, j - 1), j, 1, count, true}};
        },
    .poles =
        [](const Args& args) {
          const auto& [a, q, count] = named<3>(args);
          const Expr j = index_for(args);
          const Expr below = product(1 - a * pow(q, j), j, count, -1);
          return Loci{{.zero = below, .remedies = {is_natural(count), is_nonzero(below)}},
                      {.at_least_zero = {-count - 1}, .zero = q, .remedies = {is_nonzero(q)}}};
        },
    .zeros =
        [](const Args& args) {
          const auto& [a, q, count] = named<3>(args);
          const Expr j = index_for(args);
          return Loci{{.zero = product(1 - a * pow(q, j), j, 0, count - 1)}};
        },
    .neighbours =
        [](const Args& args, long /*exponent*/) {
          const auto& [a, q, count] = named<3>(args);
          std::vector<Args> all;
          for (const auto& [x, y] : steps) all.push_back({a * pow(q, x), q, count + y});
          return all;
        },
};

Records basic_family() {
  static constexpr std::array all{&fn::qpochhammer, &qbinomial_record};
  return all;
}

Expr qpochhammer(const Expr& a, const Expr& q, const Expr& k) { return fn::qpochhammer({a, q, k}); }
Expr qbinomial(const Expr& n, const Expr& k, const Expr& q) { return qbinomial_record({n, k, q}); }

}  // namespace pisigma
