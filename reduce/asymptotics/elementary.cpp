// Functions of expansions. Each takes out the leading term, and is a power series in what is left.

#include <algorithm>
#include <cmath>

#include "reduce/asymptotics/expansion.hpp"
#include "reduce/constants/zero_test.hpp"
#include "ringcore/arithmetic/bernoulli.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

constexpr Order linear{1, 0};
constexpr Order logarithmic{0, 1};

[[noreturn]] void leave_scale(const std::string& why) { fail(ErrorCode::unsupported, why); }

Coefficient take_term(Expansion& f, Order order) {
  const auto part = f.find({});
  if (part == f.end() || !part->second.terms.contains(order)) return {};
  Coefficient c = part->second.terms.extract(order).mapped();
  if (part->second.terms.empty() && !part->second.rest) f.erase(part);
  return c;
}

}  // namespace

Expansion Expansions::power_series(const Expansion& x, const std::function<Fraction(long)>& c,
                                   Bound ratio) {
  if (x.empty()) return term(c(0));
  const bool has_powers = std::ranges::any_of(x, [&](const auto& part) {
    return part.first.factorials.is_zero() && sizes_.of_modulus(part.first.base) == 0;
  });
  // A geometric term loses so much with each power that a few powers do.
  constexpr long few_powers = 6;
  const long step = x.size() == 1 && x.contains({}) ? std::max(-x.at({}).top().power, 1L) : 1;
  const long count =
      has_powers ? (accuracy_.order + step - 1) / step : std::min(accuracy_.order, few_powers);
  Expansion result = remainder(
      {}, is_numerical() ? Coefficient(c(count)).bound() * (largest(x) * ratio).geometric_series()
                         : Bound::unknown());
  for (long i = count; i-- > 0;) result = add(multiply(x, result), term(c(i)));
  return result;
}

Expansions::Leading Expansions::leading(Expansion f) {
  drop_hidden_zeros(f);
  if (f.empty())
    fail(ErrorCode::pole,
         "a divisor, or the argument of a logarithm, is 0 for all large values of the index");
  const auto scale_of = [](const auto& part) { return Scale{part.first, part.second.top()}; };
  const auto top = std::ranges::find_if(f, [&](const auto& part) {
    return std::ranges::all_of(f, [&](const auto& other) {
      if (&other == &part) return true;
      const Scale ratio = scale_of(other) * scale_of(part).inverse();
      const Fraction& base = ratio.growth.base;
      if (ratio.growth.factorials.is_zero() && sizes_.is_usually_small(base))
        sizes_.suppose_small(base);
      return sizes_.trend(ratio) == -1;
    });
  });
  const auto is_lost = [](const auto& part) { return part.second.terms.empty(); };
  if (top == f.end() ? std::ranges::any_of(f, is_lost) : is_lost(*top)) throw TooFewTerms();
  if (top == f.end())
    leave_scale(
        "no term of a divisor, or of the argument of a function, is known to outgrow the others");
  const Scale scale = scale_of(*top);
  Coefficient c = top->second.terms.extract(scale.order).mapped();
  if (normalise) c = normalise(c.exact());
  if (is_lost(*top) && !top->second.rest) f.erase(top);
  if (c.is_exact() && zero_test(sizes_.evaluator().constants(), c.exact()) != Verdict::nonzero)
    leave_scale("it cannot be decided whether a leading coefficient is 0");
  if (c.is_exact()) note_divisor(c.exact());
  note_divisor(scale.growth.base);
  return {c, scale, multiply(f, term(c.inverse(), scale.inverse()))};
}

Expansion Expansions::power(const Expansion& f, long exponent) {
  if (exponent < 0) {
    const auto [c, scale, small] = leading(f);
    const Expansion rest = power_series(
        small, [](long i) { return Fraction(i % 2 == 0 ? 1 : -1); }, Bound::of(1));
    return power(multiply(rest, term(c.inverse(), scale.inverse())), -exponent);
  }
  if (exponent <= 1) return exponent == 0 ? term(Fraction(1)) : f;
  check_degree(static_cast<double>(exponent) * 100);
  const Expansion half = power(f, exponent / 2);
  const Expansion square = multiply(half, half);
  return exponent % 2 == 0 ? square : multiply(square, f);
}

