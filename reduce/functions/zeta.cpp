// Zeta values and polylogarithms. Their relations are derived in reduce/periods/.

#include "reduce/functions/zeta.hpp"

#include <algorithm>
#include <array>

#include "reduce/functions/function.hpp"
#include "ringcore/algebra/iterated_integral.hpp"
#include "ringcore/algebra/words.hpp"
#include "ringcore/arithmetic/bernoulli.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

Fraction riemann_value(Values& v, const Fraction& s) {
  if (s.is_one()) throw DivisionByZero();
  const long n = s.to_long().value_or(1);
  if (n <= 0) return -bernoulli(1 - n, 1) / (1 - n);
  if (n % 2 != 0) return v.opaque(fn::zeta({v.written(s)}));
  const Fraction b = bernoulli(n);
  return b * b.sign() * pow(2 * fn::pi.value(v, {}), n) / (2 * rising(1, n));
}

Fraction hurwitz_value(Values& v, const Fraction& s, const Fraction& a) {
  if (a.is_one() || s.is_one()) return riemann_value(v, s);
  if (const auto n = s.to_long()) {
    if (*n <= 0) return -bernoulli(1 - *n, a) / (1 - *n);
    return fn::polygamma.value(v, {*n - 1, a}) * (*n % 2 == 0 ? 1 : -1) / rising(1, *n - 1);
  }
  const auto power = [&](const Fraction& base) { return fn::principal_power.value(v, {base, -s}); };
  if (a == Fraction(1, 2)) return (power(a) - 1) * riemann_value(v, s);
  constexpr long nearby = 24;  // More terms than this read worse than the function.
  if (a.is_rational() && (a - 1).sign() > 0 && (a - nearby).sign() < 0)
    return hurwitz_value(v, s, a - 1) - power(a - 1);
  if (a.is_integer() && a.sign() <= 0) {
    if (evident_sign(s) == -1)
      fail(ErrorCode::unsupported, "zeta(s, a) is not given at integers a below 1");
    throw DivisionByZero();
  }
  return v.opaque(fn::zeta({v.written(s), v.written(a)}));
}

Fraction polylog_value(Values& v, const Fraction& s, const Fraction& x) {
  if (x.is_zero()) return 0;
  if (s.is_one()) return -fn::log.value(v, {1 - x});
  if (s.is_integer() && s.sign() <= 0) {
    // k^n in the binomial basis, whose series are powers of x/(1 - x).
    const long n = small_integer(-s);
    check_degree(static_cast<double>(n) * 100);
    Numbers differences;
    for (long k = 0; k <= n; ++k) differences.push_back(pow(Fraction(k + 1), n));
    Fraction result;
    for (long j = 1; !differences.empty(); ++j) {
      result += differences.front() * pow(x / (1 - x), j);
      for (std::size_t i = 0; i + 1 < differences.size(); ++i)
        differences[i] = differences[i + 1] - differences[i];
      differences.pop_back();
    }
    return result;
  }
  if (x.is_one() && s.is_rational() && (s - 1).sign() < 0) throw DivisionByZero();
  if (x.is_one()) return riemann_value(v, s);
  if (x == -1) return (fn::principal_power.value(v, {2, 1 - s}) - 1) * riemann_value(v, s);
  return v.opaque(fn::polylog({v.written(s), v.written(x)}));
}

/// The letters 0, 1 and -1 for which the indices are short. In a multiple zeta value each sign
/// carries on to the inner sums.
Word letters_of(const std::vector<long>& indices, bool carries) {
  Word word;
  char sign = 1;
  for (const long index : indices) {
    check_degree(std::abs(static_cast<double>(index)) * 1000);
    sign = static_cast<char>((carries ? sign : 1) * (index < 0 ? -1 : 1));
    word += index == 0 ? Word(1, 0) : Word(static_cast<std::size_t>(std::abs(index) - 1), 0) + sign;
  }
  return word;
}

std::optional<Ball> ball_of_word(const Word& word, const Ball& x, long precision) {
  Ball result = Ball::integer(0, precision);
  long power = 0;
  for (const auto& part : in_last_letter(word, 0)) {
    for (const auto& [own, c] : part) {
      Balls letters;
      for (const char a : own) letters.push_back(Ball::integer(a, precision) / x);
      const auto g = iterated_integral(letters, precision);
      if (!g) return std::nullopt;
      result = result + *g * Ball::of(c, precision).value() * pow(log(x), power);
    }
    ++power;
  }
  return result;
}

