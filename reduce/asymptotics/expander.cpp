#include "reduce/asymptotics/expander.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

Expander::Expander(Sizes& sizes, Accuracy accuracy, const std::string& n, Naming naming)
    : evaluate_(sizes.evaluator()),
      of_(sizes, accuracy),
      n_(symbol(n)),
      naming_(std::move(naming)),
      approximate_(evaluate_, accuracy.precision) {
  of_.normalise = naming_.normalise;
}

const Expansion& Expander::operator()(const Expr& e) {
  if (const auto found = known_.find(e); found != known_.end()) return found->second;
  return known_.emplace(e, expand(e)).first->second;
}

void Expander::require_start(long index) const {
  if (of_.is_numerical() && of_.accuracy().start < index) throw TooFewTerms();
}

Coefficient Expander::constant(const Expr& e) {
  if (of_.is_numerical() && (has_infinity(e) || any_node(e, is_range))) return approximate_(e);
  return naming_.value ? naming_.value(e) : evaluate_(e);
}

Expansion Expander::expand(const Expr& e) {
  checkpoint();
  if (!depends_on(e, n_.name())) return Expansions::term(constant(e));
  if (e == n_) return Expansions::term(Fraction(1), {{}, {1, 0}});
  if (const auto own = as_power(e)) return power(own->base, own->exponent);
  if (e.kind() == Expr::Kind::call) return function(e);
  if (is_entry(e)) fail(ErrorCode::unsupported, "nothing is known of the size of " + quote(e));
  const bool adds = e.kind() == Expr::Kind::add;
  Expansion result = Expansions::term(Fraction(adds ? 0 : 1));
  for (const auto& arg : e.args())
    result = adds ? of_.add(std::move(result), (*this)(arg)) : of_.multiply(result, (*this)(arg));
  return result;
}

std::optional<std::pair<Fraction, Fraction>> Expander::line(const Expr& e) {
  if (!is_rational_in(e, n_.name()) || has_infinity(e)) return std::nullopt;
  const Fraction x = evaluate_(e);
  Variable n = evaluate_.constants().parameter_variable(n_);
  if (x.den().has(n) || degree(x, n) > 1) return std::nullopt;
  const Fraction offset = substitute(x, n, 0);
  return std::pair(substitute(x, n, 1) - offset, offset);
}

/// A root of unity to a polynomial, by the discrete Fourier transform.
std::optional<Expansion> Expander::periodic(const Expr& base, const Expr& exponent) {
  if (!base.node().free.empty() || has_infinity(base) || !is_rational_expression(exponent) ||
      exponent.node().free.size() > 1)
    return std::nullopt;
  const Fraction p = evaluate_(exponent);
  const long order = p.den().is_constant() && !p.num().has_algebraic() && evaluate_(base) != 0
                         ? root_order(evaluate_(base), evaluate_.factorizer())
                         : 0;
  const long period = order * p.den().to_long().value_or(0);
  constexpr long longest = 12;
  if (period == 0 || period > longest) return std::nullopt;
  const Fraction root = half_turns(evaluate_, Fraction(2, period));
  Expansion result;
  for (long j = 0; j < period; ++j) {
    Fraction c;
    for (long k = 0; k < period; ++k)
      c += evaluate_(pow(base, at(exponent, k))) * pow(root, -j * k);
    result =
        of_.add(std::move(result), Expansions::term(c / period, Scale::of(0, pow(root, j), 0)));
  }
  return result;
}

Expansion Expander::power(const Expr& base, const Expr& exponent) {
  if (is_integer(exponent)) {
    const long times = small_integer(value(exponent));
    if (times < 0 && field_of(base, &Function::reciprocal_value) != nullptr)
      return gamma_quotient(base, times);
    // The reciprocal of 2^(n^2) has an expansion, though the power itself has none.
    if (const auto inner = as_power(base); inner && times < 0)
      return power(inner->base, inner->exponent * exponent);
    if (is_call(base, fn::exp) && times < 0)
      return of_.exp((*this)(base.args().front() * exponent));
    return of_.power((*this)(base), times);
  }
  const auto own = depends_on(base, n_.name()) ? std::nullopt : line(exponent);
  if (auto wave = own ? std::nullopt : periodic(base, exponent)) return std::move(*wave);
  if (!own && !depends_on(base, n_.name()) && !of_.is_numerical())
    of_.note_divisor(constant(base).exact());
  if (!own) return of_.exp(of_.multiply((*this)(exponent), (*this)(fn::log({base}))));
  const Fraction c = constant(base).exact();
  if (c.is_zero() && evident_sign(own->first) == 1) return {};
  const auto raised = [&](const Fraction& x) {
    return evaluate_.constants().is_whole_in_names(x)
               ? evaluate_.power(c, x)
               : fn::principal_power.value(evaluate_, {c, x});
  };
  return Expansions::term(raised(own->second), Scale::of(0, raised(own->first), 0));
}

