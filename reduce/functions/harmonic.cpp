// The sums that have names.

#include <array>

#include "reduce/functions/function.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// polygamma(m, x + 1) - polygamma(m, x) is this over x^(m + 1).
Fraction polygamma_scale(long m) { return rising(1, m) * (m % 2 == 0 ? 1 : -1); }

Fraction harmonic_value(Values& v, const Fraction& x, const Fraction& order) {
  const long r = integer_argument(order, "the order of harmonic");
  const Accumulation f{[r](const Expr& at) { return harmonic(at, r); },
                       [r](const Fraction& j) { return pow(j, -r); }};
  if (!x.is_integer()) return v.accumulated(f, 1, x);
  return x.sign() <= 0 ? 0 : v.partial_sum(f, small_integer(x), true);
}

long first_index(const Fraction& index) {
  const long first = integer_argument(index, "an index of harmonic_sum");
  if (first == 0) fail(ErrorCode::unsupported, "an index of harmonic_sum must not be 0");
  return first;
}

Fraction harmonic_sum_value(Values& v, const Numbers& args) {
  if (args.size() == 1) return 1;
  const long first = first_index(args.front());
  const Fraction& limit = args.back();
  if (args.size() == 2 && first > 0) return harmonic_value(v, limit, first);
  const auto step = [&](const Fraction& j) {
    Numbers inner(args.begin() + 1, args.end());
    inner.back() = j;
    return v.power(first < 0 ? -1 : 1, j) * pow(j, -std::abs(first)) * harmonic_sum_value(v, inner);
  };
  const auto at = [&](const Expr& x) {
    Args all;
    for (const auto& index : args) all.push_back(v.written(index));
    all.back() = x;
    return fn::harmonic_sum(all);
  };
  if (!limit.is_integer()) return v.accumulated({at, step}, 1, limit);
  if (limit.sign() <= 0) return 0;
  check_terms(static_cast<double>(small_integer(limit)) * 16);
  return v.partial_sum({at, step}, small_integer(limit), false);
}

long polygamma_order(const Fraction& order) {
  const long m = integer_argument(order, "the order of polygamma");
  if (m < 0) fail(ErrorCode::unsupported, "the order of polygamma must not be negative");
  return m;
}

Fraction polygamma_value(Values& v, const Numbers& args) {
  const auto& [order, x] = named<2>(args);
  const long m = polygamma_order(order);
  const Fraction scale = polygamma_scale(m);
  const Accumulation f{[m](const Expr& at) {
                         return fn::polygamma({m, at});
                       },
                       [&](const Fraction& at) { return scale / pow(at - 1, m + 1); }};
  if (!x.is_integer()) return v.anchored(f, x, class_representative(x));
  if (x.sign() <= 0) throw DivisionByZero();
  return v.anchored(f, 1, {}) + scale * harmonic_value(v, x - 1, m + 1);
}

/// The arguments of s_sum without its first weight and base, and ending at j.
template <class T>
std::vector<T> inner_arguments(std::vector<T> args, const T& j) {
  args.erase(args.begin() + std::ssize(args) / 2);
  args.erase(args.begin());
  args.back() = j;
  return args;
}

Fraction s_sum_value(Values& v, const Numbers& args) {
  if (args.size() == 1) return 1;
  const long weight = integer_argument(args.front(), "a weight of s_sum");
  const auto step = [&](const Fraction& j) {
    return v.power(args[args.size() / 2], j) * pow(j, -weight) *
           s_sum_value(v, inner_arguments(args, j));
  };
  const auto at = [&](const Expr& x) {
    Args all;
    for (const auto& arg : args) all.push_back(v.written(arg));
    all.back() = x;
    return call("s_sum", all);
  };
  const Fraction& last = args.back();
  if (!last.is_integer()) return v.accumulated({at, step}, 1, last);
  return last.sign() <= 0 ? 0 : v.partial_sum({at, step}, small_integer(last), false);
}

