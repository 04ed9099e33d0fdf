#include "reduce/asymptotics/approximator.hpp"

#include "reduce/expression/views.hpp"
#include "reduce/functions/roles.hpp"
#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

Ball Approximator::operator()(const Fraction& x) const {
  const auto ball = Ball::of(x, precision_);
  return ball ? *ball : Ball::integer(0, precision_).widened(Bound::unknown());
}

Ball Approximator::operator()(const Expr& e, const Bindings& at) {
  if (!e.node().free.empty()) return node_value(e, at);
  if (const auto found = constants_.find(e); found != constants_.end()) return found->second;
  return constants_.emplace(e, node_value(e, {})).first->second;
}

Ball Approximator::exactly(const Expr& e, const Bindings& at) {
  return has_infinity(e) ? (*this)(Fraction()).widened(Bound::unknown()) : (*this)(exact_(e, at));
}

Ball Approximator::node_value(const Expr& e, const Bindings& at) {
  const auto& args = e.args();
  if (e.kind() == Expr::Kind::call) return of_call(e, at);
  if (e.kind() == Expr::Kind::add || e.kind() == Expr::Kind::multiply) {
    Ball result = (*this)(args[0], at);
    for (std::size_t i = 1; i < args.size(); ++i)
      result = e.kind() == Expr::Kind::add ? result + (*this)(args[i], at)
                                           : result * (*this)(args[i], at);
    return result;
  }
  if (e.kind() != Expr::Kind::power) return (*this)(exact_(e, at));
  const Ball exponent = (*this)(args.back(), at);
  const auto times = exponent.to_long();
  const Expr& base = args.front();
  // The reciprocal of gamma is 0 where gamma has no value.
  if (times && *times < 0 && field_of(base, &Function::reciprocal_value) != nullptr) {
    const Ball first = (*this)(as_gamma_quotient(base)->arguments.front().first, at);
    if (first.to_long().value_or(1) <= 0) return exactly(e, at);
  }
  const Ball result = times ? pow((*this)(base, at), *times) : pow((*this)(base, at), exponent);
  return result.is_finite() ? result : exactly(e, at);
}

Ball Approximator::of_call(const Expr& e, const Bindings& at) {
  auto [range, is_new] = ranges_.try_emplace(e);
  if (is_new) {
    const auto quotient = quotients_[e] = as_gamma_quotient(e);
    range->second = quotient && quotient->base ? quotient->factors : underlying_range(e);
  }
  const auto& own = range->second;
  if (is_infinite(e)) {
    std::map<std::string, Expr> values;
    for (const auto& [name, x] : at) values.emplace(name, exact_.written(x));
    return of_infinite ? of_infinite(substitute(e, values), precision_) : exactly(e, at);
  }
  if (const auto roots = as_rootsum(e)) return over_roots(*roots, at);
  constexpr double many_terms = 100'000;
  const bool is_long = own && field_of(e, &Function::ball) != nullptr &&
                       (*this)(own->high, at).roughly() > many_terms;
  if (own && !is_long && !field_of(e, &Function::is_analytic)) {
    const bool is_short =
        !is_range(e) && own->is_product && (*this)(own->high, at).to_long().value_or(-1) < 0;
    if (const auto x = is_short ? std::nullopt : fold(*own, at)) return *x;
  }
  std::optional<Ball> result;
  if (const auto& quotient = quotients_.at(e); quotient && !quotient->base) {
    result = Ball::integer(1, precision_);
    for (const auto& [x, times] : quotient->arguments)
      result = *result * (times > 0 ? gamma((*this)(x, at)) : reciprocal_gamma((*this)(x, at)));
  } else if (is_call(e, fn::sqrt)) {
    result = pow((*this)(e.args().front(), at), (*this)(Fraction(1, 2)));
  } else if (const auto ball = field_of(e, &Function::ball)) {
    Balls args;
    for (const auto& arg : e.args()) args.push_back((*this)(arg, at));
    result = ball(args, precision_);
  }
  return result && result->is_finite() ? *result : exactly(e, at);
}

Ball Approximator::over_roots(const RootSum& roots, Bindings at) {
  at.erase(roots.root.name());
  Constants& constants = exact_.constants();
  Balls polynomial;
  for (const auto& c :
       coefficients(exact_(roots.polynomial, at), constants.parameter_variable(roots.root)))
    polynomial.push_back((*this)(c));
  const Balls all = isolated_roots(polynomial);
  if (all.empty()) return exactly(roots.expr(), at);
  Ball sum = (*this)(Fraction());
  for (const auto& root : all) {
    at[roots.root.name()] = Fraction::of(
        constants.variables().create(Role::opaque, [root](long /*precision*/) { return root; }));
    sum = sum + (*this)(roots.body, at);
  }
  return sum;
}

std::optional<Ball> Approximator::fold(const Range& range, const Bindings& at) {
  const auto low = (*this)(range.low, at).to_long();
  const auto high = (*this)(range.high, at).to_long();
  if (!low || !high) return std::nullopt;
  Bindings inner;
  Numbers key{*low, range.is_product ? 1 : 0};
  for (const auto& name : range.term.node().free) {
    const auto found = name == range.name() ? at.end() : at.find(name);
    if (found != at.end()) key.push_back(inner.insert(*found).first->second);
  }
  // Partial sums are kept, or nested sums would cost a power of their length.
  Balls& partial = partial_[range.term][{range.name(), std::move(key)}];
  if (partial.empty()) partial.push_back(Ball::integer(range.is_product ? 1 : 0, precision_));
  const long count = std::max(*high - *low + 1, 0L);
  check_terms(static_cast<double>(count));
  while (std::ssize(partial) <= count) {
    checkpoint();
    inner[range.name()] = *low + std::ssize(partial) - 1;
    const Ball term = (*this)(range.term, inner);
    partial.push_back(range.is_product ? partial.back() * term : partial.back() + term);
  }
  return partial[static_cast<std::size_t>(count)];
}

}  // namespace pisigma
