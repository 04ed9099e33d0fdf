// The named functions of the text syntax, by their definitions.

#include <algorithm>
#include <bit>

#include "reduce/evaluation/evaluator.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/arithmetic/ball.hpp"

namespace pisigma {
namespace {

/// x less the integer that leaves its constant term in (0, 1].
std::optional<Fraction> class_representative(const Fraction& x) {
  if (!x.den().is_constant()) return std::nullopt;
  return x + floor(1 - constant_term(x));
}

long integer_argument(const Fraction& x, const std::string& what) {
  if (!x.is_integer()) fail(ErrorCode::unsupported, what + " must be an integer");
  return small_integer(x);
}

}  // namespace

Fraction Evaluator::function(const Expr& e, const std::vector<Fraction>& args) {
  using Args = const std::vector<Fraction>&;
  using Definition = Fraction (*)(Evaluator&, Args);
  static const std::map<std::string, Definition> table{
      {"binomial", [](Evaluator& v, Args a) { return v.binomial(a[0], a[1]); }},
      {"factorial", [](Evaluator& v, Args a) { return v.gamma(a[0] + 1); }},
      {"gamma", [](Evaluator& v, Args a) { return v.gamma(a[0]); }},
      {"pochhammer",
       [](Evaluator& v, Args a) {
         if (a[1].is_integer()) return rising(a[0], small_integer(a[1]));
         if (const Fraction end = a[0] + a[1];
             end.is_integer() && end.sign() <= 0 && !a[1].is_rational()) {
           fail(ErrorCode::unsupported,
                quote(pochhammer(v.written(a[0]), v.written(a[1]))) +
                    " has a value at integers only, so it has none for a generic parameter");
         }
         return v.gamma(a[0] + a[1]) * v.reciprocal_gamma(a[0]);
       }},
      {"double_factorial",
       [](Evaluator& /*v*/, Args a) {
         const long n = integer_argument(a[0], "the argument of a double factorial");
         const long count = small_integer(floor(Fraction(n + 1, 2)));
         return pow(Fraction(2), count) * rising(n % 2 == 0 ? 1 : Fraction(1, 2), count);
       }},
      {"harmonic", [](Evaluator& v, Args a) { return v.harmonic(a[0], a.size() > 1 ? a[1] : 1); }},
      {"harmonic_sum", [](Evaluator& v, Args a) { return v.harmonic_sum(a); }},
      {"qpochhammer", [](Evaluator& v, Args a) { return v.qpochhammer(a[0], a[1], a[2]); }},
      {"qbinomial", [](Evaluator& v, Args a) { return v.qbinomial(a[0], a[1], a[2]); }},
      {"sqrt", [](Evaluator& v, Args a) { return v.constants_.nth_root(a[0], 2); }},
      {"root_of_unity",
       [](Evaluator& v, Args a) {
         if (!a[0].is_integer() || a[0].sign() <= 0) {
           fail(ErrorCode::unsupported, "the order of root_of_unity must be a positive integer");
         }
         return v.constants_.root_of_unity(small_integer(a[0]));
       }},
      {"fibonacci", [](Evaluator& v, Args a) { return v.fibonacci(a[0]); }},
      {"lucas", [](Evaluator& v, Args a) { return v.fibonacci(a[0] - 1) + v.fibonacci(a[0] + 1); }},
      {"polygamma", [](Evaluator& v, Args a) { return v.polygamma(a[0], a[1]); }},
  };
  return table.at(e.node().name)(*this, args);
}

Fraction Evaluator::gamma(const Fraction& x) {
  if (x.is_integer()) return rising(1, small_integer(x) - 1);
  const Family family{[](const Expr& at) { return call("gamma", {at}); },
                      [](const Fraction& at) { return at - 1; }, true,
                      [](const Ball& at, long) { return pisigma::gamma(at); }};
  return anchored(family, x, class_representative(x));
}

Fraction Evaluator::reciprocal_gamma(const Fraction& x) {
  return x.is_integer() && x.sign() <= 0 ? 0 : gamma(x).inverse();
}

Fraction Evaluator::binomial(const Fraction& n, const Fraction& k) {
  const Fraction rest = n - k;
  if (!k.is_integer()) {
    if (rest.is_integer()) return binomial(n, rest);
    if (n.is_integer() && n.sign() < 0 && !k.is_rational()) {
      // It has a value at integers only, where the recurrence holds from 0 on.
      assumptions_.push_back(k);
      const auto at = [&](const Expr& x) { return pisigma::binomial(number(n), x); };
      return accumulated({at, [&](const Fraction& j) { return (n - j + 1) / j; }, true}, 1, k);
    }
    return gamma(n + 1) * reciprocal_gamma(k + 1) * reciprocal_gamma(rest + 1);
  }
  if (k.sign() < 0) return 0;
  if (n.is_integer() && n.sign() >= 0 && (k - rest).sign() > 0) return binomial(n, rest);
  return rising(rest + 1, small_integer(k)) / rising(1, small_integer(k));
}

Fraction Evaluator::qpochhammer(const Fraction& a, const Fraction& q, const Fraction& count) {
  const Step step = [&](const Fraction& j) { return 1 - a * constants_.power(q, j - 1); };
  if (!count.is_integer()) {
    if (const auto known = from_known_qpochhammer(a, q, count)) return *known;
    const auto at = [&](const Expr& x) { return pisigma::qpochhammer(written(a), written(q), x); };
    return anchored({at, step, true}, count);
  }
  const long n = small_integer(count);
  check_degree(std::abs(static_cast<double>(n)) * 8);
  std::vector<Fraction> factors;
  for (long j = std::min(n, 0L) + 1; j <= std::max(n, 0L); ++j) factors.push_back(step(j));
  return pow(product_of(std::move(factors)), n < 0 ? -1 : 1);
}

/// Products of symbolic length whose first arguments differ by a power of q share one constant.
std::optional<Fraction> Evaluator::from_known_qpochhammer(const Fraction& a, const Fraction& q,
                                                          const Fraction& count) {
  if (a.is_zero()) return 1;
  if (q.is_zero() || root_order(q, constants_.factorizer()) != 0) return std::nullopt;
  auto& known = first_arguments_.try_emplace(q, std::vector{q}).first->second;
  if (std::ranges::count(known, a) > 0) return std::nullopt;
  constexpr long furthest = 64;
  for (const Fraction& first : std::vector(known)) {
    const auto steps = logarithm(a / first, {q}, constants_.factorizer());
    if (!steps || std::abs(steps->front()) > furthest) continue;
    const long j = steps->front();
    const Fraction between = qpochhammer(j < 0 ? a : first, q, std::abs(j));
    if (between.is_zero()) continue;
    return qpochhammer(first, q, count + j) * pow(between, j < 0 ? 1 : -1);
  }
  known.push_back(a);
  return std::nullopt;
}

Fraction Evaluator::qbinomial(const Fraction& n, const Fraction& k, const Fraction& q) {
  if (!k.is_integer() && (n - k).is_integer()) return qbinomial(n, n - k, q);
  if (k.is_integer() && k.sign() < 0) return 0;
  if (!k.is_integer())
    return qpochhammer(q, q, n) / (qpochhammer(q, q, k) * qpochhammer(q, q, n - k));
  return qpochhammer(constants_.power(q, n - k + 1), q, k) / qpochhammer(q, q, k);
}

Fraction Evaluator::harmonic(const Fraction& x, const Fraction& order) {
  const long r = integer_argument(order, "the order of harmonic");
  const Family family{[r](const Expr& at) { return pisigma::harmonic(at, r); },
                      [r](const Fraction& j) { return pow(j, -r); }};
  if (!x.is_integer()) return accumulated(family, 1, x);
  if (x.sign() <= 0) return 0;
  // Once a value is opaque it must stay so, and its neighbours too; likewise if it is exact.
  const long n = small_integer(x);
  Family large = family;
  large.nearby = std::min(family.nearby, largest_harmonic);
  auto& known = partial_[{family.at(0), {}}];
  known.try_emplace(0, 0);
  const auto is_near = [&](const Fraction& anchor) {
    return anchor.is_integer() && std::abs(small_integer(anchor) - n) <= large.nearby;
  };
  const bool is_far = n > largest_harmonic && n > known.rbegin()->first + large.nearby;
  if (n > known.rbegin()->first &&
      (is_far || std::ranges::any_of(anchors_[family.at(symbol("_"))], is_near))) {
    return anchored(large, x);
  }
  const auto [done, start] = *std::prev(known.upper_bound(n));
  check_terms(static_cast<double>(n - done));
  std::vector<Fraction> terms{start};
  for (long j = done + 1; j <= n; ++j) terms.push_back(family.step(j));
  return known[n] = total(std::move(terms));
}

Fraction Evaluator::harmonic_sum(const std::vector<Fraction>& args) {
  if (args.size() == 1) return 1;
  const long first = integer_argument(args[0], "an index of harmonic_sum");
  if (first == 0) fail(ErrorCode::unsupported, "an index of harmonic_sum must not be 0");
  if (args.size() == 2 && first > 0) return harmonic(args[1], first);
  const Step step = [&](const Fraction& j) {
    std::vector<Fraction> inner(args.begin() + 1, args.end());
    inner.back() = j;
    return constants_.power(first < 0 ? -1 : 1, j) * pow(j, -std::abs(first)) * harmonic_sum(inner);
  };
  if (!args.back().is_integer()) {
    const auto at = [&](const Expr& x) {
      std::vector<Expr> all;
      for (const auto& index : args) all.push_back(written(index));
      all.back() = x;
      return call("harmonic_sum", all);
    };
    return accumulated({at, step}, 1, args.back());
  }
  const long n = std::max(small_integer(args.back()), 0L);
  auto& known = partial_[{Expr(), {args.begin(), args.end() - 1}}];
  known.try_emplace(0, 0);
  check_terms(static_cast<double>(n) * 16);
  for (long j = known.rbegin()->first + 1; j <= n; ++j) {
    checkpoint();
    known[j] = known.at(j - 1) + step(j);
  }
  return known.at(n);
}

Fraction Evaluator::polygamma(const Fraction& order, const Fraction& x) {
  const long m = integer_argument(order, "the order of polygamma");
  if (m < 0) fail(ErrorCode::unsupported, "the order of polygamma must not be negative");
  const Fraction scale = rising(1, m) * (m % 2 == 0 ? 1 : -1);
  const Family family{[m](const Expr& at) {
                        return call("polygamma", {m, at});
                      },
                      [&](const Fraction& at) { return scale / pow(at - 1, m + 1); }, false,
                      [m](const Ball& at, long precision) {
                        return pisigma::polygamma(Ball::of(Fraction(m), precision).value(), at);
                      }};
  if (!x.is_integer()) return anchored(family, x, class_representative(x));
  if (x.sign() <= 0) throw DivisionByZero();
  return anchored(family, 1) + scale * harmonic(x - 1, m + 1);
}

Fraction Evaluator::fibonacci(const Fraction& n) {
  if (!n.is_integer()) {
    const Fraction root = constants_.nth_root(5, 2);
    return (constants_.power((1 + root) / 2, n) - constants_.power((1 - root) / 2, n)) / root;
  }
  const long signed_index = small_integer(n);
  const auto index = static_cast<unsigned long>(std::abs(signed_index));
  check_bits(static_cast<double>(index));
  Fraction a = 0;
  Fraction b = 1;
  for (auto bit = std::bit_floor(index); bit != 0; bit /= 2) {
    a = a * (std::exchange(b, a * a + b * b) * 2 - a);
    if ((index & bit) != 0) a = std::exchange(b, a + b);
  }
  return signed_index < 0 && index % 2 == 0 ? -a : a;
}

}  // namespace pisigma