std::optional<Ball> signed_ball(const Balls& indices, const std::optional<Ball>& x,
                                long precision) {
  std::vector<long> all;
  for (const auto& index : indices) all.push_back(index.to_long().value_or(0));
  const auto [sign, word] = integral_of(all, !x);
  const auto g = ball_of_word(word, x.value_or(Ball::integer(1, precision)), precision);
  return g && sign < 0 ? -*g : g;
}

Fraction indexed_value(Values& v, const Function& record, const Numbers& args,
                       std::size_t indices) {
  Args written;
  for (const auto& x : args) {
    if (written.size() < indices)
      static_cast<void>(integer_argument(x, "an index of " + std::string(record.name)));
    written.push_back(v.written(x));
  }
  return v.opaque(record(written));
}

constexpr std::string_view of_constants_only = "its arguments must not depend on an index";

}  // namespace

std::pair<int, Word> integral_of(const std::vector<long>& indices, bool is_zeta_value) {
  const Word word = letters_of(indices, is_zeta_value);
  const auto signs = is_zeta_value ? std::ssize(indices) : std::ranges::count(word, 1);
  return {signs % 2 == 0 ? 1 : -1, word};
}

constexpr Function fn::zeta{
    .name = "zeta",
    .max_args = 2,
    .value =
        [](Values& v, const Numbers& x) {
          return hurwitz_value(v, x.front(), x.size() > 1 ? x.back() : 1);
        },
    .ball =
        [](const Balls& x, long precision) {
          return std::optional(
              pisigma::zeta(x.front(), x.size() > 1 ? x.back() : Ball::integer(1, precision)));
        },
    .replacement = [](Values& v, const Numbers& x) -> std::optional<Expr> {
      const long n = x.front().to_long().value_or(0);
      if (x.size() == 1 || n < 2) return std::nullopt;
      return fn::polygamma({n - 1, v.written(x.back())}) *
             number((n % 2 == 0 ? 1 : -1) / rising(1, n - 1));
    },
    .obstacle = of_constants_only,
    .poles =
        [](const Args& x) {
          Loci all = x.size() > 1 ? fn::gamma.poles({x.back()}) : Loci();
          for (auto& locus : all) locus.at_least_zero.push_back(fn::re({x.front()}));
          all.push_back({.zero = x.front() - 1});
          return all;
        },
    .vocabulary = Vocabulary::analysis,
};

constexpr Function fn::polylog{
    .name = "polylog",
    .min_args = 2,
    .value = [](Values& v, const Numbers& x) { return polylog_value(v, x.front(), x.back()); },
    .ball = [](const Balls& x,
               long /*precision*/) { return std::optional(pisigma::polylog(x.front(), x.back())); },
    .obstacle = of_constants_only,
    .poles =
        [](const Args& x) {
          return Loci{{.at_least_zero = {1 - fn::re({x.front()})}, .zero = x.back() - 1}};
        },
    .vocabulary = Vocabulary::analysis,
};

constexpr Function fn::multiple_zeta{
    .name = "multiple_zeta",
    .max_args = Function::many,
    .value =
        [](Values& v, const Numbers& args) {
          if (std::ranges::count(args, 0) > 0)
            fail(ErrorCode::unsupported, "an index of multiple_zeta must not be 0");
          if (args.front().is_one())
            fail(ErrorCode::divergent, "multiple_zeta diverges if its first index is 1");
          return indexed_value(v, fn::multiple_zeta, args, args.size());
        },
    .ball = [](const Balls& x, long precision) { return signed_ball(x, std::nullopt, precision); },
    .obstacle = of_constants_only,
    .vocabulary = Vocabulary::analysis,
};

constexpr Function fn::harmonic_polylog{
    .name = "harmonic_polylog",
    .min_args = 2,
    .max_args = Function::many,
    .value =
        [](Values& v, const Numbers& args) {
          if (args.back().is_zero() && std::ranges::count(args, 0) == std::ssize(args))
            throw DivisionByZero();
          return args.back().is_zero()
                     ? 0
                     : indexed_value(v, fn::harmonic_polylog, args, args.size() - 1);
        },
    .ball =
        [](const Balls& x, long precision) {
          return signed_ball({x.begin(), x.end() - 1}, x.back(), precision);
        },
    .obstacle = of_constants_only,
    .poles =
        [](const Args& x) {
          return x.front() == 1 || x.front() == -1 ? Loci{{.zero = x.back() - x.front()}} : Loci();
        },
    .vocabulary = Vocabulary::analysis,
};

Records zeta_family() {
  static constexpr std::array all{&fn::zeta, &fn::polylog, &fn::multiple_zeta,
                                  &fn::harmonic_polylog};
  return all;
}

}  // namespace pisigma
