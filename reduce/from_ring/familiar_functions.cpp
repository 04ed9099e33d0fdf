#include "reduce/from_ring/familiar_functions.hpp"

#include <algorithm>

#include "reduce/evaluation/fraction_writer.hpp"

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
  if (c.den().is_one()) {
    all.push_back(c.sign() < 0
                      ? binomial(opposite, k)
                      : binomial(write_expanded(convert.constants(), c + convert.index()), k));
    all.push_back(factorial(write_expanded(convert.constants(), c + convert.index())));
  }
  return all;
}

bool is_arithmetic(const Expr& e) {
  return !any_node(e, [](const Expr& part) {
    return part.kind() == Expr::Kind::call || part.kind() == Expr::Kind::entry ||
           (part.kind() == Expr::Kind::power && any_node(part.args()[1], [](const Expr& inner) {
              return inner.kind() == Expr::Kind::power;
            }));
  });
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
    const bool is_basic = is_call(e, "qpochhammer") && e.args()[0] == e.args()[1];
    if (!is_basic && !is_call(e, "gamma")) continue;
    const Fraction x = convert.evaluator()(e.args().back());
    if (x.den().is_one()) arguments[is_basic ? e.args()[1] : 1].insert(x - constant_term(x));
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
  const auto& a = function.args();
  std::vector<Expr> all;
  const auto offer = [&](std::vector<Expr> args) {
    all.push_back(tidy_arguments(constants, with_args(function, std::move(args))));
  };
  for (const long i : {1, -1}) {
    if (a.size() == 1 && (i > 0 || exponent < 0)) offer({a[0] + i});
    if (is_call(function, "product")) offer({a[0], a[1], a[2], a[3] + i});
    if (is_call(function, "product")) offer({a[0], a[1], a[2] + i, a[3]});
    for (const auto& [x, y] : {std::pair(i, 0L), {0L, i}, {i, i}, {i, -i}}) {
      if (a.size() == 2) offer({a[0] + x, a[1] + y});
      if (is_call(function, "qbinomial")) offer({a[0] + x, a[1] + y, a[2]});
      if (is_call(function, "qpochhammer")) offer({a[0] * pow(a[1], x), a[1], a[2] + y});
    }
  }
  return all;
}

Expr tidy_arguments(Constants& constants, const Expr& e) {
  const bool has_arguments = e.kind() == Expr::Kind::call || e.kind() == Expr::Kind::entry;
  std::size_t place = 0;
  return map_args(e, [&](const Expr& arg) {
    const bool is_exponent = e.kind() == Expr::Kind::power && place == 1;
    const bool is_body = is_binder(e) && place == 0;
    const bool is_linear = arg.kind() == Expr::Kind::add && !any_node(arg, [](const Expr& part) {
                             return part.kind() == Expr::Kind::power;
                           });
    ++place;
    const bool is_wanted = (has_arguments && !is_body) || is_exponent || is_linear;
    if (arg.args().empty() || !is_wanted || !is_arithmetic(arg)) {
      return tidy_arguments(constants, arg);
    }
    const auto x = Evaluator(constants).try_value(arg);
    return x ? write_expanded(constants, *x) : arg;
  });
}

}  // namespace pisigma
