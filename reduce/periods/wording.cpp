// The last touches to an answer, which change no value: powers, signs, arguments and the order of
// factors.

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/expression/length.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/periods/periods.hpp"

namespace pisigma {
namespace {

/// The base and the exponent of exp, of a principal power and of a power of a root. exp has no
/// base.
std::optional<std::pair<std::optional<Expr>, Expr>> as_free_power(const Expr& e) {
  const auto power = as_power(e);
  // A name in the exponent of a plain power is an integer.
  const auto [base, times] =
      power && !any_node(power->exponent, is_fraction) ? *power : Power{e, 1};
  const Expr half = number(Fraction(1, 2));
  if (const auto root = as_power(base);
      root && is_number(root->exponent) && !is_integer(root->exponent))
    return std::pair(root->base, root->exponent * times);
  if (base == fn::gamma({half})) return std::pair(fn::pi({}), times * half);
  if (is_call(base, fn::exp)) return std::pair(std::nullopt, base.args().front() * times);
  if (is_call(base, fn::principal_power))
    return std::pair(base.args().front(), base.args().back() * times);
  return std::nullopt;
}

Expr in_normal_form(const Expr& exponent) {
  return has_infinity(exponent) ? exponent : tidy_argument(exponent);
}

Args with_merged_powers(const Args& factors) {
  std::map<std::optional<Expr>, Args> exponents;
  Args others;
  for (const auto& factor : factors) {
    if (const auto own = as_free_power(factor)) exponents[own->first].push_back(own->second);
  }
  for (const auto& factor : factors) {
    const auto [base, times] = as_integer_power(factor);
    if (as_free_power(factor)) continue;
    if (exponents.contains(base) && !is_number(base)) {
      exponents[base].push_back(times);
    } else if (const Expr opposite = map_args(base, std::negate<>());
               base.kind() == Expr::Kind::add && exponents.contains(opposite)) {
      exponents[opposite].push_back(times);
      others.push_back(pow(-1, times));
    } else {
      others.push_back(factor.kind() == Expr::Kind::multiply ? factor : map_args(factor, worded));
    }
  }
  for (const auto& [base, all] : exponents) {
    const Expr exponent = worded(in_normal_form(add(all)));
    const bool is_below = base && std::ranges::all_of(terms_of(exponent), is_negative);
    const Expr own = is_below ? in_normal_form(-exponent) : exponent;
    const Expr power = is_number(own) && own == 0      ? 1
                       : !base                         ? fn::exp({own})
                       : own == number(Fraction(1, 2)) ? fn::sqrt({worded(*base)})
                                                       : pow(worded(*base), own);
    others.push_back(pow(power, is_below ? -1 : 1));
  }
  return others;
}

/// 1/(1 - x) for -1/(x - 1).
Expr without_sign(Args factors) {
  const auto is_turnable = [](const Expr& factor) {
    const auto [base, times] = as_integer_power(factor);
    return base.kind() == Expr::Kind::add && base.args().size() <= 3 &&
           is_number(base.args().back()) && is_negative(base.args().back()) &&
           !(value(times) / 2).is_integer();
  };
  const auto turned = std::ranges::find_if(factors, is_turnable);
  if (!is_negative(multiply(factors)) || turned == factors.end()) return multiply(factors);
  const auto [base, times] = as_integer_power(*turned);
  *turned = pow(map_args(base, std::negate<>()), times);
  return -multiply(factors);
}

Expr with_short_argument(const Expr& e) {
  const bool has_argument = is_call(e, fn::sqrt) || is_call(e, fn::log) ||
                            is_call(e, fn::polylog) || is_call(e, fn::harmonic_polylog);
  const auto is_plain = [](const Expr& part) {
    return part.kind() < Expr::Kind::call || is_call(part, fn::sqrt);
  };
  if (!has_argument || any_node(e.args().back(), std::not_fn(is_plain))) return e;
  Constants constants(e.node().free);
  const auto x = Evaluator(constants).value_if_any(e.args().back());
  if (!x || x->is_rational()) return e;
  Args args = e.args();
  Args terms;
  for (const auto& [powers, c] : x->num().split(any_variable))
    terms.push_back(write(constants, Fraction(c * Polynomial::monomial(powers))));
  const Expr above = add_neatly(terms);
  const Expr quotient = above / write(constants, x->den());
  const Expr best = shortest({quotient, write(constants, *x), args.back()});
  // No form may divide by what the first does not.
  const bool is_safe = is_rational_expression(args.back()) || x->den().is_constant();
  args.back() = is_safe ? best : args.back();
  return with_args(e, args);
}

}  // namespace

Expr worded(const Expr& e) {
  if (e.kind() == Expr::Kind::add) return map_args(e, worded);
  if (e.kind() != Expr::Kind::multiply && !as_free_power(e))
    return with_short_argument(map_args(e, worded));
  Args factors = with_merged_powers(factors_of(e));
  for (auto& factor : factors) factor = with_short_argument(factor);
  // Radicals, then pi, then the rest as it was.
  std::ranges::stable_sort(factors, {}, [](const Expr& factor) {
    const Expr base = as_integer_power(factor).base;
    return is_number(factor) ||
                   (factor.node().free.empty() && (is_call(base, fn::sqrt) || base == symbol("I")))
               ? 0
           : is_call(base, fn::pi) ? 1
                                   : 2;
  });
  return without_sign(std::move(factors));
}

}  // namespace pisigma
