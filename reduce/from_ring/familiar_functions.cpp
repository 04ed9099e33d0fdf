#include "reduce/from_ring/familiar_functions.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {
namespace {

std::vector<Expr> for_linear_factor(Converter& convert, Fraction c) {
  const Expr& k = convert.var();
  if (c.is_integer()) return {factorial(k)};
  if (c.is_rational()) {
    c -= floor(c);
    std::vector<Expr> all;
    constexpr long largest_multiple = 6;
    if (c.den() <= largest_multiple) {
      const long d = small_integer(c.den());
      if (d <= 4) all.push_back(binomial(d * k, (d / 2) * k));
      all.push_back(factorial(d * k));
      all.push_back(factorial(k));
    }
    all.push_back(pochhammer(number(c), k));
    return all;
  }
  c -= floor(constant_term(c));
  const Expr a = write_expanded(convert.constants(), c);
  const Expr opposite = write_expanded(convert.constants(), -c);
  std::vector<Expr> all{pochhammer(a, k), factorial(k)};
  if (constexpr long largest_multiple = 4;
      c.den().is_constant() && c.den() > 1 && c.den() <= largest_multiple) {
    const Fraction d = c.den();
    all.push_back(pochhammer(write_expanded(convert.constants(), c * d), number(d) * k));
  }
  if (c.den().is_one()) {
    all.push_back(c.sign() < 0
                      ? binomial(opposite, k)
                      : binomial(write_expanded(convert.constants(), c + convert.index()), k));
    all.push_back(factorial(write_expanded(convert.constants(), c + convert.index())));
  }
  return all;
}

}  // namespace

std::vector<Expr> familiar_functions(Converter& convert, int orbit) {
  Constants& constants = convert.constants();
  const Fraction& p = convert.ring().orbits().representative(orbit);
  const Expr& k = convert.var();
  std::vector<Variable> moving = p.variables();
  std::erase_if(moving, [](Variable v) { return !is_moving(v); });
  if (moving.size() == 1 && !is_generic(moving[0])) {
    const Coefficients c = coefficients(p, moving[0]);
    const long d = std::ssize(c) - 1;
    if (moving[0]->role == Role::index && d == 1) return for_linear_factor(convert, c[0]);
    if (moving[0]->role == Role::power && p.num().split(is_moving).size() == 2) {
      const Fraction base = pow(convert.ring().field().base_of(moving[0]), d);
      const Expr q = write(constants, base);
      std::vector<Expr> all{qpochhammer(write(constants, -base / c[0]), q, k)};
      if (d == 1 && c[0].is_one())
        all.insert(all.end(),
                   {qbinomial(2 * k, k, q), qpochhammer(q, q, 2 * k), qpochhammer(q, q, k)});
      return all;
    }
  }
  return {product(write(constants, p.num()), k, 1, k)};
}

std::vector<Expr> binomials_of(Converter& convert, const std::vector<Expr>& definitions,
                               bool moving) {
  Constants& constants = convert.constants();
  std::map<Expr, std::set<Fraction>> arguments;  // By the base, which is 1 for gamma.
  for (const auto& e : definitions) {
    const bool is_basic =
        is_call(e, fn::qpochhammer) && e.args().front() == as_gamma_quotient(e)->base;
    if (!is_basic && !is_call(e, fn::gamma)) continue;
    const Fraction x = convert.evaluator()(e.args().back());
    if (x.den().is_one()) arguments[is_basic ? e.args().front() : 1].insert(x - constant_term(x));
  }
  const auto counts = [&](const Fraction& x) {
    return std::ranges::all_of(x.variables(), [&](Variable v) {
      const Expr& definition = constants.meaning(v).definition;
      return definition.kind() == Expr::Kind::symbol &&
             convert.settings().counting.contains(definition.name());
    });
  };
  const auto lines = [&](const Fraction& x) {
    std::vector<Expr> all;
    for (const long slope : {0, 1, -1, 2}) {
      if (moving || slope == 0)
        all.push_back(write_expanded(constants, x + convert.index() * slope));
    }
    return all;
  };
  std::vector<Expr> all;
  for (const auto& [q, own] : arguments) {
    for (const auto& bottom : own) {
      for (const auto& rest : own) {
        const Fraction top = bottom + rest;
        if (!counts(bottom) || !(top.is_zero() || own.contains(top))) continue;
        for (const auto& above : lines(top)) {
          for (const auto& below : lines(bottom))
            all.push_back(q == 1 ? binomial(above, below) : qbinomial(above, below, q));
        }
      }
    }
  }
  return all;
}

std::vector<Expr> neighbours(Constants& constants, const Expr& function, long exponent) {
  std::vector<Expr> all;
  if (const auto range = as_range(function)) {
    for (const long i : {1, -1}) {
      all.push_back(range->between(range->low, range->high + i).expr());
      all.push_back(range->between(range->low + i, range->high).expr());
    }
  } else if (const auto moved = field_of(function, &Function::neighbours)) {
    for (auto& args : moved(function.args(), exponent))
      all.push_back(with_args(function, std::move(args)));
  }
  for (auto& e : all) e = tidy_arguments(constants, e);
  return all;
}

std::vector<Expr> factorials_for(const Expr& k, std::map<Fraction, long> exponents) {
  constexpr long largest_multiple = 60;
  std::set<long, std::greater<>> multiples{1};
  for (exponents.erase(0); !exponents.empty();) {
    const auto [offset, times] = *std::ranges::max_element(
        exponents, {}, [](const auto& entry) { return entry.first.den(); });
    if (offset.den() > largest_multiple || !multiples.insert(small_integer(offset.den())).second)
      return {};
    const long d = small_integer(offset.den());
    for (long j = 1; j < d; ++j) {
      if ((exponents[Fraction(j, d)] -= times) == 0) exponents.erase(Fraction(j, d));
    }
  }
  if (multiples.size() == 1) return {};
  std::vector<Expr> all;
  for (const long d : multiples) all.push_back(factorial(d * k));
  for (const long d : multiples) {
    for (long j = 1; 2 * j <= d; ++j) {
      if (multiples.contains(j) || multiples.contains(d - j)) all.push_back(binomial(d * k, j * k));
    }
  }
  return all;
}

}  // namespace pisigma