/// Harmonic numbers and polygamma where they are no sums up to a multiple of n.
std::optional<Expansion> Expander::polygamma(const Expr& e) {
  const bool is_harmonic = is_call(e, fn::harmonic);
  if (!is_harmonic && !is_call(e, fn::polygamma)) return std::nullopt;
  const Expr z = is_harmonic ? e.args().front() + 1 : e.args().back();
  const Expr order = !is_harmonic          ? e.args().front() + 1
                     : e.args().size() > 1 ? e.args().back()
                                           : 1;
  const auto own = line(z);
  if ((own && own->first.is_integer()) || !is_integer(order) || is_negative(order - 1))
    return std::nullopt;
  const long s = small_integer(value(order));
  const Expansion tail = of_.zeta(s, (*this)(z));
  if (!is_harmonic) return of_.times(tail, rising(1, s - 1) * (s % 2 == 0 ? 1 : -1));
  return of_.add(of_.times(tail, Fraction(-1)),
                 (*this)(s == 1 ? fn::euler_gamma({}) : fn::zeta({s})));
}

Expansion Expander::function(const Expr& e) {
  if (auto own = polygamma(e)) return std::move(*own);
  if (const auto range = underlying_range(e))
    return range->is_product ? product(*range, e) : sum(*range, e);
  if (const auto quotient = as_gamma_quotient(e))
    return quotient->base ? product(*quotient->factors, e) : gamma_quotient(e, 1);
  const Expr& x = e.args().front();
  if (is_call(e, fn::exp)) return of_.exp((*this)(x));
  if (is_call(e, fn::log)) return of_.log((*this)(x));
  if (is_call(e, fn::principal_power)) return power(x, e.args().back());
  if (is_call(e, fn::sqrt)) return power(x, number(Fraction(1, 2)));
  for (const auto form :
       {field_of(e, &Function::exponential_form), field_of(e, &Function::definition)}) {
    if (form != nullptr) return (*this)(form(e.args()));
  }
  fail(ErrorCode::unsupported, "no expansion of " + quote(e) + " is known");
}

/// Far enough out each argument keeps its sign, and a falling one is reflected. One value there
/// gives the constant, and shows whether the sequence has ended in zeros.
Expansion Expander::gamma_quotient(const Expr& e, long exponent) {
  const GammaQuotient quotient = *as_gamma_quotient(e);
  long first = 0;
  bool has_whole_steps = true;
  for (const auto& [x, times] : quotient.arguments) {
    const auto own = line(x);
    has_whole_steps = has_whole_steps && own && own->first.is_integer();
    if (has_whole_steps && !own->first.is_zero() && own->second.is_rational())
      first = std::max(
          first, small_integer(
                     floor((own->first.sign() < 0 ? 1 - own->second : -own->second) / own->first)) +
                     1);
  }
  require_start(first);
  const long sign = exponent < 0 ? -1 : 1;
  Fraction factor = has_whole_steps ? evaluate_(at(pow(e, sign), first)) : 1;
  if (factor.is_zero()) return {};
  if (of_.is_numerical() && has_whole_steps) {
    Args factors;
    for (const auto& [x, times] : quotient.arguments) {
      const long slope = small_integer(line(x)->first);
      for (long i = std::min(slope, 0L); i < std::max(slope, 0L); ++i)
        factors.push_back(pow(x - i - 1, times * exponent * (slope < 0 ? -1 : 1)));
    }
    return from_factors(factors, pow(e, exponent));
  }
  Fraction base = 1;
  Expansion logarithm;
  for (auto [x, times] : quotient.arguments) {
    times *= sign;
    if (!depends_on(x, n_.name()) || (has_whole_steps && line(x)->first.is_zero())) {
      if (!has_whole_steps) factor *= evaluate_(pow(fn::gamma({x}), times));
      continue;
    }
    if (has_whole_steps && line(x)->first.sign() < 0) {
      const Fraction step = evaluate_.power(-1, line(x)->first);
      base *= step;
      factor *= pow(step, first);
      x = 1 - x;
      times = -times;
    }
    if (has_whole_steps) factor *= evaluate_(pow(fn::gamma({at(x, first)}), -times));
    logarithm =
        of_.add(std::move(logarithm), of_.times(of_.log_gamma((*this)(x)), Fraction(times)));
  }
  return of_.power(
      of_.multiply(of_.exp(std::move(logarithm)), Expansions::term(factor, Scale::of(0, base, 0))),
      std::abs(exponent));
}