/// exp(-a*n^2) is below n!^-t for every t, so it has a remainder and no terms.
std::optional<Expansion> Expansions::beyond_all_factorials(const Expansion& f) {
  if (!f.contains({}) || f.at({}).top().power < 2 || f.at({}).terms.empty()) return std::nullopt;
  const auto [c, scale, small] = leading(f);
  if (!scale.growth.is_trivial() || scale.order.logs < 0) return std::nullopt;
  const Fraction base = fn::exp.value(sizes_.evaluator(), {c.exact()});
  sizes_.suppose_small(base);
  if (sizes_.of_modulus(base) != -1) return std::nullopt;
  if (!is_numerical()) return remainder(Scale::of(-accuracy_.order, 1, 0), Bound::unknown());
  const auto start = static_cast<double>(accuracy_.start);
  const double rate = -real_part_above(c.exact()) - (c.bound() * largest(small)).value();
  const double times = std::floor(std::min(rate * start / std::log(start), 1e6)) - 1;
  if (times < 1) throw TooFewTerms();
  return remainder(Scale::of(-static_cast<long>(times), 1, 0), Bound::of(1));
}

/// For a series in 1/n alone, y' = x'*y gives the coefficients in quadratic time.
Expansion Expansions::exp_of_small(const Expansion& x) {
  const auto has_logs = [](const auto& own) { return own.first.logs != 0; };
  const Part* part = x.size() == 1 && x.contains({}) ? &x.at({}) : nullptr;
  if (part == nullptr || !part->rest || part->rest->order.logs != 0 ||
      std::ranges::any_of(part->terms, has_logs))
    return power_series(
        x, [](long i) { return rising(1, i).inverse(); }, Bound::of(1));
  const long count = -part->rest->order.power;
  Part y{{{{}, Fraction(1)}}};
  for (long m = 1; m < count; ++m) {
    checkpoint();
    Coefficient sum;
    for (const auto& [order, c] : part->terms) {
      const auto before = y.terms.find({-m - order.power, 0});
      if (before != y.terms.end()) sum = sum + c * Fraction(-order.power) * before->second;
    }
    include(y, {-m, 0}, sum * Fraction(1, m));
  }
  // Cauchy's estimate, on a circle where the terms of x add up to at most 1. The remainder r of x
  // adds at most e^2*abs(r), while abs(r) is at most 1.
  double radius = 1;
  const auto is_large = [&] {
    Bound size;
    for (const auto& [order, c] : part->terms)
      size = size + c.bound() * pow(Bound::of(radius), static_cast<double>(-order.power));
    return size.bits() > 0;
  };
  const auto start = static_cast<double>(accuracy_.start);
  while (is_numerical() && radius * start > 1 && is_large()) radius *= 0.8;
  const Bound tail = Bound::of(3) * pow(Bound::of(1 / radius), static_cast<double>(count)) *
                     Bound::of(1 / (radius * start)).geometric_series();
  const bool is_small = (part->rest->bound * largest(part->rest->order)).bits() < 0;
  include(
      y, {part->rest->order,
          is_numerical() && is_small ? tail + Bound::of(8) * part->rest->bound : Bound::unknown()});
  return {{{}, y}};
}

Expansion Expansions::exp(Expansion f) {
  drop_hidden_zeros(f);
  if (auto tiny = beyond_all_factorials(f)) return std::move(*tiny);
  Fraction factorials;
  if (f.contains({}) && f.at({}).terms.contains({1, 1})) {
    factorials = f.at({}).terms.at({1, 1}).exact();
    if (!factorials.is_rational()) leave_scale("it has a power of n^n that is not rational");
    if (!log_factorial_)
      log_factorial_ = log_gamma(add(term(Fraction(1), {{}, linear}), term(Fraction(1))));
    f = add(std::move(f), times(*log_factorial_, -factorials));
  }
  Evaluator& evaluate = sizes_.evaluator();
  const Fraction base = fn::exp.value(evaluate, {take_term(f, linear).exact()});
  const Scale scale = Scale::of(factorials, base, take_term(f, logarithmic).exact());
  const Coefficient constant = take_term(f, {});
  for (const auto& [growth, part] : f) {
    if (growth.factorials.is_zero()) sizes_.suppose_small(growth.base);
    if (sizes_.trend({growth, part.top()}) == -1) continue;
    if (part.terms.empty()) throw TooFewTerms();
    leave_scale("it has an exponential outside the scale n!^s*c^n*n^a*log(n)^j");
  }
  const Coefficient factor =
      constant.is_exact() && !is_numerical()
          ? Coefficient(fn::exp.value(evaluate, {constant.exact()}))
      : constant.is_zero() ? Coefficient(Fraction(1))
                           : Coefficient(elementary("exp", constant.ball(accuracy_.precision)));
  return multiply(exp_of_small(f), term(factor, scale));
}

