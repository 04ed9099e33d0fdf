// Gamma, and the functions that are quotients of gammas.

#include <array>

#include "reduce/functions/function.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

Fraction gamma_value(Values& v, const Fraction& x) {
  if (x.is_integer()) return rising(1, small_integer(x) - 1);
  return v.anchored({[](const Expr& at) { return fn::gamma({at}); },
                     [](const Fraction& at) { return at - 1; }, true},
                    x, class_representative(x));
}

Fraction reciprocal_gamma(Values& v, const Fraction& x) {
  return x.is_integer() && x.sign() <= 0 ? 0 : gamma_value(v, x).inverse();
}

Expr is_no_pole(const Expr& x) { return is_nonzero(1 / fn::gamma({x})); }

Loci gamma_poles(const Expr& x) {
  return {{.integers = {x}, .at_least_zero = {-x}, .remedies = {is_no_pole(x)}}};
}

/// A smaller argument would merely hide a pole of the term inside gamma.
std::vector<Args> gamma_neighbours(const Args& args, long exponent) {
  const auto& [x] = named<1>(args);
  return exponent < 0 ? std::vector<Args>{{x + 1}, {x - 1}} : std::vector<Args>{{x + 1}};
}

std::vector<Args> lattice_neighbours(const Args& args, long /*exponent*/) {
  const auto& [x, y] = named<2>(args);
  std::vector<Args> all;
  for (const long i : {1, -1})
    all.insert(all.end(), {{x + i, y}, {x, y + i}, {x + i, y + i}, {x + i, y - i}});
  return all;
}

Fraction pochhammer_value(Values& v, const Fraction& a, const Fraction& count) {
  if (count.is_integer()) return rising(a, small_integer(count));
  const Fraction end = a + count;
  if (end.is_integer() && end.sign() <= 0 && !count.is_rational()) {
    fail(ErrorCode::unsupported,
         quote(pochhammer(v.written(a), v.written(count))) +
             " has a value at integers only, so it has none for a generic parameter");
  }
  return gamma_value(v, end) * reciprocal_gamma(v, a);
}

Fraction binomial_value(Values& v, const Fraction& n, const Fraction& k) {
  const Fraction rest = n - k;
  if (!k.is_integer()) {
    if (rest.is_integer()) return binomial_value(v, n, rest);
    if (n.is_integer() && n.sign() < 0 && !k.is_rational()) {
      // It has a value at integers only, where the recurrence holds from 0 on.
      v.assume_natural(k);
      const auto at = [&](const Expr& x) { return binomial(number(n), x); };
      return v.accumulated({at, [&](const Fraction& j) { return (n - j + 1) / j; }, true}, 1, k);
    }
    return gamma_value(v, n + 1) * reciprocal_gamma(v, k + 1) * reciprocal_gamma(v, rest + 1);
  }
  if (k.sign() < 0) return 0;
  if (n.is_integer() && n.sign() >= 0 && (k - rest).sign() > 0) return binomial_value(v, n, rest);
  return rising(rest + 1, small_integer(k)) / rising(1, small_integer(k));
}

constexpr Function factorial_record{
    .name = "factorial",
    .value = [](Values& v, const Numbers& x) { return gamma_value(v, x.front() + 1); },
    .reciprocal_value = [](Values& v,
                           const Numbers& x) { return reciprocal_gamma(v, x.front() + 1); },
    .quotient =
        [](const Args& x, const Expr& /*j*/) {
          return GammaQuotient{{{x.front() + 1, 1}}};
        },
    .poles = [](const Args& x) { return gamma_poles(x.front() + 1); },
    .zeros = nowhere,
    .neighbours = gamma_neighbours,
};

/// (2*m)!! is 2^m*m!, and (2*m - 1)!! is 2^m*(1/2)_m, also for a negative m.
std::optional<Expr> without_double_factorial(Values& v, const Numbers& args) {
  const auto& [n] = named<1>(args);
  const bool is_even = (n / 2).den().is_one();
  const Fraction half = is_even ? n / 2 : (n + 1) / 2;
  if (n.is_rational() || !half.den().is_one()) return std::nullopt;
  const Expr m = v.written(half);
  return pow(2, m) * (is_even ? factorial(m) : pochhammer(number(Fraction(1, 2)), m));
}

constexpr Function double_factorial_record{
    .name = "double_factorial",
    .counts = first_argument,
    .value =
        [](Values& /*v*/, const Numbers& args) {
          const long n = integer_argument(args.front(), "the argument of a double factorial");
          const long count = small_integer(floor(Fraction(n + 1, 2)));
          return pow(Fraction(2), count) * rising(n % 2 == 0 ? 1 : Fraction(1, 2), count);
        },
    .replacement = without_double_factorial,
    .obstacle = "its argument must be always even or always odd",
    .poles = [](const Args& n) { return gamma_poles(n.front() / 2 + 1); },
    .zeros = nowhere,
};

}  // namespace