Range Expander::steps(const Range& range, const Expr& e) {
  const auto low = line(range.low);
  const auto high = line(range.high);
  if (is_infinite(e))
    fail(ErrorCode::unsupported, quote(e) + " has no closed form, so its size is not known");
  if (is_definite(range.expr(), n_.name()))
    fail(ErrorCode::unsupported, quote(e) + " has no form in nested sums and products");
  if (!low || !high || !low->first.is_integer() || !high->first.is_integer() ||
      low->first.sign() < 0 || (high->first - low->first).sign() <= 0)
    fail(ErrorCode::unsupported,
         "the range of " + quote(e) + " must grow by a whole number of terms in each step");
  const Fraction length = high->second - low->second + 1;
  if (!length.is_rational() && is_range(e))
    fail(ErrorCode::unsupported, "the length of " + quote(e) + " has a parameter");
  const long empty =
      length.is_rational() ? -small_integer(floor(length / (high->first - low->first))) : 0;
  require_start(empty + 1);
  const auto term = [&](const std::pair<Fraction, Fraction>& limit, long back) {
    return range.at(number(limit.first) * n_ + evaluate_.written(limit.second - back));
  };
  Args terms;
  for (long i = 0; i < small_integer(high->first); ++i) terms.push_back(term(*high, i));
  for (long i = 1; i <= small_integer(low->first); ++i)
    terms.push_back(range.is_product ? 1 / term(*low, i) : -term(*low, i));
  return {range.join(terms), n_, empty + 1, n_, range.is_product};
}

Expansion Expander::sum(const Range& range, const Expr& e) {
  const Range own = steps(range, e);
  const Expr head = at(e, small_integer(value(own.low)) - 1);
  if (const auto closed = naming_.by_gamma ? naming_.by_gamma(own) : std::nullopt)
    return (*this)(head + *closed);
  auto [result, at_start, grows_fast] = of_.antidifference((*this)(own.term));
  // A bound this wide is not worth adding up the terms for.
  if (at_start && at_start->radius().bits() > std::max(at_start->bound().bits() - 8, -8.0))
    throw TooFewTerms();
  if (at_start)
    return of_.add(
        std::move(result),
        Expansions::term(approximate_(e, {{n_.name(), of_.accuracy().start}}) - *at_start));
  const auto plain = result.find({});
  const bool is_hidden =
      plain != result.end() && plain->second.rest && plain->second.rest->order >= Order();
  if (grows_fast || is_hidden)
    return of_.add(std::move(result), Expansions::remainder({}, Bound::unknown()));
  const Fraction c = constant(head).exact() + naming_.constant_of_sum(own, result);
  return of_.add(std::move(result), Expansions::term(c));
}

/// The leading term of a factor gives c^n*n!^s, and the rest is exp of a sum of logarithms.
Expansion Expander::from_factors(const Args& factors, const Expr& e) {
  Scale main;
  Expansion logarithms;
  for (const auto& factor : factors) {
    const auto [base, times] = as_integer_power(factor);
    const auto [c, scale, small] = leading_of_factor(base, e);
    main = main * Scale::of(value(times) * scale.order.power,
                            pow(c.exact(), small_integer(value(times))), 0);
    logarithms =
        of_.add(std::move(logarithms),
                of_.times(of_.log(of_.add(small, Expansions::term(Fraction(1)))), value(times)));
  }
  const auto [logarithm, at_start, grows_fast] = of_.antidifference(logarithms);
  const Ball factor =
      approximate_(e / main.written(evaluate_, n_), {{n_.name(), of_.accuracy().start}}) *
      elementary("exp", -*at_start);
  return of_.multiply(Expansions::term(factor, main), of_.exp(logarithm));
}

Expansions::Leading Expander::leading_of_factor(const Expr& factor, const Expr& e) {
  Expansions::Leading top = of_.leading((*this)(factor));
  if (!top.scale.growth.is_trivial() || top.scale.order.logs != 0)
    fail(ErrorCode::unsupported, quote(e) + " lies outside the scale n!^s*c^n*n^a*log(n)^j");
  return top;
}

Expansion Expander::product(const Range& range, const Expr& e) {
  const Range own = steps(range, e);
  if (of_.is_numerical()) return from_factors({own.term}, e);
  const long low = small_integer(value(own.low));
  if (const auto closed = naming_.by_gamma(own)) return (*this)(at(e, low - 1) * *closed);
  const auto [c, scale, small] = leading_of_factor(own.term, e);
  const Scale main = Scale::of(scale.order.power, c.exact(), 0);
  // The logarithms begin after the last factor that is 0.
  const long first = std::max({low, 1L, generic_poles(1 / own.term, n_.name()).safe_from});
  const Expr head = at(e / main.written(evaluate_, n_), first - 1);
  if (constant(head).is_zero()) return {};
  const Expr rest = own.term / (evaluate_.written(c.exact()) * pow(n_, scale.order.power));
  return of_.multiply(Expansions::term(Fraction(1), main),
                      (*this)(head * fn::exp({pisigma::sum(fn::log({rest}), n_, first, n_)})));
}

}  // namespace pisigma
