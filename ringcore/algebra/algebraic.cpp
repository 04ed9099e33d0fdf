#include "ringcore/algebra/algebraic.hpp"

#include "ringcore/arithmetic/ball.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

constexpr long first_precision = 128;
constexpr long largest_field_degree = 64;

bool may_vanish(const Coefficients& p, const Ball& x, long precision) {
  auto value = Ball::of(Fraction(), precision);
  for (std::size_t i = p.size(); value && i-- > 0;) {
    const auto c = Ball::of(p[i], precision);
    value = c ? std::optional(*value * x + *c) : std::nullopt;
  }
  return !value || value->may_be_zero();
}

}  // namespace

std::optional<Fraction> AlgebraicNumbers::root(const Fraction& power, long n,
                                               const std::function<Ball(long)>& approximate) {
  if (n * factorizer_.field_degree() > 4 * largest_field_degree) {
    fail(ErrorCode::limit, "the algebraic numbers need too large a field");
  }
  if (unknown_ == nullptr) unknown_ = variables_.create(Role::parameter);
  std::vector<Coefficients> candidates;
  const Fraction binomial = Fraction(Polynomial::power_of(unknown_, n)) - power;
  const auto is_unknown = [&](Variable v) { return v == unknown_; };
  for (const auto& [p, times] : factorizer_.factor(binomial, is_unknown)) {
    candidates.push_back(coefficients(p, unknown_));
  }
  constexpr long last_precision = 1 << 16;
  for (long precision = first_precision; candidates.size() > 1; precision *= 2) {
    if (!approximate || precision > last_precision) return std::nullopt;
    const Ball x = approximate(precision);
    std::erase_if(candidates, [&](const auto& p) { return !may_vanish(p, x, precision); });
  }
  ensure(candidates.size() == 1, "a root belongs to one irreducible factor");
  const Coefficients& minimal = candidates[0];
  if (minimal.size() == 2) return -minimal[0];
  if ((std::ssize(minimal) - 1) * factorizer_.field_degree() > largest_field_degree) {
    fail(ErrorCode::limit, "the algebraic numbers need a field of degree above " +
                               std::to_string(largest_field_degree));
  }
  const Fraction den = common_denominator(minimal);
  std::vector<Polynomial> integral;
  for (const auto& c : minimal) integral.push_back((c * den).num());
  return Fraction::of(variables_.create_root(integral, approximate));
}

std::optional<Fraction> AlgebraicNumbers::nth_root(const Fraction& radicand, long n) {
  if (radicand.is_zero() || radicand.is_one() || n == 1) return radicand;
  if (const auto found = roots_.find({radicand, n}); found != roots_.end()) return found->second;
  std::function<Ball(long)> approximate;
  if (Ball::of(radicand, first_precision)) {
    approximate = [radicand, n](long precision) {
      return pow(Ball::of(radicand, precision).value(),
                 Ball::of(Fraction(1, n), precision).value());
    };
  }
  return roots_[{radicand, n}] = root(radicand, n, approximate);
}

Fraction AlgebraicNumbers::root_of_unity(long order) {
  if (order <= 2) return order == 1 ? 1 : -1;
  if (const auto found = roots_of_unity_.find(order); found != roots_of_unity_.end()) {
    return found->second;
  }
  const auto found =
      root(1, order, [order](long precision) { return Ball::root_of_unity(order, precision); });
  if (!found) fail(ErrorCode::unsupported, "roots of unity do not mix with roots of parameters");
  return roots_of_unity_[order] = *found;
}

}  // namespace pisigma
