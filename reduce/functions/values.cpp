#include "reduce/functions/values.hpp"

#include "reduce/functions/function.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

Fraction rising(const Fraction& a, long count) {
  if (count < 0) return rising(a + count, -count).inverse();
  if (a.is_rational()) {
    check_bits(static_cast<double>(count) * 16);
  } else {
    check_degree(static_cast<double>(count) * 8);
  }
  std::vector<Fraction> factors;
  for (long i = 0; i < count; ++i) factors.push_back(a + i);
  return product_of(std::move(factors));
}

std::optional<Fraction> class_representative(const Fraction& x) {
  if (!x.den().is_constant()) return std::nullopt;
  return x + floor(1 - constant_term(x));
}

std::optional<int> evident_sign(const Fraction& x) {
  if (x.is_rational()) return x.is_zero() ? std::nullopt : std::optional(x.sign());
  const auto ball = Ball::of(x, 128 + 2 * x.num().bits());
  return ball && ball->is_real() ? ball->sign_of_real_part() : std::nullopt;
}

std::optional<Fraction> conjugate(Values& v, const Fraction& x) {
  std::map<Variable, Fraction, ByRank> images;
  for (Variable w : x.variables()) {
    const Fraction own = Fraction::of(w);
    const Expr& e = v.definition(w);
    const auto angle = is_call(e, fn::exp) ? over_i(v, v.value_of(e.args().front())) : std::nullopt;
    const bool is_unit =
        e == symbol("I") || is_call(e, fn::root_of_unity) || (angle && evident_sign(*angle));
    if (!is_unit && !evident_sign(own)) return std::nullopt;
    images.emplace(w, is_unit ? own.inverse() : own);
  }
  const auto image = [&](const Polynomial& p) {
    Numbers terms;
    for (const auto& [powers, c] : p.split(any_variable)) {
      terms.emplace_back(c);
      for (const auto& [w, times] : powers) terms.back() *= pow(images.at(w), times);
    }
    return total(std::move(terms));
  };
  return image(x.num()) / image(x.den());
}

std::optional<Fraction> over_i(Values& v, const Fraction& x) {
  for (Variable w : x.num().variables()) {
    if (is_algebraic(w) && x.num().valuation(w) > 0 && v.definition(w) == symbol("I"))
      return x / Fraction::of(w);
  }
  return std::nullopt;
}

std::optional<Fraction> cosine_by_radicals(Values& v, const Fraction& r) {
  const Fraction half(1, 2);
  Fraction x = r - 2 * floor(r / 2);
  if ((x - 1).sign() > 0) x = 2 - x;
  if ((x - half).sign() > 0) {
    const auto mirrored = cosine_by_radicals(v, 1 - x);
    return mirrored ? std::optional(-*mirrored) : std::nullopt;
  }
  const long order = x.den().to_long().value_or(0);
  if (order == 1 || order == 2 || order == 3) return order == 1 ? 1 : order == 2 ? 0 : half;
  if (order == 5) return (v.nth_root(5, 2) + 3 - 10 * x) / 4;
  if (order % 2 != 0 || order > 12 || order == 0) return std::nullopt;
  if (order == 12) v.nth_root(2, 2);  // With it, the root below is no new one.
  return v.nth_root(2 + 2 * cosine_by_radicals(v, 2 * x).value(), 2) / 2;
}

Fraction half_turns(Values& v, const Fraction& r) {
  const auto cosine = cosine_by_radicals(v, r);
  const auto sine = cosine ? cosine_by_radicals(v, Fraction(1, 2) - r) : std::nullopt;
  if (!sine) return v.power(-1, r);
  return sine->is_zero() ? *cosine : *cosine + *sine * v.root_of_unity(4);
}

long integer_argument(const Fraction& x, const std::string& what) {
  if (!x.is_integer()) fail(ErrorCode::unsupported, what + " must be an integer");
  return small_integer(x);
}

}  // namespace pisigma