constexpr Function s_sum_record{
    .name = "s_sum",
    .min_args = 3,
    .max_args = Function::many,
    .normalise =
        [](Args& args) {
          if (args.size() % 2 == 0)
            fail(ErrorCode::syntax, "s_sum takes weights, as many bases, and a limit");
        },
    .counts = last_argument,
    .orders =
        [](const Args& args) { return Args(args.begin(), args.begin() + std::ssize(args) / 2); },
    .value = s_sum_value,
    .summation =
        [](const Args& args, const Expr& j) {
          const Expr inner = args.size() > 3 ? call("s_sum", inner_arguments(args, j)) : 1;
          return Range{pow(args[args.size() / 2], j) * pow(j, -args.front()) * inner, j, 1,
                       args.back()};
        },
    .vocabulary = Vocabulary::analysis,
};

}  // namespace

constexpr Function fn::harmonic{
    .name = "harmonic",
    .max_args = 2,
    .normalise =
        [](Args& args) {
          if (args.size() == 2 && args.back() == 1) args.pop_back();
        },
    .counts = first_argument,
    .variables = first_argument,
    .orders = [](const Args& args) { return Args(args.begin() + 1, args.end()); },
    .value =
        [](Values& v, const Numbers& args) {
          return harmonic_value(v, args.front(), args.size() > 1 ? args.back() : 1);
        },
    .ball = [](const Balls& args, long precision) -> std::optional<Ball> {
      const long m = args.size() > 1 ? args.back().to_long().value_or(0) - 1 : 0;
      if (m < 0) return std::nullopt;
      const Ball order = Ball::integer(m, precision);
      const Ball one = Ball::integer(1, precision);
      return (pisigma::polygamma(order, args.front() + one) - pisigma::polygamma(order, one)) /
             Ball::of(polygamma_scale(m), precision).value();
    },
    .summation =
        [](const Args& args, const Expr& j) {
          return Range{pow(j, args.size() > 1 ? -args.back() : -1), j, 1, args.front()};
        },
};

constexpr Function fn::harmonic_sum{
    .name = "harmonic_sum",
    .min_args = 2,
    .max_args = Function::many,
    .counts = last_argument,
    .orders = [](const Args& args) { return Args(args.begin(), args.end() - 1); },
    .value = harmonic_sum_value,
    .summation =
        [](const Args& args, const Expr& j) {
          const Expr& first = args.front();
          const bool alternates = is_number(first) && first_index(pisigma::value(first)) < 0;
          Args inner(args.begin() + 1, args.end());
          inner.back() = j;
          const Expr weight = alternates ? pow(-1, j) * pow(j, first) : pow(j, -first);
          return Range{weight * (inner.size() > 1 ? call("harmonic_sum", inner) : 1), j, 1,
                       args.back()};
        },
    .vocabulary = Vocabulary::harmonic_sums,
};

constexpr Function fn::polygamma{
    .name = "polygamma",
    .min_args = 2,
    .orders = first_argument,
    .value = polygamma_value,
    .ball =
        [](const Balls& x, long /*precision*/) {
          return std::optional(pisigma::polygamma(x.front(), x.back()));
        },
    .summation =
        [](const Args& args, const Expr& j) {
          const auto& [order, x] = named<2>(args);
          if (is_number(order)) polygamma_order(pisigma::value(order));
          return Range{pow(-1, order) * factorial(order) * pow(j - 1, -order - 1), j, 2, x};
        },
    .is_analytic = true,
    .poles = [](const Args& args) { return fn::gamma.poles({args.back()}); },
};

Records harmonic_family() {
  static constexpr std::array all{&fn::harmonic, &fn::harmonic_sum, &fn::polygamma, &s_sum_record};
  return all;
}

Expr harmonic(const Expr& n, const Expr& order) { return fn::harmonic({n, order}); }

Expr harmonic_sum(const std::vector<int>& indices, const Expr& n) {
  Args args(indices.begin(), indices.end());
  args.push_back(n);
  return fn::harmonic_sum(std::move(args));
}

}  // namespace pisigma
