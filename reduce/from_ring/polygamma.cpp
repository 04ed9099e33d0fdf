#include "reduce/from_ring/polygamma.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "ringcore/algebra/partial_fractions.hpp"

namespace pisigma {
namespace {

/// The coefficients of 1/(k-r), 1/(k-r)^2, ... in the pole, at a root r of its polynomial.
std::vector<Fraction> laurent_coefficients(const PrincipalPart& pole, Variable k,
                                           const Fraction& r) {
  const std::size_t order = pole.digits.size();
  const auto power = static_cast<long>(order);
  const auto around_root = [&](const Fraction& p) { return substitute(p, k, Fraction::of(k) + r); };
  const Fraction minimal = substitute(pole.p, k, r);
  Coefficients num = coefficients(around_root(pole.value() * pow(pole.p, power)), k);
  Coefficients den = coefficients(pow((around_root(pole.p) - minimal) / Fraction::of(k), power), k);
  num.resize(order);
  den.resize(order);
  // Power series division, modulo the minimal polynomial unless r is known.
  const auto reduced = [&](const Fraction& x) {
    return minimal.is_zero() ? x : remainder(x, minimal, r.variables()[0]);
  };
  const Fraction inverse = minimal.is_zero()
                               ? den[0].inverse()
                               : inverse_mod(reduced(den[0]), minimal, r.variables()[0]);
  for (std::size_t i = 0; i < order; ++i) {
    for (std::size_t j = 1; j <= i; ++j) num[i] -= den[j] * num[i - j];
    num[i] = reduced(num[i] * inverse);
  }
  return {num.rbegin(), num.rend()};
}

}  // namespace

bool is_rational_function(const Element& f) {
  const auto c = as_ground(f);
  return c && !c->has([](Variable v) { return is_moving(v) && v->role != Role::index; });
}

bool has_polygamma_form(Converter& convert, const Element& f) {
  if (f.empty() || !is_rational_function(f)) return false;
  const auto is_parameter = [](Variable v) { return !is_moving(v) && !is_algebraic(v); };
  return std::ranges::all_of(
      convert.constants().factorizer().factor(f.begin()->second.den(), is_moving),
      [&](const auto& factor) {
        return degree(factor.first, convert.ring().field().index()) == 1 ||
               !factor.first.has(is_parameter);
      });
}

Expr polygamma_antidifference(Converter& convert, const Fraction& f, long steps,
                              bool use_harmonic) {
  Constants& constants = convert.constants();
  Variable k = convert.ring().field().index();
  const Expr written = write(constants, f);
  const std::string name = fresh_name("r", names_in(written + convert.var()));
  std::vector<Expr> terms;
  for (const auto& pole : partial_fractions(f, k, constants.factorizer()).poles) {
    const bool splits = degree(pole.p, k) == 1;
    const Fraction r = splits ? Fraction::of(k) - pole.p : constants.parameter(name);
    const Expr argument = write_expanded(constants, Fraction::of(k) + steps + 1 - r);
    std::vector<Expr> own;
    long order = 0;
    for (const auto& c : laurent_coefficients(pole, k, r)) {
      if (use_harmonic && r.is_integer()) {
        const Expr limit = write_expanded(constants, Fraction::of(k) + steps - r);
        own.push_back(write_product(constants, c, {harmonic(limit, ++order)}));
        continue;
      }
      const Fraction scale = c * (order % 2 == 0 ? 1 : -1) / rising(1, order);
      own.push_back(write_product(constants, scale, {fn::polygamma({order++, argument})}));
    }
    const Expr minimal = splits ? 0 : write(constants, substitute(pole.p, k, r).num());
    terms.push_back(splits ? add(own) : RootSum{minimal, symbol(name), add_neatly(own)}.expr());
  }
  return add_neatly(terms);
}

}  // namespace pisigma