constexpr Function fn::gamma{
    .name = "gamma",
    .value = [](Values& v, const Numbers& x) { return gamma_value(v, x.front()); },
    .reciprocal_value = [](Values& v, const Numbers& x) { return reciprocal_gamma(v, x.front()); },
    .ball = [](const Balls& x,
               long /*precision*/) { return std::optional(pisigma::gamma(x.front())); },
    .quotient =
        [](const Args& x, const Expr& /*j*/) {
          return GammaQuotient{{{x.front(), 1}}};
        },
    .poles = [](const Args& x) { return gamma_poles(x.front()); },
    .zeros = nowhere,
    .neighbours = gamma_neighbours,
};

constexpr Function fn::pochhammer{
    .name = "pochhammer",
    .min_args = 2,
    .value =
        [](Values& v, const Numbers& args) {
          const auto& [a, count] = named<2>(args);
          return pochhammer_value(v, a, count);
        },
    .reciprocal_value =
        [](Values& v, const Numbers& args) {
          const auto& [a, count] = named<2>(args);
          return pochhammer_value(v, a + count, -count);
        },
    .quotient =
        [](const Args& args, const Expr& j) {
          const auto& [a, count] = named<2>(args);
          return GammaQuotient{.arguments = {{a + count, 1}, {a, -1}},
                               .factors = Range{a + j - 1, j, 1, count, true}};
        },
    .reciprocal =
        [](const Args& args) {
          const auto& [a, count] = named<2>(args);
          return pisigma::pochhammer(a + count, -count);
        },
    .poles =
        [](const Args& args) {
          const auto& [a, count] = named<2>(args);
          const Expr end = a + count;
          const Args remedies{is_no_pole(end)};
          return Loci{{.integers = {end, a}, .at_least_zero = {-end, a - 1}, .remedies = remedies},
                      {.integers = {end},
                       .non_integers = {a},
                       .at_least_zero = {-end},
                       .remedies = remedies}};
        },
    .zeros =
        [](const Args& args) {
          const auto& [a, count] = named<2>(args);
          return Loci{{.integers = {a, count}, .at_least_zero = {-a, a + count - 1}},
                      {.integers = {a}, .non_integers = {count}, .at_least_zero = {-a}}};
        },
    .jumps =
        [](const Args& args) {
          const auto& [a, count] = named<2>(args);
          return Locus{.integers = {a, count},
                       .at_least_zero = {-a, -a - count},
                       .remedies = {is_natural(a - 1), is_natural(a + count - 1)}};
        },
    .neighbours = lattice_neighbours,
};

constexpr Function fn::binomial{
    .name = "binomial",
    .min_args = 2,
    .variables = [](const Args& args) { return args; },
    .value =
        [](Values& v, const Numbers& args) {
          const auto& [n, k] = named<2>(args);
          return binomial_value(v, n, k);
        },
    .quotient =
        [](const Args& args, const Expr& j) {
          const auto& [n, k] = named<2>(args);
          return GammaQuotient{.arguments = {{n + 1, 1}, {k + 1, -1}, {n - k + 1, -1}},
                               .factors = Range{(n - j + 1) / j, j, 1, k, true},
                               .vanishes_at_negative_count = true};
        },
    .poles =
        [](const Args& args) {
          const auto& [n, k] = named<2>(args);
          return Loci{{.integers = {n},
                       .non_integers = {k},
                       .at_least_zero = {-n - 1},
                       .remedies = {is_no_pole(n + 1)}}};
        },
    .zeros =
        [](const Args& args) {
          const auto& [n, k] = named<2>(args);
          return Loci{{.integers = {k}, .at_least_zero = {-k - 1}},
                      {.integers = {n, k}, .at_least_zero = {n, k - n - 1}},
                      {.integers = {n - k}, .non_integers = {k}, .at_least_zero = {k - n - 1}}};
        },
    .jumps =
        [](const Args& args) {
          const auto& [n, k] = named<2>(args);
          return Locus{.integers = {n, k}, .at_least_zero = {-n - 1}, .remedies = {is_natural(n)}};
        },
    .neighbours = lattice_neighbours,
    .mirror =
        [](const Args& args) {
          const auto& [n, k] = named<2>(args);
          return Args{n, n - k};
        },
};

Records gamma_family() {
  static constexpr std::array all{&fn::gamma, &factorial_record, &fn::pochhammer, &fn::binomial,
                                  &double_factorial_record};
  return all;
}

Expr binomial(const Expr& n, const Expr& k) { return fn::binomial({n, k}); }
Expr factorial(const Expr& n) { return factorial_record({n}); }
Expr pochhammer(const Expr& a, const Expr& k) { return fn::pochhammer({a, k}); }

}  // namespace pisigma