Expansion Expansions::log(const Expansion& f) {
  const auto [c, scale, small] = leading(f);
  if (scale.order.logs != 0) leave_scale("it has the logarithm or a root of a logarithm");
  // The logarithm of a product is the sum of the logarithms if the arguments stay below pi in all.
  const Fraction exponent = scale.exponent();
  const bool is_right = c.is_exact() ? sizes_.of_real_part(c.exact()).value_or(-1) >= 0
                                     : c.ball(0).sign_of_real_part() == 1;
  const bool is_real =
      exponent.is_rational() || sizes_.is_positive(exponent) || sizes_.is_positive(-exponent);
  if (!is_right || !is_real || !sizes_.is_positive(scale.growth.base))
    leave_scale(
        "the argument of a logarithm, a root or gamma is not known to stay clear of the negative "
        "numbers");
  Evaluator& evaluate = sizes_.evaluator();
  Expansion result = power_series(
      small, [](long i) { return i == 0 ? Fraction() : Fraction(i % 2 == 0 ? -1 : 1, i); },
      Bound::of(1));
  result =
      add(std::move(result), term(c.is_exact() ? Coefficient(fn::log.value(evaluate, {c.exact()}))
                                               : Coefficient(elementary("log", c.ball(0)))));
  result = add(std::move(result), term(exponent, {{}, logarithmic}));
  result = add(std::move(result), term(fn::log.value(evaluate, {scale.growth.base}), {{}, linear}));
  if (scale.growth.factorials.is_zero()) return result;
  return add(std::move(result),
             times(log_gamma(add(term(Fraction(1), {{}, linear}), term(Fraction(1)))),
                   scale.growth.factorials));
}

Expansion Expansions::zeta(long s, const Expansion& z) {
  const Leading top = leading(z);
  if (!top.scale.growth.is_trivial() || top.scale.order.power < 1 ||
      sizes_.of_real_part(top.coefficient.exact()).value_or(-1) < 0)
    leave_scale("the argument of polygamma is not known to grow away from the negative numbers");
  // The formula of Euler and Maclaurin. Its remainder is at most the next term times a power of the
  // secant of half the argument of z, which is below 2 while that argument is below 2*pi/3.
  const long count = accuracy_.order / 2;
  const auto c = [s](long m) { return bernoulli(2 * m) * rising(s, 2 * m - 1) / rising(1, 2 * m); };
  const Expansion inverse = power(z, -1);
  const Expansion square = multiply(inverse, inverse);
  const bool is_clear = largest(top.small).bits() < -1;
  Expansion series = remainder(
      {}, is_clear ? Coefficient(c(count + 1) * pow(Fraction(2), 2 * count + s + 3)).bound()
                   : Bound::unknown());
  for (long m = count; m > 0; --m) series = add(multiply(square, series), term(c(m)));
  series = multiply(add(multiply(series, inverse), term(Fraction(1, 2))), power(inverse, s));
  return add(std::move(series), s == 1 ? times(log(z), Fraction(-1))
                                       : times(power(inverse, s - 1), Fraction(1, s - 1)));
}

Expansion Expansions::log_gamma(const Expansion& z) {
  const Leading top = leading(z);
  if (!top.scale.growth.is_trivial() || top.scale.order.power < 1 ||
      !sizes_.is_positive(top.coefficient.exact()))
    leave_scale(
        "the argument of gamma is not known to grow like a positive multiple of a power of the "
        "index");
  // Stirling's series. For re(z) > 0 the remainder after m terms is at most 2^(m + 1) times the
  // next.
  const long count = accuracy_.order / 2;
  const auto stirling = [](long m) { return bernoulli(2 * m) / (2 * m * (2 * m - 1)); };
  const Expansion inverse = power(z, -1);
  const Expansion square = multiply(inverse, inverse);
  const bool is_right = largest(top.small).bits() < 0;
  Expansion series = remainder(
      {}, is_right ? Coefficient(stirling(count + 1) * pow(Fraction(2), count + 1)).bound()
                   : Bound::unknown());
  for (long m = count; m > 0; --m) series = add(multiply(square, series), term(stirling(m)));
  Evaluator& evaluate = sizes_.evaluator();
  const Fraction half(1, 2);
  Expansion result = add(multiply(add(z, term(-half)), log(z)), times(z, Fraction(-1)));
  result = add(std::move(result),
               term(fn::log.value(evaluate, {2 * fn::pi.value(evaluate, {})}) * half));
  return add(std::move(result), multiply(series, inverse));
}

}  // namespace pisigma
